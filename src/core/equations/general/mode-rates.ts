import { growthRate, massSymbol, phaseSpeed } from "../dispersion";
import { namesIn } from "../../formula/tree";
import type { NormalForm } from "../normal-form";
import type { Problem } from "../problem";
import {
  backgroundOf,
  branchesOf,
  symbolsAbout,
  type SmallWave,
  type Symbols,
} from "./linear-waves";

/** How fast a ripple of wavenumber k changes, on the worst branch and at the worst place. */
export interface ModeRates {
  /** Negative where it is damped. */
  growth(k: number): number;
  frequency(k: number): number;
  /** The size of M. */
  mass(k: number): number;
  /** A bound on what the nonlinear terms add, on a wave of the given size. */
  nonlinear(k: number, size: number): number;
}

/** Coefficients that vary are frozen at these shares of the domain, and of the run. */
export const FROZEN_PLACES = [0.02, 0.14, 0.26, 0.38, 0.5, 0.62, 0.74, 0.86, 0.98];
export const FROZEN_TIMES = [0, 0.37, 0.71, 1];

/** The equation for small waves on a state, once for each place and time at which its coefficients are frozen. */
export function frozenSymbols(
  { equation, domain, end }: Problem,
  state: readonly number[],
): ((k: number) => Symbols)[] {
  const names = [...equation.mass, ...equation.terms].flatMap(namesIn);
  return (names.includes("x") ? FROZEN_PLACES : [0]).flatMap((x) =>
    (names.includes("t") ? FROZEN_TIMES : [0]).map((t) =>
      symbolsAbout(equation, state, domain.left + x * domain.length, t * end),
    ),
  );
}

export function modeRates(problem: Problem): ModeRates {
  const { normal, fields } = problem.equation;
  if (normal) return normalRates(normal);
  const background = backgroundOf(problem);
  const symbols = frozenSymbols(problem, background);
  const most = (all: typeof symbols, k: number, measure: (wave: SmallWave) => number): number =>
    Math.max(...all.flatMap((own) => branchesOf(own(k)).map(measure)));
  return {
    growth: (k) => most(symbols, k, ({ growth }) => growth),
    frequency: (k) => most(symbols, k, ({ frequency }) => Math.abs(frequency)),
    mass: (k) => Math.hypot(...symbols[0](k).mass.inverted().determinant) ** (1 / fields.length),
    nonlinear(k, size) {
      const raised = frozenSymbols(
        problem,
        background.map((level, i) => (fields[i].isRate ? 0 : level + size)),
      );
      const changes = raised.map((own, n) => (at: number): Symbols => {
        const { mass, terms } = symbols[n](at);
        return { mass, terms: own(at).terms.plus(terms.scaled(-1)) };
      });
      return most(changes, k, ({ growth, frequency }) => Math.hypot(growth, frequency));
    },
  };
}

function normalRates(form: NormalForm): ModeRates {
  const mass = (k: number): number => Math.abs(massSymbol(form, k));
  return {
    mass,
    growth: (k) => growthRate(form, k),
    frequency: (k) => Math.abs(k * phaseSpeed(form, k)),
    nonlinear(k, size) {
      const rates = form.nonlinear.map(
        ({ coefficient, factors }) =>
          Math.abs(coefficient) *
          size ** (factors.length - 1) *
          k ** factors.reduce((a, b) => a + b),
      );
      return rates.reduce((a, b) => a + b, 0) / mass(k);
    },
  };
}
