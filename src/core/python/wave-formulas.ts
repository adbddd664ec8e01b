import { unlessRefused } from "../errors";
import { number, plus } from "../formula/build";
import { compile } from "../formula/evaluate";
import type { Tree } from "../formula/tree";
import { largest } from "../numerics/vectors";
import { prepare } from "../scenario/prepare";
import type { FullScenario } from "../scenario/spell-out";
import { movedTo, tidySum } from "./tidy-formula";

const COMPARED_POINTS = 2048;
/** A wave's periodic image is left out if it stays below this fraction of the tolerance in the domain. */
const NEGLIGIBLE_FRACTION = 0.1;

/**
 * Each real field of a start that is made of solitary waves, as the sum of their formulas. There is none if a wave has
 * to be computed, or if the sum misses the start by more than the tolerance, as where exact solitons overlap.
 */
export function waveFormulas(scenario: FullScenario): Tree[] | undefined {
  const plan = unlessRefused(() => prepare(scenario));
  if (!plan?.waves.every(({ wave }) => wave.formulas)) return undefined;
  const { starts, domain } = plan.problem;
  const places = Float64Array.from(
    { length: COMPARED_POINTS },
    (_, i) => domain.left + (domain.length * i) / COMPARED_POINTS,
  );
  const valuesOf = (f: (x: number, t: number) => number): Float64Array =>
    places.map((x) => f(x, 0));
  const wanted = starts.map(valuesOf);
  const allowed = plan.settings.tolerance * Math.max(...wanted.map(largest));
  const hasKinks = plan.waves.some(({ wave }) => wave.kind === "kink");

  const formulas = wanted.map((values, field) => {
    const movedBy = (distance: number): Tree[] =>
      plan.waves.map(({ wave, at }) => movedTo(wave.formulas?.[field] ?? number(0), at + distance));
    const residualOf = (formula: Tree): Float64Array =>
      valuesOf(compile(formula)).map((value, i) => values[i] - value);
    const sum = movedBy(0).reduce(plus);
    // Each kink after the first starts from the level at which the one before it ends.
    if (hasKinks) {
      const level = residualOf(sum)[COMPARED_POINTS / 2];
      const formula = tidySum(plus(sum, number(level)), NEGLIGIBLE_FRACTION * allowed);
      return largest(residualOf(formula)) <= allowed ? formula : undefined;
    }
    // Add the periodic images whose tails reach into the domain. A wave that is itself periodic needs none, so the plain sum is tried too.
    const tails = [-domain.length, domain.length]
      .flatMap(movedBy)
      .filter((copy) => largest(valuesOf(compile(copy))) > NEGLIGIBLE_FRACTION * allowed);
    return [tails.reduce(plus, sum), sum].find(
      (formula) => largest(residualOf(formula)) <= allowed,
    );
  });
  return formulas.every((formula) => formula !== undefined) ? formulas : undefined;
}
