import { InputError } from "../../errors";
import { largest } from "../../numerics/vectors";
import { rounded } from "../../wording";
import type { GeneralForm } from "../general/general-form";
import { coefficientsIn, fieldIn, linearTerms } from "../general/linear-terms";
import { massDependsOnFields } from "../general/mass-operator";
import { padded, TrainSolver, type Profile } from "./train-solver";

export interface TrainRequest {
  /** From trough to crest. */
  readonly height: number;
  readonly mean: number;
  readonly wavelength: number;
}

export interface Train extends Profile {
  /** Whether the equation damps or drives it. Such terms are left out in finding it. */
  readonly isDisturbed: boolean;
}

const MOST_MODES = 4096;
/**
 * Newton's tolerance and the allowed size of the last modes, as shares of the height: during the continuation, and at
 * its end.
 */
const ROUGH = { tolerance: 1e-6, tail: 1e-6 };
const FINE = { tolerances: [1e-9, 1e-11, 1e-13, 1e-14], tail: 1e-14, acceptedTail: 1e-10 };
/** A step that moves the shape by more than this share of the height may have left its branch. */
const LARGEST_MOVE = 0.2;
/** To find a nearly linear wave to start from, the height is divided by `factor`, up to `times` times. */
const SHRINKING = { factor: 8, times: 14 };
const STEPS = { growth: 1.5, most: 120, failures: 12 };
/** A damping residual below this is round-off. */
const NEGLIGIBLE_DAMPING = 1e-9;

/** Why an equation can have no train, if that is plain from its form. */
export function trainRefusal(equation: GeneralForm): string | undefined {
  if (equation.unknowns.length > 1)
    return "A wave train needs an equation in one unknown. Start a system from formulas or waves instead.";
  if (equation.isComplex)
    return "A wave train needs a real unknown. Start a complex one from a formula, such as dn(x, m).";
  if (massDependsOnFields(equation))
    return "A wave train needs time derivatives with constant coefficients. Start from a formula instead.";
  if ([equation.mass[0], equation.terms[0]].flatMap(coefficientsIn).length > 0)
    return "No wave keeps its shape where a coefficient depends on x or t. Start from a formula instead.";
  return undefined;
}

/**
 * The periodic travelling wave that bifurcates from a small sine wave, found by continuation in its height. Where linear
 * waves on the mean level do not disperse, as in the equal width equation, it is found on another level and then
 * continued in the level. Failing that, Newton's method starts from a cosine of the full height.
 */
export function findTrain(
  equation: GeneralForm,
  { height, mean, wavelength }: TrainRequest,
): Train {
  const refusal = trainRefusal(equation);
  if (refusal) throw new InputError(refusal);
  const solver = new TrainSolver(equation, wavelength);
  const level = solver.restLevel(mean);
  const isLinear = linearTerms(equation.terms[0]).every((term) => fieldIn(term) !== undefined);
  const found = isLinear
    ? solver.smallWave(level, height)
    : (continuedInHeight(solver, level, height) ??
      continuedInLevel(solver, level + height, level, height) ??
      continuedInLevel(solver, level - height, level, height) ??
      corrected(solver, solver.balancedWave(level, height)));
  const profile = isLinear ? found : found?.height === height && polished(solver, found);
  if (profile) {
    const isDisturbed =
      Boolean(equation.forcing[0]) || solver.dampingResidual(profile) > NEGLIGIBLE_DAMPING;
    return { ...profile, isDisturbed };
  }
  const asked = `No periodic travelling wave of height ${rounded(height)}, mean ${rounded(mean)} and wavelength ${rounded(wavelength)} was found.`;
  const remedy = !found
    ? "This equation may have none. Try another mean or more waves, or start from a formula."
    : found.height < height
      ? `Such waves were found up to a height of ${rounded(found.height, 3)}.`
      : "It is too sharp for its wavelength. Try a lower height or more waves.";
  throw new InputError(`${asked} ${remedy}`);
}

/**
 * Continuation in the height from a small wave. It returns the wave of this height, or else the tallest that was
 * reached.
 */
function continuedInHeight(
  solver: TrainSolver,
  level: number,
  height: number,
): Profile | undefined {
  if (!solver.disperses(level)) return undefined;
  for (let n = 0; n < SHRINKING.times; n++) {
    const small = corrected(solver, solver.smallWave(level, height / SHRINKING.factor ** n));
    if (!small) continue;
    const ratio = small.height / height;
    return n === 0
      ? small
      : continued(solver, small, (share) => ({ level, height: height * ratio ** (1 - share) }));
  }
  return undefined;
}

/** Finds the wave on the level `from`, and continues it to the level `to`, if every constant level solves the equation. */
function continuedInLevel(
  solver: TrainSolver,
  from: number,
  to: number,
  height: number,
): Profile | undefined {
  const start =
    solver.restLevel(from) === from ? continuedInHeight(solver, from, height) : undefined;
  if (start?.height !== height) return undefined;
  const end = continued(solver, start, (share) => ({
    height,
    level: to + (1 - share) * (from - to),
  }));
  return end.level === to ? end : undefined;
}

/** Continuation along a path from 0 to 1, as far as it goes, with a secant predictor and an adaptive step. */
function continued(
  solver: TrainSolver,
  start: Profile,
  path: (share: number) => Pick<Profile, "level" | "height">,
): Profile {
  let [before, now] = [start, start];
  let [share, lastStep, step, failures] = [0, 1, 1 / 8, 0];
  for (let n = 0; n < STEPS.most && share < 1 && failures < STEPS.failures; n++) {
    const next = Math.min(1, share + step);
    const predicted = (value: number, earlier = 0): number =>
      value + ((value - earlier) * (next - share)) / lastStep;
    const shape = now.shape.map((mode, j) => predicted(mode, before.shape[j]));
    const wave = corrected(solver, {
      ...path(next),
      shape,
      speed: predicted(now.speed, before.speed),
    });
    if (wave) [before, now, lastStep, share] = [now, wave, next - share, next];
    else failures++;
    step *= wave ? STEPS.growth : 1 / 3;
  }
  return now;
}

const tailOf = ({ shape }: Profile): number => largest(shape.subarray(0.85 * shape.length));

const refined = (profile: Profile): Profile => ({
  ...profile,
  shape: padded(profile.shape, 2 * profile.shape.length),
});

/** The corrector: Newton's method from a guess, with more modes if the wave is not resolved. */
function corrected(solver: TrainSolver, guess: Profile): Profile | undefined {
  const wave = solver.solve(guess, ROUGH.tolerance);
  if (!wave) return undefined;
  const move = wave.shape.reduce((sum, mode, j) => sum + 2 * Math.abs(mode - guess.shape[j]), 0);
  if (move > LARGEST_MOVE) return undefined;
  if (tailOf(wave) < ROUGH.tail) return wave;
  return wave.shape.length < MOST_MODES / 4 ? corrected(solver, refined(wave)) : undefined;
}

/** Adds modes and tightens Newton's tolerance until round-off ends both. */
function polished(solver: TrainSolver, rough: Profile): Profile | undefined {
  let best: Profile | undefined;
  for (let wave = rough; wave.shape.length <= MOST_MODES; wave = refined(wave)) {
    let solved: Profile | undefined;
    for (const tolerance of FINE.tolerances) {
      const closer = solver.solve(solved ?? wave, tolerance);
      if (!closer) break;
      solved = closer;
    }
    if (!solved || (best && tailOf(solved) > tailOf(best) / 2)) break;
    best = wave = solved;
    if (tailOf(best) < FINE.tail) break;
  }
  return best && tailOf(best) < FINE.acceptedTail ? best : undefined;
}
