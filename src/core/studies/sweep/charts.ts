import { withUnit } from "../../scenario/units";
import type { Chart, Series } from "../report";
import { unitOf } from "./axes";
import { nameOf, uncertaintiesOf, valuesOf, type Layout, type Point } from "./layout";
import { OBSERVABLES, type Plotted, type Observable } from "./measures";

function rowsOf({ across: { length } }: Layout, points: readonly Point[]): Point[][] {
  return Array.from({ length: points.length / length }, (_, n) =>
    points.slice(n * length, (n + 1) * length),
  );
}

/** The measure against the varied values: curves for one axis, and a heat map for two. */
export function chartOf(layout: Layout, plotted: Plotted, points: readonly Point[]): Chart {
  const { measure, axes, across, up, hasSeveral, measured } = layout;
  const { title, isLog = false, shown } = plotted;
  const [x, y] = axes;
  const rows = rowsOf(layout, points);
  if (up) {
    const [main] = shown;
    const z = rows.map((row) =>
      row.map(({ outcome }) => (outcome ? (outcome.value?.[main] ?? null) : NaN)),
    );
    const errors = uncertaintiesOf(points, main);
    const uncertainty =
      errors && rows.map((row, n) => row.map((_, i) => errors[n * row.length + i]));
    const runs = rows.map((row) => row.map(({ scenario }) => scenario));
    const sheet = { name: OBSERVABLES[main], x: across, y: up, z, uncertainty, isLog, runs };
    return { title, x, y, series: [], sheet };
  }
  const isRenamed = measured.length > 0 && shown.length === 1 && !hasSeveral;
  const curves = curvesOf(layout, shown, rows, curveOf).map((curve) =>
    isRenamed ? { ...curve, name: "computed" } : curve,
  );
  const dots = measured.map(({ name, points: pairs }): Series => ({
    name: `measured: ${name}`,
    x: pairs.map(([along]) => along),
    y: pairs.map(([, value]) => value),
    style: "dots",
  }));
  const label = withUnit(title.toLowerCase(), unitOf(measure, points[0].scenario));
  return { title, x, y: { label, isLog }, series: [...curves, ...dots] };
}

/** A wave's speed or width against its measured height, for a sweep that varies something other than the height. */
export function chartOverHeight(layout: Layout, plotted: Plotted, points: readonly Point[]): Chart {
  const { title, shown } = plotted;
  const [{ scenario }] = points;
  const overHeight = (row: readonly Point[], quantity: Observable): Series => {
    const heightOf = ({ outcome }: Point): number => outcome?.value?.waveHeight ?? NaN;
    const found = row
      .filter((point) => !Number.isNaN(heightOf(point)))
      .sort((a, b) => heightOf(a) - heightOf(b));
    const curve = curveOf(found, quantity);
    const uncertainty = curve.uncertainty && {
      ...curve.uncertainty,
      x: uncertaintiesOf(found, "waveHeight"),
    };
    return { ...curve, x: found.map(heightOf), uncertainty };
  };
  return {
    title: `${title} against height`,
    x: { label: withUnit("measured height", unitOf("height", scenario)) },
    y: { label: withUnit(title.toLowerCase(), unitOf(layout.measure, scenario)) },
    series: curvesOf(layout, shown, rowsOf(layout, points), overHeight),
  };
}

/** A curve for each scenario if there are several, and else one for each quantity. */
function curvesOf(
  { hasSeveral }: Layout,
  shown: readonly Observable[],
  rows: readonly Point[][],
  curve: typeof curveOf,
): Series[] {
  return hasSeveral
    ? rows.map((row) => ({ ...curve(row, shown[0]), name: nameOf(row[0].scenario) }))
    : shown.map((quantity, i) => ({ ...curve(rows[0], quantity), colour: i % 2 }));
}

function curveOf(points: readonly Point[], quantity: Observable): Series {
  const isTheory = quantity.startsWith("theory");
  const done = points.filter(({ outcome }) => outcome);
  const errors = uncertaintiesOf(done, quantity);
  return {
    name: OBSERVABLES[quantity],
    x: done.map(({ values }) => values[0]),
    y: valuesOf(done, quantity),
    uncertainty: errors && { y: errors },
    style: isTheory ? "dashed" : "points",
    runs: isTheory ? undefined : done.map(({ scenario }) => scenario),
  };
}
