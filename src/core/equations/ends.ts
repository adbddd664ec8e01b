import type { Tree } from "../formula/tree";
import type { EndTable } from "./end-table";
import { highestOrder, massOrder, type NormalForm } from "./normal-form";

export const sides = ["left", "right"] as const;
export type Side = (typeof sides)[number];

/** Prescribes one x-derivative of u at one end. */
export interface EndCondition {
  readonly order: number;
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
