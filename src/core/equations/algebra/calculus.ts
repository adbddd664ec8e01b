import { callOf, slopeOfOuter, partials, xDerivative } from "./expand";
import {
  atLevels,
  basesOf,
  coefficientOf,
  constant,
  difference,
  field,
  mentionsField,
  operated,
  product,
  raised,
  scaled,
  single,
  sum,
  type Base,
  type Call,
  type Expansion,
  type Term,
} from "./expansion";
import { areEqual, isZero } from "./identity";

/** The variational derivative of ∫ weight · expansion dx with respect to a field, with the weight held fixed. */
export function variation(expansion: Expansion, index: number, weight = constant(1)): Expansion {
  const involved = partials(expansion).filter(({ base }) => mentionsField(single(base), index));
  return sum(
    involved.map(({ base, partial }) => {
      const outer = product(weight, partial);
      if (!("operand" in base)) return scaled((-1) ** base.order, xDerivative(outer, base.order));
      // The adjoint of an even operator is itself, and that of an odd one is its negative.
      const inner =
        base.kind === "operator"
          ? scaled(base.operator.isOdd ? -1 : 1, operated(base.name, base.operator, outer))
          : product(outer, slopeOfOuter(base));
      return variation(base.operand, index, inner);
    }),
  );
}

/** Whether ∫ expansion dx is zero for all periodic fields, of which there are `count`. */
export function integratesToZero(expansion: Expansion, count: number): boolean {
  const indexes = Array.from({ length: count }, (_, index) => index);
  return (
    indexes.every((index) => isZero(variation(expansion, index))) && isZero(atLevels(expansion))
  );
}

/** The linear part about fields that are zero. */
export function linearPart(expansion: Expansion): Expansion {
  return sum(
    partials(expansion).map(({ base, partial }) => {
      const weight = atLevels(partial);
      if (weight.length === 0 || base.kind === "known") return [];
      if (base.kind === "field") return product(weight, single(base));
      const inner = linearPart(base.operand);
      if (inner.length === 0) return [];
      return base.kind === "operator"
        ? product(weight, operated(base.name, base.operator, inner))
        : product(weight, atLevels(slopeOfOuter(base)), inner);
    }),
  );
}

/** The degree of a term in the fields, or NaN if it is not homogeneous. */
export function degreeOf({ factors }: Term): number {
  const baseDegree = (base: Base): number => {
    if (!("operand" in base)) return base.kind === "field" ? 1 : 0;
    const degrees = base.operand.map(degreeOf);
    if (degrees.some((degree) => degree !== degrees[0])) return NaN;
    return base.kind !== "call" || base.call.name === "abs" || degrees[0] === 0 ? degrees[0] : NaN;
  };
  return factors.reduce((degree, { base, power }) => degree + power * baseDegree(base), 0);
}

/** The highest derivative of a field. */
export function orderOf(expansion: Expansion): number {
  return Math.max(0, ...basesOf(expansion).map((base) => (base.kind === "field" ? base.order : 0)));
}

const primitives: Partial<Record<Call["name"], (of: Expansion) => Expansion>> = {
  sin: (of) => scaled(-1, callOf("cos", of)),
  cos: (of) => callOf("sin", of),
  sinh: (of) => callOf("cosh", of),
  cosh: (of) => callOf("sinh", of),
  tanh: (of) => callOf("ln", callOf("cosh", of)),
  exp: (of) => callOf("exp", of),
};

/** ∫ term d(variable), for a power of the variable or an elementary function of a multiple of it. */
function primitive(term: Term, variable: Base): Expansion | undefined {
  const mentions = (expansion: Expansion): boolean =>
    basesOf(expansion).some(({ key }) => key === variable.key);
  const involved = term.factors.filter(({ base }) => mentions(single(base)));
  const others = [
    { ...term, factors: term.factors.filter((factor) => !involved.includes(factor)) },
  ];
  const [{ base, power } = { base: variable, power: 0 }] = involved;
  if (involved.length > 1 || power === -1) return undefined;
  if (base.key === variable.key)
    return scaled(1 / (power + 1), product(others, raised(single(variable), power + 1)));
  if (base.kind !== "call" || power !== 1) return undefined;
  const slope = coefficientOf(base.operand, single(variable));
  const isLinear = !mentions(difference(base.operand, scaled(slope, single(variable))));
  const outer = isLinear ? primitives[base.call.name]?.(base.operand) : undefined;
  return outer && scaled(1 / slope, product(others, outer));
}

/** The base whose x-derivative this is, if it is a derivative of a field or an operator applied to one. */
function lowered(base: Base): Base | undefined {
  if (base.kind === "field")
    return base.order > 0 ? field(base.index, base.order - 1)[0].factors[0].base : undefined;
  if (base.kind !== "operator") return undefined;
  const [inner, ...others] = base.operand[0].factors;
  const lower = others.length === 0 && inner.power === 1 && lowered(inner.base);
  return lower ? operated(base.name, base.operator, single(lower))[0].factors[0].base : undefined;
}

/** Ranks by the order of the derivative, then by the field, with an operator above what it acts on. */
function rankOf(base: Base): number {
  const [orderStep, fieldStep] = [1000, 10];
  if (!("operand" in base))
    return base.kind === "field" ? orderStep * base.order + fieldStep * base.index : -1;
  return Math.max(...basesOf(base.operand).map(rankOf)) + (base.kind === "operator" ? 1 : 0);
}

/** A flux whose derivative has this term as its highest, if the term is linear in its highest derivative. */
function fluxOfTerm(term: Term): Expansion | undefined {
  const [top, ...factors] = term.factors.toSorted((a, b) => rankOf(b.base) - rankOf(a.base));
  const lower = top?.power === 1 ? lowered(top.base) : undefined;
  if (!lower || factors.some(({ base }) => rankOf(base) > rankOf(lower))) return undefined;
  return primitive({ coefficient: term.coefficient, factors }, lower);
}

/** Each pass lowers the highest derivative, so few are needed. */
const MOST_PASSES = 40;

/** Integrates by parts until no term is linear in its highest derivative: expansion = ∂ₓ flux + rest. */
export function integrateByParts(expansion: Expansion): { flux: Expansion; rest: Expansion } {
  let flux: Expansion = [];
  let rest = expansion;
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const part = sum(rest.map((term) => fluxOfTerm(term) ?? []));
    if (part.length === 0) break;
    flux = sum([flux, part]);
    rest = difference(rest, xDerivative(part));
  }
  return { flux, rest };
}

export function antiderivative(expansion: Expansion): Expansion | undefined {
  const { flux, rest } = integrateByParts(expansion);
  return isZero(rest) ? flux : undefined;
}

/**
 * The density whose variational derivative with respect to each field is given, if one is found. A term of degree n
 * contributes w · term / (n + 1), by Euler's theorem on homogeneous functions.
 */
export function potentialOf(gradient: readonly Expansion[]): Expansion | undefined {
  const parts = gradient.flatMap((component, index) =>
    component.map((term) => {
      const degree = degreeOf(term);
      return Number.isNaN(degree)
        ? (primitive(term, field(index)[0].factors[0].base) ?? [])
        : scaled(1 / (degree + 1), product(field(index), [term]));
    }),
  );
  const density = integrateByParts(sum(parts)).rest;
  const fits = gradient.every((component, index) => areEqual(variation(density, index), component));
  return fits ? density : undefined;
}
