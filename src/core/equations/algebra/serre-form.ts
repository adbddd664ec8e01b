// Recognises the equations of Serre (1953) and of Green and Naghdi (1976) over a flat bed, however they are spelled.
import { unlessRefused } from "../../errors";
import type { GeneralForm } from "../general/general-form";
import { symbolsAbout } from "../general/linear-waves";
import { massDependsOnFields } from "../general/mass-operator";
import { termValues, xDerivative } from "./expand";
import { expandedRows } from "./expanded-form";
import {
  constant,
  field,
  product,
  raised,
  replaced,
  scaled,
  sum,
  type Base,
  type Expansion,
} from "./expansion";

/**
 * With H = depth + ε·η: η_t + (Hv)_x = 0, and v_t + ε·v·v_x + g·η_x = μ(H³(v_xt + ε·v·v_xx − ε·v_x²))_x/(3H). The
 * depth is 0 where the first unknown is H itself.
 */
export interface SerreForm {
  readonly depth: number;
  readonly g: number;
  readonly epsilon: number;
  readonly mu: number;
}

/** The constants are read from the small waves on these generic levels of η. */
const LEVELS = [0.731, 1.377];
const ROUND_OFF = 1e-8;
const TRIALS = 3;

/** The constants that the equation has at x if it is Serre's, read from its small waves. */
export function serreConstants(equation: GeneralForm, x: number): SerreForm | undefined {
  const { fields, unknowns } = equation;
  if (fields.length !== 2 || unknowns.length !== 2 || !massDependsOnFields(equation))
    return undefined;
  // M⁻¹T is ik times [[0, H], [g/(1 + μH²k²/3), 0]].
  const entry = (level: number, k: number, row: number): number => {
    const { mass, terms } = symbolsAbout(equation, [level, 0], x)(k);
    return (
      mass
        .inverted()
        .inverse.times(terms)
        .get(row, 1 - row)[1] / k
    );
  };
  const [low, high] = LEVELS.map((level) => entry(level, 1, 0));
  const epsilon = (high - low) / (LEVELS[1] - LEVELS[0]);
  const depth = low - epsilon * LEVELS[0];
  const [long, short] = [1, 2].map((n) => 1 / entry(LEVELS[0], n / low, 1));
  const g = 3 / (4 * long - short);
  const tidy = (value: number): number => Number(value.toPrecision(12));
  const mu = g * (short - long);
  if (!(epsilon > 0 && g > 0 && mu > 0)) return undefined;
  return {
    depth: Math.abs(depth) < ROUND_OFF * low ? 0 : tidy(depth),
    g: tidy(g),
    epsilon: tidy(epsilon),
    mu: tidy(mu),
  };
}

/**
 * The constants, if the equation with its coefficients frozen at x, and so over a flat bed, is Serre's. Once η_t is replaced by −(Hv)_x, each
 * row must be a multiple of the second equation. That is tested at generic values of the fields and of v_t.
 */
export function serreFormAt(given: GeneralForm, x: number): SerreForm | undefined {
  const equation = given.withoutSlopes ?? given;
  const constants = serreConstants(equation, x);
  const form = constants && expandedRows(equation, x);
  if (!constants || !form) return undefined;
  const { depth, g, epsilon, mu } = constants;
  // As in M, the indexes 0 and 1 are those of the rates, and 2 and 3 those of the fields.
  const [eta, v, rate] = [2, 3, 1].map((index) => (order: number) => field(index, order));
  const total = sum([constant(depth), scaled(epsilon, eta(0))]);
  const curvature = sum([
    rate(1),
    scaled(epsilon, product(v(0), v(2))),
    scaled(-epsilon, raised(v(1), 2)),
  ]);
  const wanted = sum([
    product(total, sum([rate(0), scaled(epsilon, product(v(0), v(1))), scaled(g, eta(1))])),
    scaled(-mu / 3, xDerivative(product(raised(total, 3), curvature))),
  ]);
  const isMultiple = (mass: Expansion, row: number): boolean => {
    const terms = replaced(form.terms[row], (base) =>
      base.kind === "field" ? field(base.index + 2, base.order) : undefined,
    );
    const rates = replaced(mass, (base) =>
      base.kind === "field" && base.index === 0
        ? scaled(-1, xDerivative(product(total, v(0)), base.order + 1))
        : undefined,
    );
    return Array.from({ length: TRIALS }).every((_, trial) => {
      const [[a, b], [c, d]] = [[...rates, ...terms], wanted].map((own) => trialValues(own, trial));
      return Math.abs(a.sum * d.sum - b.sum * c.sum) <= ROUND_OFF * a.size * d.size;
    });
  };
  return unlessRefused(() => form.mass.every(isMultiple)) ? constants : undefined;
}

/** An expansion's value, and the size of its terms, at two generic points that differ in v_t and its slopes alone. */
function trialValues(expansion: Expansion, trial: number): { sum: number; size: number }[] {
  const generic = (base: Base): Float64Array =>
    Float64Array.of(0, 1).map((point) => {
      if (base.kind !== "field") return NaN;
      const seed =
        1 + 37 * trial + 8 * base.index + base.order + (base.index === 1 ? point / 2 : 0);
      return 1 + Math.sin(seed ** 2) / 2;
    });
  const terms = termValues(expansion, 2, generic);
  return [0, 1].map((point) => ({
    sum: terms.reduce((total, values) => total + values[point], 0),
    size: terms.reduce((total, values) => total + Math.abs(values[point]), 0),
  }));
}
