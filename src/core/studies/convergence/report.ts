import type { FullScenario } from "../../scenario/spell-out";
import { listed, rounded } from "../../wording";
import {
  doubtsAbout,
  observedOrder,
  remarkOn,
  type Chart,
  type Outcome,
  type Report,
} from "../report";
import { labelOf } from "../whole-run";
import { mixedOrdersNote } from "./mixed-orders";
import { FIRST_TOLERANCE, REFERENCE_LEVELS, refines, type Convergence, type Level } from "./levels";

/** A note says that the error has stalled if the last observed order is below this. */
const STALLED_ORDER = 0.5;

export function convergenceReport(
  variants: readonly FullScenario[],
  settings: Convergence,
  outcomes: readonly (Outcome<Level> | undefined)[],
): Report {
  const { levels, refine } = settings;
  const measure = refine === "step" ? "step" : "h";
  const groups = variants.map((variant, n) => ({
    name: labelOf(variant.method),
    refined: refines(variant, settings),
    own: Array.from({ length: levels }, (_, level) => outcomes[n * levels + level]),
  }));
  const rows = groups.flatMap(({ name, refined, own }) =>
    own.map((outcome, level) => {
      const [now, before] = [outcome?.value, own[level - 1]?.value];
      const ratio = now && before && !refined.tolerance ? before[measure] / now[measure] : NaN;
      return [
        name,
        now?.intervals ?? null,
        now?.step ?? null,
        ...(["L2", "Linf"] as const).flatMap((norm) => [
          now?.[norm] ?? null,
          observedOrder(before?.[norm], now?.[norm], ratio),
        ]),
        now?.seconds ?? null,
        remarkOn(outcome),
      ];
    }),
  );
  const chart = (title: string, key: "h" | "step" | "seconds"): Chart => ({
    title,
    x: { label: key, isLog: true },
    y: { label: "largest error", isLog: true },
    series: groups.map(({ name, own }) => {
      const done = own.flatMap((outcome) => outcome?.value ?? []);
      return {
        name,
        style: "points",
        x: done.map((one) => one[key]),
        y: done.map(({ Linf }) => Linf),
        runs: done.map(({ scenario }) => scenario),
      };
    }),
  });
  const done = outcomes.flatMap((outcome) => outcome?.value ?? []);
  const stalled = rows.filter(
    (row, i) => i % levels === levels - 1 && typeof row[6] === "number" && row[6] < STALLED_ORDER,
  );
  return {
    charts: [
      chart(`Error against ${measure === "h" ? "the grid's spacing" : "the time step"}`, measure),
      chart("Error against computing time", "seconds"),
    ],
    tables: [
      {
        title: "Errors at the end",
        columns: [
          ...["method", "intervals", "step"].map((name) => ({ name })),
          ...["L2", "Linf"].flatMap((name) => [
            { name, kind: "error" as const },
            { name: `${name} order`, kind: "order" as const },
          ]),
          { name: "seconds" },
          { name: "remark" },
        ],
        rows,
      },
    ],
    // Warnings are expected at the coarse levels, so only the finest counts.
    doubts: doubtsAbout(groups.map(({ own }) => own.at(-1))),
    notes: [
      done[0] &&
        (done[0].isExact
          ? `Errors are distances from the exact solution at t = ${rounded(done[0].t)}.`
          : `Errors are distances from a run of the same method with ${REFERENCE_LEVELS} more refinements, at t = ${rounded(done[0].t)}.`),
      done[0]?.scope,
      groups.some(({ refined }) => refined.tolerance) &&
        `A method that adapts has its tolerance divided by 10 at each level, from ${FIRST_TOLERANCE}, and so has no order.`,
      ...groups.map(({ own }, n) =>
        mixedOrdersNote(
          variants[n],
          settings,
          own.flatMap((outcome) => outcome?.value ?? []),
        ),
      ),
      stalled.length > 0 &&
        `At the last level, the largest error of ${listed(stalled.map(([name]) => String(name)))} fell little or grew. The cause may be round-off, data that are not smooth, or an unstable step.${done[0].isExact ? " It may also be what is not refined, or the ends, both of which a finer run to measure against cancels." : ""}`,
    ].filter((note) => typeof note === "string"),
  };
}
