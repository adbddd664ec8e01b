import { differentiate } from "../../formula/derivative";
import { compile } from "../../formula/evaluate";
import { X, type Tree } from "../../formula/tree";
import { fieldLeaf, type GeneralForm } from "./general-form";
import { fieldIn, isKnown, multiplierKey, type LinearTerm } from "./linear-terms";

/** A constant state, one number for each real field, and the place and time at which coefficients are frozen. */
export interface Frozen {
  readonly state: readonly number[];
  readonly x: number;
  readonly t: number;
  /** The value to give each x-derivative of a field, in place of 0. */
  readonly derivativeValue?: (index: number, order: number) => number;
}

/** A formula's value at a constant state, and the terms of its linearisation there. */
export interface Tangent {
  readonly value: number;
  readonly terms: readonly LinearTerm[];
}

/** A slope that is infinite, as that of √|u| at 0, is left out. */
function scaled({ terms }: Tangent, by: number): LinearTerm[] {
  if (by === 0 || !Number.isFinite(by)) return [];
  return terms.map((term) => ({ ...term, coefficient: by * term.coefficient }));
}

/** Differentiates a real tree in forward mode. */
export function linearise(tree: Tree, equation: GeneralForm, at: Frozen): Tangent {
  if (isKnown(tree)) return { value: compile(tree)(at.x, at.t), terms: [] };
  if (tree.kind === "binary")
    return combined(tree, linearise(tree.left, equation, at), linearise(tree.right, equation, at));
  if (!("operand" in tree)) {
    const [index, order] = tree.kind === "u" ? [tree.index ?? 0, tree.orders.x] : [0, 0];
    // A field in a coefficient of M has a value, but M does not act on it.
    const field = index % equation.fields.length;
    const term = { coefficient: 1, order, operators: [], operand: fieldLeaf(index) };
    return {
      value: order === 0 ? at.state[field] : (at.derivativeValue?.(field, order) ?? 0),
      terms: field === index ? [term] : [],
    };
  }
  const inner = linearise(tree.operand, equation, at);
  switch (tree.kind) {
    case "negate":
      return { value: -inner.value, terms: scaled(inner, -1) };
    case "derivative":
      return {
        value: 0,
        terms: inner.terms.map((term) => ({ ...term, order: term.order + tree.orders.x })),
      };
    case "operator":
      return {
        value: inner.value * (equation.operators.get(tree.name)?.at(0) ?? NaN),
        terms: inner.terms.map((term) => ({ ...term, operators: [...term.operators, tree.name] })),
      };
    case "call": {
      const outer = { ...tree, operand: X };
      const slope = compile(differentiate(outer, { x: 1, t: 0 }))(inner.value, 0);
      return { value: compile(outer)(inner.value, 0), terms: scaled(inner, slope) };
    }
  }
}

function combined({ operator }: Tree & { kind: "binary" }, left: Tangent, right: Tangent): Tangent {
  const [a, b] = [left.value, right.value];
  const [value, byLeft, byRight] = {
    "+": [a + b, 1, 1],
    "-": [a - b, 1, -1],
    "*": [a * b, b, a],
    "/": [a / b, 1 / b, -a / b ** 2],
    "^": [a ** b, b * a ** (b - 1), a ** b * Math.log(a)],
  }[operator];
  return { value, terms: collected([...scaled(left, byLeft), ...scaled(right, byRight)]) };
}

const keyOf = (term: LinearTerm): string => `${fieldIn(term)} ${multiplierKey(term)}`;

/** Adds like terms in the real fields. */
export function collected(terms: readonly LinearTerm[]): LinearTerm[] {
  const sums = new Map<string, LinearTerm>();
  for (const term of terms) {
    const coefficient = term.coefficient + (sums.get(keyOf(term))?.coefficient ?? 0);
    sums.set(keyOf(term), { ...term, coefficient });
  }
  return [...sums.values()].filter(({ coefficient }) => coefficient !== 0);
}

/**
 * Each term with the midrange of its coefficients in several linearisations. This minimises the largest remainder of a
 * varying coefficient.
 */
export function midway(samples: readonly (readonly LinearTerm[])[]): LinearTerm[] {
  const tables = samples.map((terms) => new Map(terms.map((term) => [keyOf(term), term])));
  const all = new Map(tables.flatMap((table) => [...table]));
  return collected(
    Array.from(all, ([key, term]) => {
      const values = tables.map((table) => table.get(key)?.coefficient ?? 0);
      return { ...term, coefficient: (Math.min(...values) + Math.max(...values)) / 2 };
    }),
  );
}
