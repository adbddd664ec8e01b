import type { FullScenario } from "../../scenario/spell-out";
import { listed } from "../../wording";
import {
  columnsOf,
  doubtsAbout,
  errorAndOrder,
  observedOrder,
  remarkOn,
  valuesIn,
} from "../report";
import type { Chart, Outcomes, Report } from "../report";
import { labelOf } from "../whole-run";
import { mixedOrdersNotes } from "./mixed-orders";
import { FIRST_TOLERANCE, REFERENCE_LEVELS, refines, type Convergence, type Level } from "./levels";

/** A note says that the error has stalled if the last observed order is below this. */
const STALLED_ORDER = 0.5;

/** Listed grids may come in any order, so theirs is the one that takes the most work. */
function finestOf(levels: Outcomes<Level>, areListed: boolean): Outcomes<Level>[number] {
  const work = (level: Outcomes<Level>[number]): number => level?.value?.work ?? 0;
  return (areListed ? levels.toSorted((a, b) => work(a) - work(b)) : levels).at(-1);
}

export function convergenceReport(
  variants: readonly FullScenario[],
  settings: Convergence,
  outcomes: Outcomes<Level>,
): Report {
  const { levels, refine, grids, cost } = settings;
  const measure = refine === "step" ? "step" : "h";
  const groups = variants.map((variant, n) => {
    const own = Array.from({ length: levels }, (_, level) => outcomes[n * levels + level]);
    const adapts = refines(variant, settings).tolerance;
    const orderAt = (level: number, norm: "L2" | "Linf"): number | null => {
      const [now, before] = [own[level]?.value, own[level - 1]?.value];
      if (!now || !before || adapts) return null;
      const refined = before.h === now.h ? "step" : "h";
      return observedOrder(before[norm], now[norm], before[refined] / now[refined]);
    };
    return { name: labelOf(variant.method), adapts, own, done: valuesIn(own), orderAt };
  });
  const rows = groups.flatMap(({ name, own, orderAt }) =>
    own.map((outcome, level) => {
      const { intervals, step, L2, Linf, seconds } = outcome?.value ?? {};
      const errors = [L2, orderAt(level, "L2"), Linf, orderAt(level, "Linf")];
      return [name, intervals, step, ...errors, seconds, remarkOn(outcome)].map(
        (cell) => cell ?? null,
      );
    }),
  );
  const chart = (
    title: string,
    key: "h" | "step" | "seconds" | "work",
    label: string = key,
  ): Chart => ({
    title,
    x: { label, isLog: true },
    y: { label: "largest error", isLog: true },
    series: groups.map(({ name, done }) => {
      // From the cheapest run to the dearest, so that a curve never doubles back.
      const sign = key === "h" || key === "step" ? -1 : 1;
      const points = done.toSorted((a, b) => sign * (a[key] - b[key]));
      return {
        name,
        style: "points",
        x: points.map((one) => one[key]),
        y: points.map(({ Linf }) => Linf),
        runs: points.map(({ scenario }) => scenario),
      };
    }),
  });
  const [first] = valuesIn(outcomes);
  const stalled = groups.filter(
    ({ orderAt }) => (orderAt(levels - 1, "Linf") ?? NaN) < STALLED_ORDER,
  );
  return {
    charts: [
      chart(`Error against ${measure === "h" ? "the grid's spacing" : "the time step"}`, measure),
      cost === "time"
        ? chart("Error against computing time", "seconds", "seconds, the least of several runs")
        : chart("Error against work", "work", "unknowns × steps"),
    ],
    tables: [
      {
        title: "Errors at the end",
        columns: [
          ...columnsOf(["method", "intervals", "step"]),
          ...["L2", "Linf"].flatMap(errorAndOrder),
          ...columnsOf(["seconds", "remark"]),
        ],
        rows,
      },
    ],
    // Warnings are expected at the coarse levels, so only the finest counts.
    doubts: doubtsAbout(groups.map(({ own }) => finestOf(own, grids !== undefined))),
    notes: [
      first &&
        `Errors are distances from ${first.isExact ? "the exact solution" : `a run of the same method with ${REFERENCE_LEVELS} more refinements,`} at ${first.when}.`,
      first?.scope,
      groups.some(({ adapts }) => adapts) &&
        `A method that adapts has its tolerance divided by 10 at each level, from ${FIRST_TOLERANCE}, and so has no order.`,
      grids &&
        refine === "both" &&
        levels > 1 &&
        "An order is in h, or in the step where h is that of the row before. Where both change, it is that of the two together.",
      ...(grids
        ? []
        : mixedOrdersNotes(
            variants,
            settings,
            groups.map(({ done }) => done),
          )),
      stalled.length > 0 &&
        `At the last level, the largest error of ${listed(stalled.map(({ name }) => name))} fell little or grew. The cause may be round-off, data that are not smooth, or an unstable step.${first.isExact ? " It may also be what is not refined, or the ends, both of which a finer run to measure against cancels." : ""}`,
    ].filter((note) => typeof note === "string"),
  };
}
