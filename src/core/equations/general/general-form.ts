import type { Field } from "../../formula/field";
import type { Tree } from "../../formula/tree";
import type { NormalForm } from "../normal-form";

/** One of the real functions of x and t that are solved for. */
export interface RealField {
  /** As `initial.fields` and a frame's `fields` name it, such as "eta" or "u_t". */
  readonly name: string;
  /** The index of the unknown that it belongs to. */
  readonly unknown: number;
  /** Whether it is the time derivative of an unknown of second order. */
  readonly isRate: boolean;
  readonly part: "whole" | "re" | "im";
}

/** A Fourier multiplier that takes real functions to real ones. */
export interface RealOperator {
  /** An even operator multiplies exp(ikx) by `at(k)`, and an odd one by i · `at(k)`. */
  readonly isOdd: boolean;
  /** For k ≥ 0. */
  at(k: number): number;
  /** The same for k > 0, as a formula whose x stands for k. */
  readonly formula: Tree;
}

/** ∫ density dx = 0, which a row in Ostrovsky's form imposes on a periodic domain. */
export interface Constraint {
  readonly field: number;
  readonly density: Tree;
  /** The variational derivative of the integral with respect to that field. */
  readonly slope: Tree;
}

/**
 * M(w, x, t) w_t + T(w, x, t) = f(x, t), with one row for each real field of w. Second order in time and complex values
 * are both written as two real fields. In its trees the `index` of a leaf is that of a real field, every derivative is in
 * x, and every operator is one of `operators`.
 */
export interface GeneralForm {
  readonly unknowns: readonly string[];
  readonly isComplex: boolean;
  /** The first unknown comes first. An imaginary part follows its real part, and a rate follows its unknown. */
  readonly fields: readonly RealField[];
  /**
   * M applied to the rates. With n fields, a leaf of index j < n stands for the rate of field j, and each row is linear
   * in those. A leaf of index n + j is field j itself, in a coefficient. So with one field, (1 + u²) u_t is
   * (1 + leaf(1)²) · leaf(0). `mass-operator.ts` says whether there are such leaves, and writes the rows with w_t and w.
   */
  readonly mass: readonly Tree[];
  readonly terms: readonly Tree[];
  readonly forcing: readonly (Field | undefined)[];
  readonly operators: ReadonlyMap<string, RealOperator>;
  /** One for each row that was typed under ∂ₓ and has been integrated. */
  readonly constraints?: readonly Constraint[];
  /** Where M changes: the same equation without the slopes of its coefficients, such as h_x, if it was typed with any. */
  readonly withoutSlopes?: GeneralForm;
  /**
   * The normal form that is derived from this one, if it is one real field with constant coefficients and a polynomial
   * N.
   */
  readonly normal?: NormalForm;
}

/** A real field, or one of its x-derivatives, as a leaf of a tree. */
export function fieldLeaf(index: number, order = 0): Tree {
  return { kind: "u", index, orders: { x: order, t: 0 } };
}

/** Whether an unknown is of second order in time, so that its rate is a field too. */
export function hasRate({ fields }: GeneralForm, index: number): boolean {
  return fields.some(({ unknown, isRate }) => unknown === index && isRate);
}

/** The indexes of the real fields that hold a name: one, or the real and the imaginary part. */
export function fieldsNamed({ fields }: GeneralForm, name: string): number[] {
  return fields.flatMap((field, index) => (field.name === name ? [index] : []));
}
