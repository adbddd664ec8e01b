import type { Complex } from "../../numerics/linear/complex-matrix";
import { requireScalar } from "../../equations/require-scalar";
import { generalFormOf } from "../../equations/general/general-form";
import { dispersionAtRest } from "../../equations/general/linear-waves";
import { prepare, type Plan } from "../../scenario/prepare";
import type { FullScenario } from "../../scenario/spell-out";
import type { StudyPlan } from "../report";
import type { SettingsOf } from "../settings";
import { growthFactors, modulus, stepEigenvalues } from "./eigenvalues";
import { linearStep, linearisedAbout, schemeOf } from "./linear-step";
import { stabilityReport, type Analysis, type Mode } from "./report";

const PERIODIC_INTERVALS = 128;
/** A boundary mode decays into the domain, so a bounded grid can be shortened to about this many unknowns. */
const MOST_UNKNOWNS = 200;

/** What one step of the assembled scheme does to small waves, on a periodic domain and between the scenario's ends. */
export function planStability(
  scenario: FullScenario,
  { level }: SettingsOf<"stability">,
): StudyPlan<Analysis> {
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
    report: stabilityReport,
  };
}

function onPeriodicDomain(plan: Plan, level: number): Analysis {
  const scheme = schemeOf(plan);
  const {
    dt,
    levels,
    space: {
      grid: { h },
    },
  } = scheme;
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
    const nearest = (radius: number, phase: number): [distance: number, factor: Complex] =>
      factors
        .map((factor): [number, Complex] => [
          modulus([factor[0] - radius * Math.cos(phase), factor[1] - radius * Math.sin(phase)]),
          factor,
        ])
        .reduce((a, b) => (b[0] < a[0] ? b : a));
    // The physical root is the one nearest to the exact factor while the two agree, and is then continued in k by extrapolation.
    const isExact = j === 0 || nearest(trueGrowth, truePhase)[0] < 1e-6;
    const expected = isExact ? truePhase : 2 * phases[1] - phases[0];
    const [, factor] = nearest(isExact ? trueGrowth : size, expected);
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
  return { h, dt, waves };
}

function betweenEnds(plan: Plan, level: number): Analysis {
  const scheme = schemeOf(plan);
  const {
    dt,
    levels,
    space: { grid, size },
  } = scheme;
  const intervals = Math.min(
    grid.intervals,
    Math.ceil((MOST_UNKNOWNS * grid.intervals) / (levels * size)),
  );
  const eigenvalues = stepEigenvalues(linearStep(plan, scheme, level, intervals, false), levels);
  return {
    h: grid.h,
    dt,
    bounded: { intervals, eigenvalues: eigenvalues.sort((a, b) => modulus(b) - modulus(a)) },
  };
}
