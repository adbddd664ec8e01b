import type { Operator, Tree } from "../../formula/tree";
import { vectors } from "../../numerics/vectors";
import type { Continuation } from "./continuation";

/** A vector of values by its slot, or one number for all points. */
export type Operand = { readonly slot: number } | { readonly constant: number };

/**
 * One pass over vectors of modes or of values. Each kind has its own numbering of slots. An
 * instruction does not write a vector that it reads, unless it is marked as in place.
 */
export type Instruction =
  /** Modes: into = Σ weights[j] · terms[j], mode by mode. */
  | {
      readonly kind: "combine";
      readonly into: number;
      readonly weights: readonly Float64Array[];
      readonly terms: readonly number[];
    }
  /** In place: `keepSymmetric` on modes, and `continueValues` on values. */
  | {
      readonly kind: "keepSymmetric" | "continue";
      readonly into: number;
      readonly continuation: Continuation;
    }
  | { readonly kind: "toValues" | "toModes"; readonly into: number; readonly from: number }
  | {
      readonly kind: "arithmetic";
      readonly into: number;
      readonly operator: Operator;
      readonly left: Operand;
      readonly right: Operand;
    }
  /** Values: a function, given as its call on x. */
  | {
      readonly kind: "call";
      readonly into: number;
      readonly call: Tree & { kind: "call" };
      readonly from: number;
    };

/** A vector that is known beforehand: a coefficient's values, or the modes of a forcing. */
export interface Known {
  readonly slot: number;
  readonly holds: "values" | "modes";
  readonly isSteady: boolean;
  write(t: number, into: Float64Array): void;
}

/**
 * A straight-line program from some blocks of modes to others. The first slots of modes are its
 * inputs, and the next its outputs.
 */
export interface Program {
  /** The length of a vector of modes, and of one of values. */
  readonly size: number;
  readonly points: number;
  /** How many of the points lie in the domain. The rest are filled by symmetry. */
  readonly ownPoints: number;
  readonly inputs: number;
  readonly outputs: number;
  readonly modeSlots: number;
  readonly valueSlots: number;
  readonly known: readonly Known[];
  /** The slots of values that the caller fills before a run, or reads after one. */
  readonly shared: readonly number[];
  readonly instructions: readonly Instruction[];
}

/** Runs a program on its inputs, which lie one after another in a vector, as its outputs will. */
export type Routine = (inputs: Float64Array, t: number, outputs: Float64Array) => void;

/** A routine, with the vectors of its program's `shared` slots. */
export type SharingRoutine = Routine & { readonly shared: readonly Float64Array[] };

/** The slots of modes, or of values, that an instruction reads. */
export function slotsRead(instruction: Instruction, holds: Known["holds"]): readonly number[] {
  const ofModes = ["combine", "keepSymmetric", "toValues"].includes(instruction.kind);
  if (ofModes !== (holds === "modes")) return [];
  if (instruction.kind === "combine") return instruction.terms;
  if (instruction.kind === "arithmetic")
    return [instruction.left, instruction.right].flatMap((one) => ("slot" in one ? one.slot : []));
  return ["from" in instruction ? instruction.from : instruction.into];
}

/**
 * Removes the instructions that no output depends on. For example, the field u_t often appears in
 * no product.
 */
export function withoutDeadCode(
  instructions: readonly Instruction[],
  outputs: readonly number[],
  shared: readonly number[],
): Instruction[] {
  const live = { modes: new Set(outputs), values: new Set(shared) };
  return instructions
    .toReversed()
    .filter((instruction) => {
      const writesModes = ["combine", "keepSymmetric", "toModes"].includes(instruction.kind);
      if (!live[writesModes ? "modes" : "values"].has(instruction.into)) return false;
      for (const holds of ["modes", "values"] as const)
        for (const slot of slotsRead(instruction, holds)) live[holds].add(slot);
      return true;
    })
    .reverse();
}

/**
 * The iteration of a step returns to each of its seven nodes, so time-dependent vectors are cached
 * for this many times.
 */
const KEPT_TIMES = 7;

/**
 * Fills the time-independent vectors, and makes the function that fills the others for a given
 * time.
 */
export function knownWriter(
  known: readonly Known[],
  vectorOf: (one: Known) => Float64Array,
): (t: number) => void {
  for (const one of known) if (one.isSteady) one.write(0, vectorOf(one));
  const changing = known
    .filter(({ isSteady }) => !isSteady)
    .map((one) => ({ one, into: vectorOf(one), kept: vectors(KEPT_TIMES, vectorOf(one).length) }));
  const times = new Float64Array(KEPT_TIMES).fill(NaN);
  let oldest = 0;
  return (t) => {
    if (changing.length === 0) return;
    if (!times.includes(t)) {
      for (const { one, kept } of changing) one.write(t, kept[oldest]);
      times[oldest] = t;
      oldest = (oldest + 1) % KEPT_TIMES;
    }
    for (const { into, kept } of changing) into.set(kept[times.indexOf(t)]);
  };
}
