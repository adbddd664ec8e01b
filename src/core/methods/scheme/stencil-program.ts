// Compiles formulas between grid values into passes over whole vectors, which the kernel runs where it can.
import { isKnown } from "../../equations/general/linear-terms";
import { InputError } from "../../errors";
import { number, plus } from "../../formula/build";
import { compile, hasStepFactor } from "../../formula/evaluate";
import { toText } from "../../formula/plain-text";
import { namesIn, X, type Tree } from "../../formula/tree";
import { limits } from "../../limits";
import { cached } from "../../numerics/cached";
import { SimdWorkspace } from "../../numerics/simd-workspace";
import { plainWorkspace, type Workspace } from "../../numerics/workspace";
import { pointwiseStep } from "../../space/fourier/plain-program";
import { nodeAt, placeIn, type Grid } from "../../space/grid";
import { counted } from "../../wording";
import { mapLeaves, offsetOf, summands, valueOf } from "./grid-tree";

/** How often a vector changes: never, with t, with the levels that are known, or within the iteration of a step. */
export const CHANGES = { never: 0, withTime: 1, withLevels: 2, withIterate: 3 } as const;

type Pass = (t: number) => void;

/** A vector with an entry for each node and ghost node. */
interface Slot {
  readonly id: number;
  readonly changes: number;
  readonly operands: readonly Shifted[];
  /** Makes the pass that fills it from its operands. An input has none. */
  readonly bind?: (into: Float64Array, operands: Float64Array[]) => Pass;
}

interface Shifted {
  readonly slot: Slot;
  readonly shift: number;
}

interface Term {
  readonly coefficient: number;
  readonly factors: readonly Shifted[];
}

/** A formula's value at each node. */
export interface Output extends Shifted {
  /** Its value, if that is one number. */
  readonly constant?: number;
}

/** A sum's terms cancel if they leave less than this share of their sizes. */
const CANCELLED = 4 * Number.EPSILON;
const MOST_FACTORS = 8;
/** The kernel reads and writes whole cache lines. */
const LINE = 8;

const nameOf = ({ slot, shift }: Shifted, origin = 0): string => `${slot.id}@${shift - origin}`;
const changesOf = (factors: readonly Shifted[]): number =>
  Math.max(0, ...factors.map(({ slot }) => slot.changes));
const constantOf = (terms: readonly Term[]): number | undefined =>
  terms.some(({ factors }) => factors.length > 0) ? undefined : (terms[0]?.coefficient ?? 0);
const scaled = (terms: readonly Term[], by: number): Term[] =>
  by === 0
    ? []
    : terms.map(({ coefficient, factors }) => ({ coefficient: by * coefficient, factors }));
const inOrder = (a: Shifted, b: Shifted): number => a.slot.id - b.slot.id || a.shift - b.shift;

function collected(terms: readonly Term[]): Term[] {
  const sums = new Map<string, Term & { size: number }>();
  for (const { coefficient, factors } of terms) {
    const key = factors.map((factor) => nameOf(factor)).join();
    const old = sums.get(key) ?? { coefficient: 0, size: 0 };
    sums.set(key, {
      factors,
      coefficient: old.coefficient + coefficient,
      size: old.size + Math.abs(coefficient),
    });
  }
  return [...sums.values()].filter(
    ({ coefficient, size }) => !(Math.abs(coefficient) <= CANCELLED * size),
  );
}

/**
 * First `compile` every formula, then `allocate`, and then ask for vectors and routines. A part that appears at several
 * nodes of a stencil is computed once.
 */
export class StencilProgram {
  workspace: Workspace = plainWorkspace;
  private readonly slots = new Map<string, Slot>();
  private readonly outputs: Output[] = [];
  private readonly vectors = new Map<Slot, Float64Array>();
  private readonly passes = new Map<Slot, Pass>();
  private readonly length: number;

  /** The values at `iterated` are those that change within a step. */
  constructor(
    private readonly grid: Grid,
    private readonly margin: number,
    private readonly dt: number,
    private readonly hasWalls: boolean,
    private readonly iterated?: number,
  ) {
    this.length = grid.nodeCount + 2 * margin;
  }

  /** The formula must have numbers for h and dt. */
  compile(tree: Tree): Output {
    const terms = this.termsOf(tree);
    const output = { ...this.stored(terms), constant: constantOf(terms) };
    this.outputs.push(output);
    return output;
  }

