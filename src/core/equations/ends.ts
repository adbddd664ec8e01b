import { nodesOf, type Tree } from "../formula/tree";
import type { EndTable } from "./end-table";
import { fieldLeaf, type GeneralForm } from "./general/general-form";
import { highestOrder, massOrder, type NormalForm } from "./normal-form";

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

export function heldAt(order: number, constant: number): EndCondition {
  return { order, constant, value: () => constant };
}

/**
 * How many conditions the equation needs at each end. An even order shares them equally. An odd
 * order has one more, which belongs at the end where the shortest waves come in.
 */
export function conditionsNeeded(form: NormalForm): Record<Side, number> {
  const order = highestOrder(form);
  const half = Math.floor(order / 2);
  if (order % 2 === 0 || order < massOrder(form)) return { left: half, right: half };
  return shortWavesGoLeft(form) ? { left: half, right: half + 1 } : { left: half + 1, right: half };
}

/** With l and m the highest odd order of L and the order of M, the phase speed tends to (ik)^(l − 1 − m) · L_l / M_m. */
function shortWavesGoLeft(form: NormalForm): boolean {
  const l = form.linear.findLastIndex((coefficient, order) => order % 2 === 1 && coefficient !== 0);
  const m = massOrder(form);
  return l > m && (-1) ** ((l - 1 - m) / 2) * form.linear[l] * form.mass[m] < 0;
}
