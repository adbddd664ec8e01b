import {
  fieldIn,
  isKnown,
  isOdd,
  linearTerms,
  multiplierKey,
  sumOfTerms,
  type LinearTerm,
  type Multiplier,
} from "../../equations/general/linear-terms";
import { paritiesOf } from "../../equations/general/parity";
import type { Problem, Sign } from "../../equations/problem";
import { compile } from "../../formula/evaluate";
import { fieldOf, type Field } from "../../formula/field";
import { toText } from "../../formula/plain-text";
import { namesIn, type Operator, type Tree } from "../../formula/tree";
import { cached } from "../../numerics/cached";
import { sharedRealFft } from "../../numerics/fft/shared-fft";
import { addScaled, setProducts } from "../../numerics/vectors";
import { sampleField, type Grid } from "../grid";
import { continuationOf, continueValues, type Continuation } from "./continuation";
import { symbolVector } from "./eigenmodes";
import {
  withoutDeadCode,
  type Instruction,
  type Known,
  type Operand,
  type Program,
} from "./program";

/** A sum of vectors of modes: the weight of each slot. */
export type Combination = readonly (readonly [slot: number, weight: Float64Array])[];

/** Where a program forms its products, and how many modes it keeps. */
export interface ProgramContext {
  readonly problem: Problem;
  readonly grid: Grid;
  readonly size: number;
  /**
   * Transforms each coefficient and forcing before it is sampled, for example to smooth its jumps.
   */
  readonly adapt?: (known: Field) => Field;
  /** Where M varies: the relative residual at which a solve with M may stop. */
  readonly solveTolerance?: () => number;
}

/** Whole powers up to this one are multiplied out. */
const MOST_FACTORS = 64;

export function weighted(weight: Float64Array | undefined, combination: Combination): Combination {
  if (!weight) return [];
  return combination.map(([slot, own]) => {
    const product = new Float64Array(own.length);
    setProducts(product, weight, own);
    return [slot, product];
  });
}

/**
 * Compiles formulas in the real fields into instructions, with common subexpressions computed once.
 */
export class ProgramWriter {
  /** The slot that holds each real field's modes. They are the inputs, unless others are named. */
  fields: readonly number[];
  private readonly instructions: Instruction[] = [];
  private readonly known: Known[] = [];
  private readonly shared: number[] = [];
  private readonly operands = new Map<Tree | string, Operand>();
  private readonly transforms = new Map<string, number>();
  private readonly continuation: Continuation;
  private readonly ones: Float64Array;
  private modeSlots: number;
  private valueSlots = 0;

  constructor(
    private readonly context: ProgramContext,
    private readonly inputs: number,
    private readonly outputs: number,
  ) {
    this.fields = Array.from({ length: inputs }, (_, slot) => slot);
    this.modeSlots = inputs + outputs;
    this.continuation = continuationOf(context.problem.symmetry, 0);
    this.ones = this.symbol([{ coefficient: 1, order: 0, operators: [] }]);
  }

  /** The program whose outputs are these sums. */
  finish(outputs: readonly Combination[]): Program {
    const slots = outputs.map((combination, n) => this.combine(combination, this.inputs + n));
    const instructions = withoutDeadCode(this.instructions, slots, this.shared);
    const { size, grid } = this.context;
    const { inputs, modeSlots, valueSlots, known, shared } = this;
    const points = this.continuation.copies * grid.intervals;
    return {
      size,
      points,
      ownPoints: grid.nodeCount,
      inputs,
      outputs: this.outputs,
      modeSlots,
      valueSlots,
      known,
      shared,
      instructions,
    };
  }

  /** Makes the program leave the values of a formula for its caller. */
  give(tree: Tree): void {
    this.shared.push(this.slotOf(this.valuesOf(tree)));
  }

  /** Makes the program take the values of this very node from its caller. */
  take(tree: Tree): void {
    this.shared.push(this.valueSlots);
    this.operands.set(tree, { slot: this.valueSlots++ });
  }

  slot(slot: number): Combination {
    return [[slot, this.ones]];
  }

  combine(combination: Combination, into = this.modeSlots++): number {
    const terms = [...new Set(combination.map(([slot]) => slot))];
    const weights = terms.map((term) => {
      const sum = new Float64Array(this.context.size);
      for (const [slot, weight] of combination) if (slot === term) addScaled(sum, 1, weight);
      return sum;
    });
    this.instructions.push({ kind: "combine", into, weights, terms });
    return into;
  }

  /** Forms a real field's modes, with only the entries that its symmetry allows. */
  field(index: number, combination: Combination): number {
    const into = this.combine(combination);
    const continuation = continuationOf(this.context.problem.symmetry, index);
    this.instructions.push({ kind: "keepSymmetric", into, continuation });
    return into;
  }

  /**
   * The modes of a sum of terms. Products under the same Fourier multiplier share one transform.
   * `sign` is the sum's parity, where that is known.
   */
  modesOf(terms: readonly LinearTerm[], sign?: Sign): Combination {
    const groups = new Map<string, LinearTerm[]>();
    for (const term of terms) {
      const key = String(fieldIn(term) ?? `product ${multiplierKey(term)}`);
      cached(groups, key, () => []).push(term);
    }
    return Array.from(groups.values(), (group) => {
      const [first] = group;
      const field = fieldIn(first);
      if (field !== undefined) return [this.fields[field], this.symbol(group)];
      // The first coefficient is folded into the symbol, which saves a pass if the group has only
      // one term.
      const product = sumOfTerms(
        group.map(({ coefficient, operand }) => ({
          coefficient: coefficient / first.coefficient,
          order: 0,
          operators: [],
          operand,
        })),
      );
      const changesParity =
        this.continuation.isMirrored && isOdd(first, this.context.problem.equation);
      return [
        this.transform(product, sign && changesParity ? (-sign as Sign) : sign),
        this.symbol([first]),
      ];
    });
  }

