import type { Complex } from "../../numerics/linear/complex-matrix";
import { requireScalar } from "../../equations/require-scalar";
import { generalFormOf } from "../../equations/general/general-form";
import { dispersionAtRest } from "../../equations/general/linear-waves";
import { prepare, type Plan } from "../../scenario/prepare";
import type { FullScenario } from "../../scenario/spell-out";
import { valuesIn, type Report, type StudyPlan } from "../report";
import type { SettingsOf } from "../settings";
import { growthFactors, modulus, stepEigenvalues } from "./eigenvalues";
import { linearStep, linearisedAbout, schemeOf } from "./linear-step";
import { endsReport, periodicReport, type Mode } from "./report";

const PERIODIC_INTERVALS = 128;
/** A boundary mode decays into the domain, so a bounded grid can be shortened to about this many unknowns. */
const MOST_UNKNOWNS = 200;

/** What one step of the assembled scheme does to small waves, on a periodic domain and between the scenario's ends. */
export function planStability(
  scenario: FullScenario,
  { level }: SettingsOf<"stability">,
): StudyPlan<Report> {
  const analyses = [
    { label: "Waves on a periodic domain", analyse: onPeriodicDomain },
    { label: "Eigenvalues", analyse: betweenEnds },
  ];
  return {
    runs: analyses.slice(0, scenario.boundary === "periodic" ? 1 : 2).map(({ label, analyse }) => ({
      label,
      inputs: [label, scenario, level],
      perform: () => analyse(prepare(scenario), level),
    })),
    report: (outcomes) => ({
      charts: valuesIn(outcomes).flatMap(({ charts }) => charts),
      tables: valuesIn(outcomes).flatMap(({ tables }) => tables),
      notes: valuesIn(outcomes).flatMap(({ notes }) => notes),
    }),
  };
}

function onPeriodicDomain(plan: Plan, level: number): Report {
  const scheme = schemeOf(plan);
  const { dt, levels, space } = scheme;
  const { h } = space.grid;
  // Some methods need an odd number of intervals on a periodic domain, and none an even one.
  const nodes = PERIODIC_INTERVALS + 1;
  const factorsAt = growthFactors(linearStep(plan, scheme, level, nodes, true), nodes, levels);
  const form = linearisedAbout(requireScalar(plan.problem, "The stability study").form, level);
  const trueWave = dispersionAtRest(generalFormOf(form));
  const phases = [0, 0];
  let size = 1;
  const waves = Array.from({ length: PERIODIC_INTERVALS / 2 }, (_, j): Mode => {
    const angle = (2 * Math.PI * (j + 1)) / nodes;
    const k = angle / h;
    const { growth: trueRate, frequency } = trueWave(k);
    const [trueGrowth, trueSpeed] = [Math.exp(trueRate * dt), frequency / k];
    const truePhase = -k * trueSpeed * dt;
    const factors = factorsAt(angle);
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
  return periodicReport(waves, h, dt);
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