  /** Makes the vectors, and leaves room in the workspace for `spare` more numbers. */
  allocate(spare: number): void {
    const slots = [...this.slots.values()].filter(({ bind }) => !bind);
    const needed = new Set([...slots, ...this.neededFor(this.outputs)]);
    const room = this.length + 2 * this.margin + LINE;
    if (needed.size * room > limits.schemeNumbers)
      throw new InputError(
        `On this grid the scheme needs ${counted(needed.size * room)} numbers in memory; the limit is ${counted(limits.schemeNumbers)}. Use fewer intervals.`,
        { field: "intervals" },
      );
    this.workspace = SimdWorkspace.of(0, needed.size * (room + 2 * LINE) + spare) ?? plainWorkspace;
    for (const slot of needed) this.vectors.set(slot, this.workspace.take(1, room)[0]);
    for (const slot of needed) {
      const operands = slot.operands.map((one) => this.view(one.slot, one.shift, this.length));
      const pass = slot.bind?.(this.view(slot, 0, this.length), operands);
      if (pass && slot.changes === CHANGES.never) pass(0);
      else if (pass) this.passes.set(slot, pass);
    }
  }

  /** A field's values at a level, with its ghost nodes. */
  input(field: number, level: number): Float64Array {
    const slot = this.slots.get(`${field} ${level}`);
    return slot ? this.view(slot, 0, this.length) : new Float64Array(this.length);
  }

  valuesOf({ slot, shift }: Output): Float64Array {
    return this.view(slot, this.margin + shift, this.grid.nodeCount);
  }

  /** Brings some outputs up to date, given that nothing has changed which changes less often than `least`. */
  routine(outputs: readonly Output[], least: number = CHANGES.withTime): Pass {
    const passes = this.neededFor(outputs).flatMap(
      (slot) => (slot.changes >= least && this.passes.get(slot)) || [],
    );
    return (t) => {
      for (let i = 0; i < passes.length; i++) passes[i](t);
    };
  }

  private view(slot: Slot, from: number, length: number): Float64Array {
    const vector = this.vectors.get(slot);
    if (!vector) throw new Error("The program has not been allocated.");
    return this.workspace.part(vector, from, length);
  }

  private neededFor(outputs: readonly Shifted[]): Slot[] {
    const needed = new Set(outputs.map(({ slot }) => slot));
    for (const { operands } of needed) for (const { slot } of operands) needed.add(slot);
    return [...needed].sort((a, b) => a.id - b.id);
  }

  /** The slot for an operation on some operands. It is stored from the leftmost of them, so that it reads only ahead. */
  private slot(
    operation: string,
    given: readonly Shifted[],
    bind?: Slot["bind"],
    changes = changesOf(given),
  ): Shifted {
    const shift = given.length > 0 ? Math.min(...given.map((one) => one.shift)) : 0;
    const key = operation + given.map((one) => ` ${nameOf(one, shift)}`).join("");
    const operands = given.map((one) => ({ slot: one.slot, shift: one.shift - shift }));
    return {
      slot: cached(this.slots, key, () => ({ id: this.slots.size, changes, operands, bind })),
      shift,
    };
  }

  private termsOf(tree: Tree): Term[] {
    return collected(
      summands(tree).flatMap(([by, operand]) => scaled(this.productOf(operand), by)),
    );
  }

  private productOf(tree: Tree): Term[] {
    const alone = (factor: Shifted): Term[] => [{ coefficient: 1, factors: [factor] }];
    if (tree.kind === "u") {
      const { field, j, n } = valueOf(tree);
      const changes = n === this.iterated ? CHANGES.withIterate : CHANGES.withLevels;
      return alone({ ...this.slot(`${field} ${n}`, [], undefined, changes), shift: j });
    }
    if (isKnown(tree))
      return namesIn(tree).length > 0
        ? alone(this.known(tree))
        : [{ coefficient: compile(tree)(0, 0), factors: [] }];
    if (tree.kind === "call") {
      const call = { ...tree, operand: X };
      return alone(
        this.slot(toText(call), [this.stored(this.termsOf(tree.operand))], (into, [from]) =>
          pointwiseStep(
            { kind: "call", into: 0, from: 1, call },
            (slot) => [into, from][slot],
            into.length,
          ),
        ),
      );
    }
    if (tree.kind !== "binary")
      throw new Error(`A scheme cannot have a node of the kind ${tree.kind}.`);
    const { operator } = tree;
    const [left, right] = [this.termsOf(tree.left), this.termsOf(tree.right)];
    const [a, b] = [constantOf(left), constantOf(right)];
    if (operator !== "^" && b !== undefined) return scaled(left, operator === "*" ? b : 1 / b);
    if (operator !== "^" && a === 0) return [];
    if (operator === "*" && a !== undefined) return scaled(right, a);
    if (operator === "*" && !hasStepFactor(tree)) return [this.multiplied([left, right])];
    if (operator === "^" && b !== undefined && Number.isInteger(b) && b > 0 && b <= MOST_FACTORS)
      return [this.multiplied(Array.from({ length: b }, () => left))];
    const operands = [this.stored(left), this.stored(right)];
    if (hasStepFactor(tree))
      // Where a `step` is 0, so is its product with anything.
      return alone(
        this.slot(`switched ${operator}`, operands, (into, [p, q]) => () => {
          for (let i = 0; i < into.length; i++)
            into[i] =
              p[i] === 0 ? 0 : operator === "/" ? p[i] / q[i] : q[i] === 0 ? 0 : p[i] * q[i];
        }),
      );
    return alone(
      this.slot(operator, operands, (into, [p, q]) =>
        pointwiseStep(
          { kind: "arithmetic", operator, into: 0, left: { slot: 1 }, right: { slot: 2 } },
          (slot) => [into, p, q][slot],
          into.length,
        ),
      ),
    );
  }

