import { degreeOf, orderOf } from "../../algebra/calculus";
import { xDerivative } from "../../algebra/expand";
import {
  coefficientOf,
  constant,
  field,
  product,
  scaled,
  single,
  sum,
  type Expansion,
  type Factor,
} from "../../algebra/expansion";
import { areEqual } from "../../algebra/identity";
import type { ProfileSystem } from "./profile-system";

const V = field(0)[0].factors[0].base;

/** N = ∂ₓ^order (g₁v^(p+1) + g₂v^(2p+1)) in one row and zero in the others, where v = sign · u > 0. */
export interface PowerTerms {
  readonly sign: number;
  readonly row: number;
  readonly order: number;
  readonly p: number;
  readonly g1: number;
  readonly g2: number;
}

/** Rewrites a factor in the first field u = sign · v, where v > 0, as a number times a power of v or of one of its derivatives. */
function factorOnSide({ base, power }: Factor, sign: number): Expansion | undefined {
  if (base.kind === "field") return [{ coefficient: sign ** power, factors: [{ base, power }] }];
  const inner = base.kind === "call" || base.kind === "bracket" ? onSide(base.operand, sign) : [];
  if (inner?.length !== 1) return undefined;
  const [{ coefficient, factors }] = inner;
  if (!factors.every(({ base: own }) => own.key === V.key)) return undefined;
  const name = base.kind === "call" ? base.call.name : undefined;
  if (name === "sign") return constant(Math.sign(coefficient) ** power);
  if (name && name !== "abs") return undefined;
  return [
    {
      coefficient: (name ? Math.abs(coefficient) : coefficient) ** power,
      factors: factors.map((own) => ({ base: V, power: own.power * power })),
    },
  ];
}

/** Simplifies a formula for a u of one sign, which removes |u| and the brackets round fractional powers. */
function onSide(expansion: Expansion, sign: number): Expansion | undefined {
  const terms = expansion.map(({ coefficient, factors }) => {
    const parts = factors.map((factor) => factorOnSide(factor, sign));
    return parts.every((part) => part !== undefined)
      ? product(constant(coefficient), ...parts)
      : undefined;
  });
  return terms.every((term) => term !== undefined) ? sum(terms) : undefined;
}

/** The nonlinear terms for a first field of one sign, if they have the form of `PowerTerms`. */
export function powerTerms({ nonlinear }: ProfileSystem, sign: number): PowerTerms | undefined {
  const [row, ...others] = nonlinear.flatMap((terms, i) => (terms.length > 0 ? [i] : []));
  if (row === undefined || others.length > 0) return undefined;
  const terms = onSide(scaled(sign, nonlinear[row]), sign);
  if (!terms?.length) return undefined;
  const order = orderOf(terms);
  const p = Math.min(...terms.map(degreeOf)) - 1;
  if (!(p > 0)) return undefined;
  const given = roundedPowers(terms);
  const units = [p + 1, 2 * p + 1].map((power) =>
    roundedPowers(xDerivative(single(V, power), order)),
  );
  const g = units.map((unit) => coefficientOf(given, unit) / unit[0].coefficient);
  const fits = areEqual(given, sum(units.map((unit, i) => scaled(g[i], unit))));
  return fits ? { sign, row, order, p, g1: g[0], g2: g[1] } : undefined;
}

/** Two derivations of one term may give fractional powers that differ by round-off. */
function roundedPowers(expansion: Expansion): Expansion {
  return expansion.map(({ coefficient, factors }) => ({
    coefficient,
    factors: factors.map(({ base, power }) => ({ base, power: Number(power.toFixed(12)) })),
  }));
}
