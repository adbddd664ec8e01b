import { degreeOf, orderOf } from "../../algebra/calculus";
import { xDerivative } from "../../algebra/expand";
import {
  constant,
  field,
  product,
  scaled,
  sum,
  type Expansion,
  type Factor,
} from "../../algebra/expansion";
import { areEqual } from "../../algebra/identity";
import type { ProfileSystem } from "./profile-system";

const V = field(0)[0].factors[0].base;

/** N = g ∂ₓ^order (v^(p+1)) in one row, for v = sign · u > 0. */
export interface Power {
  readonly sign: number;
  readonly row: number;
  readonly g: number;
  readonly order: number;
  readonly p: number;
}

/** A factor in the first field u = sign · v, where v > 0: as a number times a power of v, or of one of its derivatives. */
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

/** A formula where u keeps one sign, which frees it of |u| and of brackets round powers that are not whole. */
function onSide(expansion: Expansion, sign: number): Expansion | undefined {
  const terms = expansion.map(({ coefficient, factors }) => {
    const parts = factors.map((factor) => factorOnSide(factor, sign));
    return parts.every((part) => part !== undefined)
      ? product(constant(coefficient), ...parts)
      : undefined;
  });
  return terms.every((term) => term !== undefined) ? sum(terms) : undefined;
}

/** The nonlinear term on one side of zero, if it is the only one and a power of the first field. */
export function singlePower({ nonlinear }: ProfileSystem, sign: number): Power | undefined {
  const [row, ...others] = nonlinear.flatMap((terms, i) => (terms.length > 0 ? [i] : []));
  if (row === undefined || others.length > 0) return undefined;
  const terms = onSide(scaled(sign, nonlinear[row]), sign);
  if (!terms?.length) return undefined;
  const [order, degree] = [orderOf(terms), degreeOf(terms[0])];
  if (!(degree > 1)) return undefined;
  const unit = xDerivative([{ coefficient: 1, factors: [{ base: V, power: degree }] }], order);
  const like = terms.find((term) => orderOf([term]) === order);
  const g = Number(like?.coefficient) / degree ** Math.sign(order);
  return Number.isFinite(g) && areEqual(roundedPowers(terms), roundedPowers(scaled(g, unit)))
    ? { sign, row, g, order, p: degree - 1 }
    : undefined;
}

/** Powers that are not whole differ by round-off between two ways to the same term. */
function roundedPowers(expansion: Expansion): Expansion {
  return expansion.map(({ coefficient, factors }) => ({
    coefficient,
    factors: factors.map(({ base, power }) => ({ base, power: Number(power.toFixed(12)) })),
  }));
}
