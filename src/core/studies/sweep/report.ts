import { withUnit } from "../../scenario/units";
import { doubtsAbout, remarkOn, runsHave, type Report, type Table } from "../report";
import { unitOf } from "./axes";
import { chartOf, chartOverHeight } from "./charts";
import { nameOf, uncertaintiesOf, valuesOf, type Layout, type Point } from "./layout";
import type { Measured } from "./measure-run";
import { OBSERVABLES, loneSpeed, sweepMeasures, type Plotted } from "./measures";

/** An uncertainty gets a note if it exceeds this fraction of the greatest value of its quantity. */
const LARGE = 0.01;

export function sweepReport(layout: Layout, points: readonly Point[]): Report {
  const { measure, up, variesHeight } = layout;
  const values = points.flatMap(({ outcome }) => outcome?.value ?? []);
  const hasCollisions =
    points.some(({ scenario }) => (scenario.initial.waves?.length ?? 0) > 1) ||
    values.some(({ speed }) => speed !== undefined);
  const offered = measure === "speed" && !hasCollisions ? loneSpeed : sweepMeasures[measure];
  const shown = offered.shown.filter(
    (quantity, i) => i === 0 || values.some((value) => value[quantity] !== undefined),
  );
  const plotted = { ...offered, shown };
  const { title, needs, of } = plotted;
  const plotsAgainstHeight =
    of === "wave" && measure !== "height" && !variesHeight && hasManyHeights(values);
  const tabulated: Plotted["shown"] = plotsAgainstHeight ? [...shown, "waveHeight"] : shown;
  return {
    charts: [
      chartOf(layout, plotted, points),
      ...(plotsAgainstHeight && !up ? [chartOverHeight(layout, plotted, points)] : []),
    ],
    tables: [tableOf(layout, { ...plotted, shown: tabulated }, points)],
    doubts: doubtsAbout(points.map(({ outcome }) => outcome)),
    notes: [
      values.some((value) => value[shown[0]] === undefined)
        ? `Some runs are marked as not measured: the ${title.toLowerCase()} needs ${needs}.`
        : undefined,
      adviceOnUncertainty(plotted, values),
      points[0].scenario.credit,
    ].filter((note) => note !== undefined),
  };
}

/** Whether the waves' heights differ by more than their uncertainties. */
function hasManyHeights(values: readonly Measured[]): boolean {
  const bounds = (side: number): number[] =>
    values.flatMap(({ waveHeight, uncertainty }) =>
      waveHeight === undefined ? [] : waveHeight + 3 * side * Number(uncertainty.waveHeight),
    );
  return Math.max(...bounds(-1)) > Math.min(...bounds(1));
}

function adviceOnUncertainty(
  { shown, of }: Plotted,
  values: readonly Measured[],
): string | undefined {
  const greatest = shown.map((quantity) =>
    Math.max(...values.map((value) => Math.abs(value[quantity] ?? 0))),
  );
  const uncertain = values.filter(({ uncertainty }) =>
    shown.some((quantity, i) => Number(uncertainty[quantity]) > LARGE * greatest[i]),
  );
  if (uncertain.length === 0) return undefined;
  const runs = runsHave(uncertain.length);
  const method = uncertain.every(({ isAuto }) => isAuto)
    ? "a smaller tolerance"
    : "more intervals and a shorter time step, or the method auto";
  const remedies = {
    collision: "fit each run to its collision, or give it a later end time on a wider domain",
    wave: "give the runs a later end time on a wider domain",
  };
  return of
    ? `${runs} an uncertainty above 1%. To reduce it, ${remedies[of]}, so that the waves leave their radiation. The run's own error falls with ${method}.`
    : `${runs} an uncertainty above 1%. It falls with ${method}.`;
}

function tableOf(
  { measure, axes, hasSeveral }: Layout,
  { shown, isLog, of }: Plotted,
  points: readonly Point[],
): Table {
  const remarkFor = (value?: Measured): string => {
    if (value?.outcome && (measure === "speed" || measure === "bounces")) return value.outcome;
    const reason = value?.noCollision ?? value?.outcome;
    if (value?.[shown[0]] === undefined)
      return reason && of === "collision" ? `not measured. ${reason}` : "not measured";
    return measure === "radiation" && value.isBelowResolution ? "too faint to tell from none" : "";
  };
  const cells = shown.map((quantity) => valuesOf(points, quantity));
  return {
    title: "Runs",
    columns: [
      ...(hasSeveral ? [{ name: "scenario" }] : []),
      ...axes.map(({ label }) => ({ name: label })),
      ...shown.map((quantity) => ({
        name: withUnit(
          OBSERVABLES[quantity],
          unitOf(quantity === "waveHeight" ? "height" : measure, points[0].scenario),
        ),
        kind: isLog ? ("error" as const) : undefined,
        uncertainty: uncertaintiesOf(points, quantity),
      })),
      { name: "remark" },
    ],
    rows: points.map(({ scenario, values, outcome }, n) => [
      ...(hasSeveral ? [nameOf(scenario)] : []),
      ...values,
      ...cells.map((column) => column[n]),
      remarkOn(outcome) || remarkFor(outcome?.value),
    ]),
  };
}