  /** The modes of a row's forcing. */
  forcing(forcing: Field, sign: Sign): Combination {
    const { copies, isMirrored } = this.continuation;
    const values = new Float64Array(copies * this.context.grid.intervals);
    const fft = sharedRealFft(values.length);
    const sampled = this.sampled(forcing);
    const slot = this.modeSlots++;
    const write = (t: number, into: Float64Array): void => {
      sampled.write(t, values);
      if (copies > 1) continueValues(values, isMirrored, sign);
      fft.toModes(values, into);
    };
    this.known.push({ slot, holds: "modes", isSteady: sampled.isSteady, write });
    return this.slot(slot);
  }

  private symbol(multipliers: readonly Multiplier[]): Float64Array {
    const { problem, grid, size } = this.context;
    return symbolVector(
      multipliers,
      problem.equation,
      this.continuation.copies * grid.length,
      size,
    );
  }

  private sampled(known: Field): Pick<Known, "isSteady" | "write"> {
    const { grid, adapt } = this.context;
    const names = known.boundingFormula ? namesIn(known.boundingFormula) : ["x", "t"];
    const field = adapt?.(known) ?? known;
    return {
      isSteady: !names.includes("t"),
      write: (t, into) =>
        void (names.includes("x") ? sampleField(field, grid, t, into) : into.fill(field(0, t))),
    };
  }

  private transform(product: Tree, wanted: Sign | undefined): number {
    const { equation, symmetry, domain } = this.context.problem;
    const { continuation, instructions } = this;
    const from = this.slotOf(this.valuesOf(product));
    const walls = continuation.isMirrored ? domain : undefined;
    const sign =
      wanted ??
      (symmetry && paritiesOf(product, equation, { signs: symmetry.signs, walls })[0]) ??
      1;
    return cached(this.transforms, `${from} ${sign}`, () => {
      if (continuation.copies > 1)
        instructions.push({
          kind: "continue",
          into: from,
          continuation: { ...continuation, sign },
        });
      const into = this.modeSlots++;
      instructions.push({ kind: "toModes", into, from });
      return into;
    });
  }

  private slotOf(operand: Operand): number {
    if ("slot" in operand) return operand.slot;
    const slot = this.valueSlots++;
    this.known.push({
      slot,
      holds: "values",
      isSteady: true,
      write: (_, into) => void into.fill(operand.constant),
    });
    return slot;
  }

  /** The vector of values that a key stands for. `write` fills it, the first time that it is asked for. */
  private once(key: string, write: (into: number) => void): Operand {
    return cached(this.operands, key, () => {
      const slot = this.valueSlots++;
      write(slot);
      return { slot };
    });
  }

  private valuesOf(tree: Tree): Operand {
    return cached(this.operands, tree, () => this.evaluate(tree));
  }

  private evaluate(tree: Tree): Operand {
    if (isKnown(tree)) {
      if (namesIn(tree).length === 0) return { constant: compile(tree)(0, 0) };
      return this.once(`known ${toText(tree)}`, (slot) =>
        this.known.push({ slot, holds: "values", ...this.sampled(fieldOf(tree)) }),
      );
    }
    if (tree.kind === "negate")
      return this.arithmetic("*", { constant: -1 }, this.valuesOf(tree.operand));
    if (tree.kind === "binary") return this.binary(tree);
    if (tree.kind === "call") return this.call(tree, this.valuesOf(tree.operand));
    const terms = linearTerms(tree);
    const combination = this.modesOf(terms);
    const key = terms.map((term) => [
      term.coefficient,
      multiplierKey(term),
      fieldIn(term) ?? JSON.stringify(this.valuesOf(term.operand)),
    ]);
    return this.once(key.join(";"), (into) => {
      const isBare = tree.kind === "u" && tree.orders.x === 0;
      const from = isBare ? combination[0][0] : this.combine(combination);
      this.instructions.push({ kind: "toValues", into, from });
    });
  }

  private call(tree: Tree & { kind: "call" }, operand: Operand): Operand {
    const call = { ...tree, written: undefined, operand: { kind: "name", name: "x" } } as const;
    const from = this.slotOf(operand);
    return this.once(`${toText(call)} ${from}`, (into) =>
      this.instructions.push({ kind: "call", into, call, from }),
    );
  }

  private binary({ operator, left, right }: Tree & { kind: "binary" }): Operand {
    const [a, b] = [this.valuesOf(left), this.valuesOf(right)];
    if (operator !== "^" || !("constant" in b)) return this.arithmetic(operator, a, b);
    if (b.constant === 0.5) return this.call({ kind: "call", name: "sqrt", operand: left }, a);
    const isWhole = Number.isInteger(b.constant) && b.constant > 0 && b.constant <= MOST_FACTORS;
    return isWhole ? this.power(a, b.constant) : this.arithmetic(operator, a, b);
  }

  private power(base: Operand, exponent: number): Operand {
    if (exponent === 1) return base;
    if (exponent % 2 === 1) return this.arithmetic("*", this.power(base, exponent - 1), base);
    const half = this.power(base, exponent / 2);
    return this.arithmetic("*", half, half);
  }

  private arithmetic(operator: Operator, left: Operand, right: Operand): Operand {
    return this.once(JSON.stringify([operator, left, right]), (into) =>
      this.instructions.push({ kind: "arithmetic", into, operator, left, right }),
    );
  }
}
