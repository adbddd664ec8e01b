import { jacobiFunctions, quarterPeriod } from "../../numerics/elliptic";
import type { JacobiName } from "../functions";
import { magnitude, type Interval } from "./interval";

/** The range of sn, cn or dn on an interval, and a bound on its slope, for m ≠ 1. Their extremes lie at multiples of the quarter period. */
export function jacobiBounds(
  name: JacobiName,
  m: number,
  { low, high }: Interval,
): { range: Interval; slope: number } {
  const quarter = quarterPeriod(m);
  const coversPeriod = !(high - low <= 4 * quarter);
  const first = coversPeriod ? -2 : Math.ceil(low / quarter);
  const extrema = [0, 1, 2, 3].map((n) => (first + n) * quarter);
  const points = coversPeriod ? extrema : [low, high, ...extrema.filter((x) => x < high)];
  const values = points.map(jacobiFunctions(m));
  const [sn, cn, dn] = (["sn", "cn", "dn"] as const).map((key) => {
    const some = values.map((value) => value[key]);
    return { low: Math.min(...some), high: Math.max(...some) };
  });
  const slopes = {
    sn: magnitude(cn) * magnitude(dn),
    cn: magnitude(sn) * magnitude(dn),
    dn: Math.abs(m) * magnitude(sn) * magnitude(cn),
  };
  return { range: { sn, cn, dn }[name], slope: slopes[name] };
}