  private multiplied(sums: readonly Term[][]): Term {
    const terms = sums.map((sum): Term => {
      if (sum.length === 1 && sum[0].factors.length <= MOST_FACTORS) return sum[0];
      const { coefficient = 0 } = sum[0] ?? {};
      const unit = sum.map((term) => ({ ...term, coefficient: term.coefficient / coefficient }));
      return { coefficient, factors: [this.stored(unit)] };
    });
    return {
      coefficient: terms.reduce((product, { coefficient }) => product * coefficient, 1),
      factors: terms.flatMap(({ factors }) => factors).sort(inOrder),
    };
  }

  /** A vector that holds a sum. Terms that the iteration does not change are summed apart, and so only once in a step. */
  private stored(given: readonly Term[]): Shifted {
    if (given.length === 1 && given[0].coefficient === 1 && given[0].factors.length === 1)
      return given[0].factors[0];
    const steady = given.filter(({ factors }) => changesOf(factors) < CHANGES.withIterate);
    const terms =
      steady.length > 1 && steady.length < given.length
        ? [
            { coefficient: 1, factors: [this.stored(steady)] },
            ...given.filter((term) => !steady.includes(term)),
          ]
        : given.map((term) =>
            term.factors.length > 0 ? term : { ...term, factors: [this.known(number(1))] },
          );
    const operation = terms.map(({ coefficient, factors }) => `${coefficient}:${factors.length}`);
    return this.slot(
      `sum ${operation.join()}`,
      terms.flatMap(({ factors }) => factors),
      (into, operands) => {
        const { workspace } = this;
        let next = 0;
        const parts = terms.map(({ coefficient, factors }) => ({
          coefficient,
          chosen: factors.map(() => next++),
        }));
        const linear = parts.filter(({ chosen }) => chosen.length === 1);
        const products = parts.filter(({ chosen }) => chosen.length > 1);
        const scales = Float64Array.from(linear, ({ coefficient }) => coefficient);
        const summed = linear.map(({ chosen }) => operands[chosen[0]]);
        return () => {
          if (summed.length > 0) workspace.setSum(into, scales, summed, summed.length);
          else into.fill(0);
          for (let i = 0; i < products.length; i++)
            workspace.addProduct(into, products[i].coefficient, operands, products[i].chosen);
        };
      },
    );
  }

  /** A function of x and t. Beyond a periodic end or a wall it has the value at the image of x. */
  private known(tree: Tree): Shifted {
    const { grid, margin, dt, hasWalls } = this;
    const shifts: number[] = [];
    const formula = mapLeaves(tree, (leaf) => {
      const { j, n } = offsetOf(leaf);
      if (leaf.kind === "name" && leaf.name === "t") return plus(leaf, number(n * dt));
      if (!shifts.includes(j)) shifts.push(j);
      return { kind: "u", orders: { x: shifts.indexOf(j), t: 0 } };
    });
    const isSteady = !namesIn(tree).includes("t");
    const imageOf = (x: number): number =>
      grid.isPeriodic ? placeIn(grid, x) : hasWalls ? 2 * placeIn(grid, x) - x : x;
    const bind: Slot["bind"] = (into) => {
      const local = shifts.map(() => 0);
      const evaluate = compile(formula, local);
      const places = shifts.map((j) => into.map((_, i) => imageOf(nodeAt(grid, i - margin + j))));
      let latest = NaN;
      return (t) => {
        if (t === latest) return;
        latest = t;
        if (shifts.length === 0) return void into.fill(evaluate(0, t));
        for (let i = 0; i < into.length; i++) {
          for (let k = 0; k < places.length; k++) local[k] = places[k][i];
          into[i] = evaluate(0, t);
        }
      };
    };
    return this.slot(
      `known ${toText(formula)} ${shifts.join()}`,
      [],
      bind,
      isSteady ? CHANGES.never : CHANGES.withTime,
    );
  }
}
