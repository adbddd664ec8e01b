import { saidPlace, saidTime } from "../../formula/coordinates";
import type { Complex } from "../../numerics/linear/complex-matrix";
import { branchesOf, massDeterminant, symbolsAt } from "../../equations/general/linear-waves";
import { massDependsOnFields } from "../../equations/general/mass-operator";
import { InputError } from "../../errors";
import { prepare, type Plan } from "../../scenario/prepare";
import type { FullScenario } from "../../scenario/spell-out";
import { rounded } from "../../wording";
import { valuesIn, type Report, type StudyPlan } from "../report";
import type { SettingsOf } from "../settings";
import { modulus, stepEigenvalues } from "./eigenvalues";
import { ANGLES, frozenSteps } from "./frozen-step";
import { linearStep, schemeOf } from "./linear-step";
import { longestStepReport } from "./longest-step";
import { endsReport, periodicReport, type Mode } from "./report";

/** A boundary mode decays into the domain, so a bounded grid can be shortened to about this many unknowns. */
const MOST_UNKNOWNS = 200;

/** What one step of the assembled scheme does to small waves, on a periodic domain and between the scenario's ends. */
export function planStability(
  scenario: FullScenario,
  { level }: SettingsOf<"stability">,
): StudyPlan<Report> {
  const analyses = [
    { label: "Waves on a periodic domain", analyse: onPeriodicDomain },
    ...(scenario.boundary === "periodic" ? [] : [{ label: "Eigenvalues", analyse: betweenEnds }]),
    { label: "The longest stable step", analyse: longestStepReport },
  ];
  return {
    runs: analyses.map(({ label, analyse }) => ({
      label,
      inputs: [label, scenario, level],
      perform: () => analyse(regularAt(prepare(scenario), level), level),
    })),
    report: (outcomes) => ({
      charts: valuesIn(outcomes).flatMap(({ charts }) => charts),
      tables: valuesIn(outcomes).flatMap(({ tables }) => tables),
      notes: valuesIn(outcomes).flatMap(({ notes }) => notes),
    }),
  };
}

/** Refuses a level on which an M that depends on the unknowns is singular. */
function regularAt(plan: Plan, level: number): Plan {
  const { equation, domain } = plan.problem;
  if (!massDependsOnFields(equation)) return plan;
  const state = equation.fields.map((_, index) => (index === 0 ? level : 0));
  const symbols = symbolsAt(equation, { state, x: domain.left, t: 0 });
  if (modulus(massDeterminant(symbols(0))) > 0) return plan;
  throw new InputError(
    `On a constant state of ${rounded(level)} the equation cannot be solved for its time derivative. Choose a level that the solution takes.`,
    { field: "study.level" },
  );
}

function onPeriodicDomain(plan: Plan, level: number): Report {
  const scheme = schemeOf(plan);
  const { dt, space } = scheme;
  const { h } = space.grid;
  const steps = frozenSteps(plan, scheme, level).map((step) => ({
    ...step,
    growth: step.excess(dt),
  }));
  if (steps.some(({ growth }) => Number.isNaN(growth)))
    throw new InputError(
      `The scheme has no linearisation about a constant state of ${rounded(level)}, since it divides by zero there or has an infinite slope.`,
      { field: "study.level" },
    );
  const { at, factors: factorsOf } = steps.reduce((a, b) => (b.growth > a.growth ? b : a));
  const allFactors = factorsOf(dt, ANGLES);
  const symbols = symbolsAt(plan.problem.equation, at);
  const phases = [0, 0];
  let size = 1;
  const waves = ANGLES.map((angle, j): Mode => {
    const k = angle / h;
    const [{ growth: trueRate, frequency }] = branchesOf(symbols(k));
    const [trueGrowth, trueSpeed] = [Math.exp(trueRate * dt), frequency / k];
    const truePhase = -k * trueSpeed * dt;
    const factors = allFactors[j];
    const distance = ([re, im]: Complex, radius: number, phase: number): number =>
      Math.hypot(re - radius * Math.cos(phase), im - radius * Math.sin(phase));
    // The physical root is the one nearest to the exact factor while the two agree, and is then continued in k by extrapolation.
    const isExact = j === 0 || factors.some((one) => distance(one, trueGrowth, truePhase) < 1e-6);
    const expected = isExact ? truePhase : 2 * phases[1] - phases[0];
    const miss = (one: Complex): number => distance(one, isExact ? trueGrowth : size, expected);
    const factor = factors.reduce((a, b) => (miss(b) < miss(a) ? b : a));
    const argument = Math.atan2(factor[1], factor[0]);
    phases.shift();
    phases.push(argument + 2 * Math.PI * Math.round((expected - argument) / (2 * Math.PI)));
    size = modulus(factor);
    return {
      k,
      growth: size,
      largest: Math.max(...factors.map(modulus)),
      trueGrowth,
      speed: -phases[1] / (k * dt),
      trueSpeed,
    };
  });
  const report = periodicReport(waves, h, dt);
  if (steps.length === 1) return report;
  const time = at.t > 0 ? ` and ${saidTime(plan.problem, at.t, 3)}` : "";
  const note = `The coefficients vary, so they were frozen where each is greatest and least. The waves shown are those at ${saidPlace(plan.problem, at.x, 3)}${time}; none grow faster at the other places.`;
  return { ...report, notes: [...report.notes, note] };
}

function betweenEnds(plan: Plan, level: number): Report {
  const scheme = schemeOf(plan);
  const { dt, levels, space } = scheme;
  const { grid, size } = space;
  const intervals = Math.min(
    grid.intervals,
    Math.ceil((MOST_UNKNOWNS * grid.intervals) / (levels * size)),
  );
  const eigenvalues = stepEigenvalues(linearStep(plan, scheme, level, intervals, false), levels);
  eigenvalues.sort((a, b) => modulus(b) - modulus(a));
  return endsReport(eigenvalues, intervals, dt);
}
