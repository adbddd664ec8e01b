import { derivativeName } from "../../formula/tree";
import type { FullScenario } from "../../scenario/spell-out";
import { errorAndOrder, observedOrder, valuesIn } from "../report";
import type { Chart, Report, StudyPlan, Table } from "../report";
import type { SettingsOf } from "../settings";
import { FINER, steadyErrors, type SteadyErrors } from "./errors";
import { THEORY, ordersNote } from "./orders-note";

export function planBoundaryValue(
  scenario: FullScenario,
  { intervals }: SettingsOf<"boundary-value">,
): StudyPlan<SteadyErrors> {
  return {
    runs: intervals.map((count) => ({
      label: `${count} intervals`,
      inputs: [scenario, count],
      perform: () => steadyErrors(scenario, count),
    })),
    report: (outcomes) => report(valuesIn(outcomes), scenario.exact !== undefined),
  };
}

function report(done: readonly SteadyErrors[], isExact: boolean): Report {
  const finest = done.at(-1);
  if (!finest) return { charts: [], tables: [], notes: [] };
  const kinds = [
    { title: "Largest errors anywhere", errors: done.map(({ global }) => global) },
    { title: "Largest errors at the nodes", errors: done.map(({ atNodes }) => atNodes) },
  ];
  const counts = done.map(({ intervals }) => intervals);
  const curve = (title: string, key: "u" | "error"): Chart => ({
    title,
    x: { label: "x" },
    y: { label: key },
    series: [{ name: `${finest.intervals} intervals`, x: finest.curve.x, y: finest.curve[key] }],
  });
  return {
    charts: [
      curve("The solution", "u"),
      curve("Its error", "error"),
      ...kinds.map(({ title, errors }): Chart => ({
        title,
        x: { label: "intervals", isLog: true },
        y: { label: "error", isLog: true },
        series: errors[0].map((_, order) => ({
          name: derivativeName(order),
          style: "points",
          x: counts,
          y: errors.map((row) => row[order]),
        })),
      })),
    ],
    tables: kinds.map(({ title, errors }): Table => ({
      title,
      columns: [
        { name: "intervals" },
        ...errors[0].flatMap((_, order) => errorAndOrder(derivativeName(order))),
      ],
      rows: errors.map((row, n) => [
        counts[n],
        ...row.flatMap((error, order) => [
          error,
          observedOrder(errors[n - 1]?.[order], error, counts[n] / counts[n - 1]),
        ]),
      ]),
    })),
    doubts: finest.doubt ? [finest.doubt] : [],
    notes: [
      `Errors are distances from ${isExact ? "the exact solution" : `solutions on ${FINER} times as many intervals`}. Newton's method took ${finest.iterations} iteration${finest.iterations === 1 ? "" : "s"}.`,
      THEORY,
      ordersNote(done, isExact ? 1 : FINER),
    ],
  };
}
