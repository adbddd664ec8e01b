import { csvOf } from "../csv";
import { gaugeName, type GaugeRecord } from "../measure/gauge";
import { headingOf } from "../scenario/saved/table-start";
import { withUnit, type Units } from "../scenario/units";
import type { Frame, Result } from "./simulate";

/**
 * A column for x, one for u at each time, and then the same for each further field, or each part of a complex one.
 * It can be read back as a start, which takes the first time.
 */
export function snapshotsCsv({ x, frames, units = {} }: Result): string {
  const curves = frames.map((frame) => curvesOf(frame, units.u));
  const columns = (curves[0] ?? []).flatMap(({ heading, unit }, n) =>
    frames.map(({ t }, i) => ({
      heading: withUnit(`${heading}(t=${t}${units.t ? ` ${units.t}` : ""})`, unit),
      values: curves[i][n].values,
    })),
  );
  const header = [withUnit("x", units.x), ...columns.map(({ heading }) => heading)];
  return csvOf([header, ...x.map((node, i) => [node, ...columns.map(({ values }) => values[i])])]);
}

interface Curve {
  readonly heading: string;
  readonly values: readonly number[];
  readonly unit?: string;
}

/** The scenario's unit is that of the first unknown alone. */
function curvesOf({ u, fields = { u } }: Frame, firstUnit?: string): Curve[] {
  return Object.entries(fields).flatMap(([name, values], index): Curve[] => {
    const unit = index === 0 ? firstUnit : undefined;
    if (Array.isArray(values)) return [{ heading: name, values, unit }];
    const parts = (["re", "im"] as const).map((part) => ({
      heading: headingOf({ name, part }),
      values: values[part],
      unit,
    }));
    return index === 0 ? [{ heading: `|${name}|`, values: u, unit }, ...parts] : parts;
  });
}

/** A column for t, and one for each gauge, headed by its name and its position. It can be read back as measurements. */
export function recordsCsv(records: readonly GaugeRecord[], units: Units = {}): string {
  const titleOf = ({ at, name }: GaugeRecord): string =>
    withUnit(`${name || "u"} at ${gaugeName({ at }, units.x)}`, units.u);
  const rows = records[0].t.map((t, i) => [t, ...records.map(({ u }) => u[i])]);
  return csvOf([[withUnit("t", units.t), ...records.map(titleOf)], ...rows]);
}
