import { derivativeName } from "../../formula/tree";
import type { FullScenario } from "../../scenario/spell-out";
import {
  observedOrder,
  type Chart,
  type Outcome,
  type Report,
  type StudyPlan,
  type Table,
} from "../report";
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
    report: (outcomes) => report(outcomes, scenario.exact !== undefined),
  };
}

function report(
  outcomes: readonly (Outcome<SteadyErrors> | undefined)[],
  isExact: boolean,
): Report {
  const done = outcomes.flatMap((outcome) => outcome?.value ?? []);
  const finest = done.at(-1);
  if (!finest) return { charts: [], tables: [], notes: [] };
  const kinds = [
    { title: "Largest errors anywhere", errors: done.map(({ global }) => global) },
    {
      title: "Largest errors at the nodes",
      errors: done.map(({ nodal }) => nodal.map((errors) => Math.max(...errors))),
    },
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
        ...errors[0].flatMap((_, order) => [
          { name: derivativeName(order), kind: "error" as const },
          { name: `${derivativeName(order)} order`, kind: "order" as const },
        ]),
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
