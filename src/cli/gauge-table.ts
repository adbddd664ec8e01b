import { timeLabel } from "../core/formula/coordinates";
import { inNames } from "../core/formula/variables";
import type { GaugeRecord } from "../core/measure/gauge";
import { withUnit, headingOf, type Labels } from "../core/scenario/units";
import { rounded } from "../core/wording";
import { textTable } from "./text-table";

/** A record resolves its crests to 0.5%, so more digits would mislead. */
const DIGITS = 4;

/** For each gauge, its highest and lowest u with their times, and its misfit if there are measurements. */
export function gaugeTable(records: readonly GaugeRecord[], units: Labels): string {
  const hasMisfits = records.some((record) => misfitText(record) !== undefined);
  const rows = records.map((record, i) => {
    const { at, name, t, u } = record;
    const extremes = [1, -1].flatMap((sign) => {
      const n = u.reduce((best, value, n) => (sign * value > sign * u[best] ? n : best), 0);
      return [rounded(u[n], DIGITS), timeLabel({ start: t[0] }, t[n], DIGITS)];
    });
    const last = hasMisfits ? [inNames(misfitText(record) ?? "-", units.variables)] : [];
    return [name ?? String(i + 1), rounded(at, 6), ...extremes, ...last];
  });
  const header = [
    "gauge",
    headingOf(units, "x"),
    ...["highest", "lowest"].flatMap((name) => [
      withUnit(name, units.u),
      headingOf(units, "t", "at t"),
    ]),
    ...(hasMisfits ? ["misfit"] : []),
  ];
  return textTable([header, ...rows]);
}

function misfitText({ t, misfit, partialMisfit: partial }: GaugeRecord): string | undefined {
  if (partial)
    return `${rounded(partial.value, 3)} (partial, to t = ${timeLabel({ start: t[0] }, partial.until, 3)})`;
  return misfit === undefined ? undefined : rounded(misfit, 3);
}
