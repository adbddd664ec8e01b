import { nodesOf, type Tree } from "../formula/tree";
import type { EndTable } from "./end-table";
import { fieldLeaf, type GeneralForm } from "./general/general-form";
import { fieldIn, linearTerms } from "./general/linear-terms";

export const sides = ["left", "right"] as const;
export type Side = (typeof sides)[number];

/**
 * One real condition at one end: ∂ₓ^order w[field] = value(t), or else relation = value(t). A complex condition is two
 * of them.
 */
export interface EndCondition {
  /** The real field, or 0 if absent. With a relation, this and `order` are those of its highest x-derivative. */
  readonly field?: number;
  readonly order: number;
  /**
   * A formula in t and the real fields at this end. It may be nonlinear, and a leaf may have one derivative in t. It
   * has no x, no operator and no derivative of a bracket.
   */
  readonly relation?: Tree;
  /** The key under which the scenario gives it. */
  readonly key?: string;
  readonly value: (t: number) => number;
  /** The value, if it does not change in time. */
  readonly constant?: number;
  /** A formula in t whose peaks and jumps have the same times and sizes as those of the value. */
  readonly boundingFormula?: Tree;
  /** For a wavemaker: the readings that the value follows. */
  readonly table?: EndTable;
}

/** The conditions at each end of a bounded domain, lowest derivative first. */
export type Ends = Readonly<Record<Side, readonly EndCondition[]>>;

/** An operator that is not local has no meaning between fixed ends. */
export function takesFixedEnds({ mass, terms }: GeneralForm): boolean {
  return nodesOf([...mass, ...terms]).every(({ kind }) => kind !== "operator");
}

export function placeOf({ left, length }: { left: number; length: number }, side: Side): number {
  return side === "left" ? left : left + length;
}

/** What a condition prescribes, as a formula in the real fields. */
export function relationOf({ relation, field = 0, order }: EndCondition): Tree {
  return relation ?? fieldLeaf(field, order);
}

/**
 * A condition as Σ weight · ∂ₓ^order w[field] = value(t), if it is plain or is Robin's: linear in one field and its
 * x-derivatives, with constant coefficients.
 */
export function weightsOf({
  relation,
  field = 0,
  order,
}: EndCondition): [order: number, weight: number][] | undefined {
  if (!relation) return [[order, 1]];
  const terms = linearTerms(relation);
  const isRobin =
    order > 0 &&
    terms.every((term) => fieldIn(term) === field) &&
    nodesOf(relation).every((node) => node.kind !== "u" || node.orders.t === 0);
  return isRobin ? terms.map((term) => [term.order, term.coefficient]) : undefined;
}

export function heldAt(order: number, constant: number): EndCondition {
  return { order, constant, value: () => constant };
}
