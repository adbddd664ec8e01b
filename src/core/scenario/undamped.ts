import type { WaveTheory } from "../equations/waves/wave-theory";
import type { FullScenario } from "./schema";
import { theoryOf } from "./wave-specs";

/**
 * The scenario with those parameters at zero that damp or force its waves, or make its coefficients vary. It is the
 * same scenario if its waves are exact already. If no parameters make them exact, there is none, except that waves
 * over varying coefficients may still collide as they are.
 */
export function undamped(scenario: FullScenario): FullScenario | undefined {
  const theory = theoryOf(scenario);
  if (!theory?.isApproximate) return scenario;
  const withZeros = (names: readonly string[]): FullScenario => ({
    ...scenario,
    parameters: { ...scenario.parameters, ...Object.fromEntries(names.map((name) => [name, 0])) },
  });
  const similarTheory = (names: readonly string[]): WaveTheory | undefined => {
    const other = theoryOf(withZeros(names));
    return other?.kind === theory.kind && other.isTwoWay === theory.isTwoWay ? other : undefined;
  };
  const isExact = (names: readonly string[]): boolean =>
    similarTheory(names)?.isApproximate === false;

  // Every parameter that the waves can do without is set to zero, and then each is restored that does no harm.
  let zeros: string[] = [];
  for (const name of Object.keys(scenario.parameters))
    if (similarTheory([...zeros, name])) zeros.push(name);
  if (!isExact(zeros)) return theory.isLocal ? scenario : undefined;
  for (const name of [...zeros]) {
    const others = zeros.filter((other) => other !== name);
    if (isExact(others)) zeros = others;
  }
  return withZeros(zeros);
}
