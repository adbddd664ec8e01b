import { scalarProblem } from "../../equations/problem";
import type { Field } from "../../formula/field";
import { derivativeName } from "../../formula/tree";
import { exactMismatch } from "../../measure/exact-mismatch";
import type { FullScenario } from "../../scenario/spell-out";
import { nodeAt } from "../../space/grid";
import {
  observedOrder,
  type Chart,
  type Outcome,
  type Report,
  type StudyPlan,
  type Table,
} from "../report";
import type { SettingsOf } from "../settings";
import { solveSteady, steadyProblem } from "./newton";
import { THEORY, ordersNote } from "./orders-note";

const ORDERS = [0, 1, 2, 3, 4];
const ELEMENT_PARTS = 200;
const CURVE_POINTS = 600;
/** Without an exact solution, errors are distances from a solution on this many times the intervals. */
const FINER = 3;

export interface SteadyErrors {
  readonly intervals: number;
  readonly iterations: number;
  /** The largest error anywhere, for each derivative up to the fourth. */
  readonly global: number[];
  /** For each derivative up to the third, the error at each node. */
  readonly nodal: number[][];
  readonly curve: { x: number[]; u: number[]; error: number[] };
  /** Why the errors mean nothing, if the exact solution is wrong. */
  readonly doubt?: string;
}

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

export function steadyErrors(scenario: FullScenario, intervals: number): SteadyErrors {
  const problem = steadyProblem(scenario);
  const { space, state, iterations } = solveSteady(problem, intervals);
  const finer = problem.exact ? undefined : solveSteady(problem, FINER * intervals);
  const truth: Field = (x, t, order = 0) =>
    problem.exact?.field(x, t, order) ?? finer?.space.valueAt(finer.state, x, order) ?? NaN;
  const errorAt = (position: number, order: number): number => {
    const x = nodeAt(space.grid, position);
    return space.valueAt(state, x, order) - truth(x, 0, order);
  };
  const parts = Math.min(ELEMENT_PARTS, Math.ceil(20_000 / intervals));
  const global = ORDERS.map((order) => {
    let most = 0;
    // The fourth derivative jumps at the nodes, so each element is read from just inside its ends.
    for (let element = 0; element < intervals; element++)
      for (let i = 0; i <= parts; i++)
        most = Math.max(most, Math.abs(errorAt(element + 1e-9 + ((1 - 2e-9) * i) / parts, order)));
    return most;
  });
  const positions = Array.from(
    { length: CURVE_POINTS + 1 },
    (_, i) => (intervals * i) / CURVE_POINTS,
  );
  const x = positions.map((position) => nodeAt(space.grid, position));
  return {
    intervals,
    iterations,
    global,
    nodal: ORDERS.slice(0, 4).map((order) =>
      Array.from({ length: intervals + 1 }, (_, node) => Math.abs(errorAt(node, order))),
    ),
    curve: {
      x,
      u: x.map((place) => space.valueAt(state, place, 0)),
      error: positions.map((position) => errorAt(position, 0)),
    },
    doubt: exactMismatch(scalarProblem({ ...problem, start: truth }))?.message,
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
