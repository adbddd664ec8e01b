import type { Problem } from "../equations/problem";
import { sampleField, type Grid } from "../space/grid";
import { realFields, type Solution } from "../space/space";
import { errorNorms, type ErrorNorms } from "./norms";

/** The first unknown's distance from the exact solution at a grid's nodes, if one is known at that time. A complex one's phase counts. */
export function errorFromExact(
  { exact }: Problem,
  solution: Solution,
  grid: Grid,
  t: number,
): ErrorNorms | undefined {
  if (!exact || t > exact.until) return undefined;
  const sample = ({ space, state }: Solution): Float64Array => space.sample(state, grid, 0);
  if (!exact.parts) return errorNorms(sample(solution), sampleField(exact.field, grid, t), grid.h);
  const [re, im] = realFields(solution).map(sample);
  const [exactRe, exactIm] = exact.parts.map((part) => sampleField(part, grid, t));
  const gaps = re.map((value, i) => Math.hypot(value - exactRe[i], im[i] - exactIm[i]));
  return errorNorms(gaps, new Float64Array(gaps.length), grid.h);
}
