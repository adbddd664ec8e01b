import { highestOrder, massOrder } from "../equations/normal-form";
import type { Problem } from "../equations/problem";
import { requireScalar } from "../equations/require-scalar";
import { cached } from "../numerics/cached";
import { dot, largest, setProducts } from "../numerics/vectors";
import { tangent } from "../space/linearisations";
import { isModal, type ModalSpace, type Space } from "../space/space";
import { etdrk4 } from "../time/etdrk4";
import { adamsMoulton, backwardEuler, midpoint, trapezoid } from "../time/implicit-tables";
import { implicitMultistep } from "../time/implicit-multistep";
import { imex } from "../time/imex";
import { implicitRungeKutta } from "../time/implicit-runge-kutta";
import type { ImplicitTable } from "../time/implicit-stage";
import type { Iteration } from "../time/iteration";
import { fastestFrequency, leapfrog, leapfrogRefusal } from "../time/leapfrog";
import { rungeKutta } from "../time/runge-kutta";
import { splitStep } from "../time/split-step";
import {
  classicalRk4,
  forwardEuler,
  gauss4,
  ssprk3,
  tableauOf,
  type Tableau,
} from "../time/tableau";
import { threeLevel } from "../time/three-level";
import { tableauRule } from "./tableau-rule";
import type { TimeRuleEntry } from "./time-rule-entry";

const ONE_SOLVE: Iteration = { solves: 1, predictor: "old-level" };

function implicit(table: ImplicitTable, tangentTable = table): TimeRuleEntry["create"] {
  return (system, dt, iteration, isTangent) =>
    implicitMultistep(system, dt, isTangent ? tangentTable : table, iteration ?? ONE_SOLVE);
}

function explicit(tableau: Tableau): Pick<TimeRuleEntry, "kind" | "tableau" | "create"> {
  return {
    kind: "explicit",
    tableau,
    create: (system, dt, iteration) => rungeKutta(system, dt, tableau, iteration),
  };
}

export function modal(space: Space): ModalSpace {
  if (!isModal(space)) throw new Error("This rule needs Fourier modes.");
  return space;
}

/**
 * The highest frequency of the equation linearised about u = 0, or about twice the initial data,
 * since the tallest soliton from a hump is up to twice its height.
 */
function leapfrogRadius(space: Space, problem: Problem): number {
  const system = space.discretise(requireScalar(problem, "Leapfrog").form, tangent);
  const start = space.fit(problem.start);
  const states = [0, 2].map((scale) => start.map((value) => scale * value));
  return Math.max(...states.map((state) => fastestFrequency(system, state)));
}

/**
 * ‖λc‖/‖c‖ of the initial state. In a stationary kink the two parts of a split equation cancel, yet
 * each alone changes u at this rate.
 */
function linearFrequency(space: Space, { starts }: Problem): number {
  const start = space.fit(...starts);
  const rate = new Float64Array(start.length);
  setProducts(rate, modal(space).exponents, start);
  return Math.sqrt(dot(rate, rate) / dot(start, start)) || 0;
}

const entries = {
  // With frozen coefficients the papers take them at the half step, which converges to the midpoint rule.
  "crank-nicolson": {
    title: "Crank-Nicolson",
    order: 2,
    errorConstant: 1 / 12,
    kind: "implicit",
    tableau: tableauOf([[], [1 / 2, 1 / 2]], [1 / 2, 1 / 2]),
    create: implicit(midpoint, trapezoid),
  },
  midpoint: {
    title: "Implicit midpoint",
    order: 2,
    errorConstant: 1 / 12,
    kind: "implicit",
    tableau: tableauOf([[1 / 2]], [1]),
    create: implicit(midpoint),
  },
  "backward-euler": {
    title: "Backward Euler",
    order: 1,
    errorConstant: 5,
    kind: "implicit",
    tableau: tableauOf([[1]], [1]),
    create: implicit(backwardEuler),
  },
  "three-level": {
    title: "Three-level",
    order: 2,
    errorConstant: 1 / 3,
    kind: "three-level",
    levels: 2,
    createOn: threeLevel,
  },
  // This and forward Euler amplify every oscillation, by (ρ·dt)⁴/24 and (ρ·dt)²/2 a step. Their
  // `stableStep` keeps the total growth below e⁵.
  "adams-moulton": {
    title: "Two-step Adams-Moulton",
    order: 3,
    errorConstant: 4,
    kind: "two-step",
    levels: 2,
    stableStep: (radius, end) => Math.min(3 / radius, Math.cbrt((24 * 5) / (end * radius ** 4))),
    create: implicit(adamsMoulton),
  },
  "forward-euler": {
    title: "Forward Euler",
    order: 1,
    errorConstant: 5,
    stableStep: (radius, end) => Math.min(1 / radius, (2 * 5) / (end * radius ** 2)),
    ...explicit(forwardEuler),
  },
  ssprk3: {
    title: "SSP Runge-Kutta 3",
    order: 3,
    errorConstant: 4,
    stableStep: (radius) => 1.2 / radius,
    ...explicit(ssprk3),
  },
  rk4: {
    title: "Classical Runge-Kutta",
    order: 4,
    errorConstant: 1,
    stableStep: (radius) => 2 / radius,
    ...explicit(classicalRk4),
  },
  gauss4: {
    title: "Gauss-Legendre 4",
    order: 4,
    errorConstant: 1 / 20,
    kind: "implicit-stages",
    tableau: gauss4,
    create: (system, dt) => implicitRungeKutta(system, dt, gauss4),
  },
  imex: { title: "Implicit-explicit 3", order: 3, errorConstant: 4, kind: "imex", create: imex },
  leapfrog: {
    title: "Leapfrog",
    order: 2,
    errorConstant: 1 / 6,
    kind: "leapfrog",
    levels: 2,
    refusal: leapfrogRefusal,
    stableStep: (radius) => 0.9 / radius,
    spectralRadius: leapfrogRadius,
    createOn: (form, discretise, dt) => leapfrog(discretise(form, tangent), dt),
  },
  adams: {
    title: "Variable-order Adams",
    order: 12,
    errorConstant: 0,
    kind: "adaptive",
    refusal: (form) =>
      highestOrder(form) > massOrder(form) + 1
        ? "is explicit, and this equation is stiff"
        : undefined,
  },
  etdrk4: { title: "ETDRK4", order: 4, errorConstant: 0, kind: "exponential", onModes: etdrk4 },
  // Two modes resonate where their phases part by 2π in a step (Weideman and Herbst 1986).
  "split-step": {
    title: "Strang's split step",
    order: 2,
    errorConstant: 1 / 12,
    kind: "split",
    stableStep: (radius) => Math.PI / radius,
    spectralRadius: (space) => largest(modal(space).exponents.filter((_, i) => i % 2 === 1)),
    errorFrequency: linearFrequency,
    onModes: splitStep,
  },
} satisfies Record<string, TimeRuleEntry>;

export type TimeRuleName = keyof typeof entries;

export const timeRules: Readonly<Record<TimeRuleName, TimeRuleEntry>> = entries;

/** A named rule, or a Butcher tableau. */
export type TimeChoice = TimeRuleName | Tableau;

const tableauRules = new WeakMap<Tableau, TimeRuleEntry>();

export function ruleOf(time: TimeChoice): TimeRuleEntry {
  return typeof time === "string" ? timeRules[time] : cached(tableauRules, time, tableauRule);
}
