import { namesIn } from "../../formula/tree";
import type { Problem } from "../problem";
import {
  backgroundOf,
  branchesOf,
  massDeterminant,
  symbolsAt,
  type SmallWave,
  type Symbols,
} from "./linear-waves";
import type { Frozen } from "./linearise";

/** How fast a small wave of wavenumber k on the background changes, on the worst branch and at the worst place. */
export interface ModeRates {
  /** Negative where it is damped. */
  growth(k: number): number;
  frequency(k: number): number;
  /** The size of M. */
  mass(k: number): number;
  /** An estimate of the rate that the nonlinear terms add, on a wave of this wavenumber and amplitude. */
  nonlinear(k: number, size: number): number;
}

/** Coefficients that vary are frozen at these fractions of the domain, and of the run. */
export const FROZEN_PLACES = [0.02, 0.14, 0.26, 0.38, 0.5, 0.62, 0.74, 0.86, 0.98];
export const FROZEN_TIMES = [0, 0.37, 0.71, 1];

/** The symbols of the linearised equation, once for each place and time at which its coefficients are frozen. */
export function frozenSymbols(
  { equation, domain, end }: Problem,
  about: Omit<Frozen, "x" | "t">,
): ((k: number) => Symbols)[] {
  const names = [...equation.mass, ...equation.terms].flatMap(namesIn);
  return (names.includes("x") ? FROZEN_PLACES : [0]).flatMap((x) =>
    (names.includes("t") ? FROZEN_TIMES : [0]).map((t) =>
      symbolsAt(equation, { ...about, x: domain.left + x * domain.length, t: t * end }),
    ),
  );
}

/** The greatest value of `measure` over all branches of all the symbols. */
export function greatestOver(
  symbols: readonly ((k: number) => Symbols)[],
  measure: (wave: SmallWave) => number,
): (k: number) => number {
  return (k) => Math.max(...symbols.flatMap((own) => branchesOf(own(k)).map(measure)));
}

export function modeRates(problem: Problem): ModeRates {
  const { fields } = problem.equation;
  const background = backgroundOf(problem);
  const symbols = frozenSymbols(problem, { state: background });
  return {
    growth: greatestOver(symbols, ({ growth }) => growth),
    frequency: greatestOver(symbols, ({ frequency }) => Math.abs(frequency)),
    mass: (k) => Math.hypot(...massDeterminant(symbols[0](k))) ** (1 / fields.length),
    nonlinear(k, size) {
      const onWave = frozenSymbols(problem, {
        state: background.map((level, i) => (fields[i].isRate ? 0 : level + size)),
        // With half its amplitude for a derivative, the linearisation of u_x² has the size of the term itself.
        derivativeValue: (i, order) => (fields[i].isRate ? 0 : (size * k ** order) / 2),
      });
      const changes = onWave.map((own, n) => (): Symbols => {
        const { mass, terms } = symbols[n](k);
        return { mass, terms: own(k).terms.plus(terms.scaled(-1)) };
      });
      return greatestOver(changes, ({ growth, frequency }) => Math.hypot(growth, frequency))(k);
    },
  };
}
