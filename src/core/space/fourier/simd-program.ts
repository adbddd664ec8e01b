// Translates a program into the instructions of kernel/program.ts.
import { cached } from "../../numerics/cached";
import type { Factors } from "../../numerics/fft/simd-plan";
import { OPERATIONS } from "../../numerics/simd-functions";
import type { Continuation } from "./continuation";
import { slotsRead, type Instruction, type Known, type Operand, type Program } from "./program";

export const INSTRUCTION_WORDS = 6;
const FROM_INPUTS = 1;
const FROM_OUTPUTS = 2;
const BYTES = Float64Array.BYTES_PER_ELEMENT;

/** A vector that has no address in the kernel's memory yet. */
export interface Buffer {
  readonly length: number;
  readonly content?: ArrayLike<number>;
}

/** A 32-bit word of an instruction: a number, or an address relative to a buffer. */
type Word = number | { readonly buffer: Buffer; readonly offset: number };

/** An instruction that runs in TypeScript, with the buffers of the slots of values that it uses. */
export interface CallBackStep {
  readonly instruction: Instruction & { kind: "arithmetic" | "call" };
  readonly values: Readonly<Record<number, Buffer>>;
}

type Arithmetic = Instruction & { kind: "arithmetic" };

const at = (buffer: Buffer, offset = 0): Word => ({ buffer, offset });
const holding = (content: ArrayLike<number>): Word => at({ length: content.length, content });

/**
 * If a program ends with its only forward transform and then one real or imaginary weight, the
 * transform can apply that weight itself. This saves a pass for every equation like KdV.
 */
export function finalFactors({ instructions }: Program): Factors | undefined {
  const [transform, last] = instructions.slice(-2);
  if (transform?.kind !== "toModes" || last?.kind !== "combine") return undefined;
  if (instructions.some((other) => other !== transform && other.kind === "toModes"))
    return undefined;
  if (last.terms.length !== 1 || last.terms[0] !== transform.into) return undefined;
  const [weight] = last.weights;
  const part = solePart(weight);
  const isImaginary = part === "imaginary";
  return part && { of: (mode) => weight[2 * mode + Number(isImaginary)] ?? 0, isImaginary };
}

/** Whether complex numbers are all real or all imaginary, to round-off. */
function solePart(numbers: Float64Array): "real" | "imaginary" | undefined {
  let [areReal, areImaginary] = [true, true];
  for (let i = 0; i < numbers.length; i += 2) {
    areReal &&= Math.abs(numbers[i + 1]) <= Number.EPSILON * Math.abs(numbers[i]);
    areImaginary &&= Math.abs(numbers[i]) <= Number.EPSILON * Math.abs(numbers[i + 1]);
  }
  return areReal ? "real" : areImaginary ? "imaginary" : undefined;
}

function isSlot(operand: Operand, slot: number): boolean {
  return "slot" in operand && operand.slot === slot;
}

/**
 * Whether an instruction is a product that the next one adds to something else, so that the two can
 * be one multiply-add.
 */
function isFusable(product: Instruction, next: Instruction | undefined): product is Arithmetic {
  if (product.kind !== "arithmetic" || next?.kind !== "arithmetic") return false;
  const isOneTerm = isSlot(next.left, product.into) !== isSlot(next.right, product.into);
  return product.operator === "*" && next.operator === "+" && isOneTerm;
}

/**
 * A program encoded for the kernel. A buffer of values is reused after its last read, to stay in
 * the cache.
 */
export class SimdProgram {
  readonly instructions: Word[][] = [];
  private readonly modes = new Map<number, Buffer>();
  private readonly values = new Map<number, Buffer>();
  private readonly free: Buffer[] = [];
  /** A product that is formed in the same pass as the sum after it. */
  private fusedProduct?: Arithmetic;

  /** `callBacks` is shared by the programs of one kernel. With `hasFactors`, its transform applies the `finalFactors`. */
  constructor(
    private readonly program: Program,
    private readonly callBacks: CallBackStep[],
    hasFactors: boolean,
  ) {
    const instructions = hasFactors ? withFactors(program.instructions) : program.instructions;
    const lastRead = new Map<number, number>();
    instructions.forEach((one, n) =>
      slotsRead(one, "values").forEach((slot) => lastRead.set(slot, n)),
    );
    for (const known of program.known) {
      this.bufferOf(known);
      if (known.holds === "values") lastRead.delete(known.slot);
    }
    for (const slot of program.shared) {
      this.valuesIn(slot);
      lastRead.delete(slot);
    }
    instructions.forEach((instruction, n) => {
      const dead = new Set(
        slotsRead(instruction, "values").filter((slot) => lastRead.get(slot) === n),
      );
      for (const slot of dead) this.free.push(this.valuesIn(slot));
      if (lastRead.get(instruction.into) === n + 1 && isFusable(instruction, instructions[n + 1]))
        this.fusedProduct = instruction;
      else this.translate(instruction, dead.size > 0);
    });
    this.write("end");
  }

  /** All the vectors that it needs. */
  get buffers(): Set<Buffer> {
    const named = this.instructions
      .flat()
      .flatMap((word) => (typeof word === "number" ? [] : word.buffer));
    return new Set([...this.modes.values(), ...this.values.values(), ...named]);
  }

  bufferOf({ holds, slot }: Pick<Known, "holds" | "slot">): Buffer {
    return holds === "values" ? this.valuesIn(slot) : this.ownModes(slot);
  }

  /** Writes the instructions, once `arrayOf` knows where each buffer is. */
  encode(into: Uint32Array, arrayOf: (buffer: Buffer) => Float64Array): void {
    const valueOf = (word: Word): number =>
      typeof word === "number" ? word : arrayOf(word.buffer).byteOffset + word.offset;
    this.instructions.forEach((words, n) => into.set(words.map(valueOf), INSTRUCTION_WORDS * n));
  }

  private translate(instruction: Instruction, isLastUse: boolean): void {
    const { into } = instruction;
    switch (instruction.kind) {
      case "combine":
        return this.combine(instruction);
      case "keepSymmetric":
        return this.keepSymmetric(into, instruction.continuation);
      case "continue": {
        const { isMirrored, sign } = instruction.continuation;
        return this.write(
          isMirrored ? "reflect" : "repeat",
          at(this.valuesIn(into)),
          holding([sign]),
        );
      }
      case "toValues":
        return this.write("toValues", at(this.valuesIn(into)), this.modesIn(instruction.from));
      case "toModes":
        return this.write(
          "toModes",
          this.modesIn(into),
          this.overwritable(instruction.from, isLastUse),
        );
      case "arithmetic":
        return this.arithmetic(instruction);
      case "call": {
        const { call, from } = instruction;
        if (!OPERATIONS.includes(call.name)) return this.callBack(instruction);
        return this.write(call.name, at(this.valuesIn(into)), at(this.valuesIn(from)));
      }
    }
  }

  private combine({ into, weights, terms }: Instruction & { kind: "combine" }): void {
    const sum = this.modesIn(into);
    const products = terms.map((term, j) => [holding(weights[j]), this.modesIn(term)]);
    const [first, second, ...others] = products;
    if (!first) return this.write("clear", sum, BYTES, BYTES * this.program.size);
    if (!second) return this.write("setProduct", sum, ...first);
    const parts = weights.slice(0, 2).map((weight) => solePart(weight.subarray(2)));
    if (parts.includes("real") && parts.includes("imaginary")) {
      const inOrder = parts[0] === "real" ? [...first, ...second] : [...second, ...first];
      this.write("setRealAndImaginary", sum, ...inOrder);
    } else this.write("setTwoProducts", sum, ...first, ...second);
    for (const product of others) this.write("addProduct", sum, ...product);
  }

  private keepSymmetric(slot: number, { copies, isMirrored, sign }: Continuation): void {
    const { size } = this.program;
    const clear = (first: number, stride: number): void =>
      this.write(
        "clear",
        this.modesIn(slot, first),
        BYTES * stride,
        BYTES * Math.max(0, size - first),
      );
    clear(1, size);
    if (isMirrored) clear(sign > 0 ? 1 : 0, 2);
    else if (copies > 1) for (const first of sign > 0 ? [2, 3] : [0, 1]) clear(first, 4);
  }

  private arithmetic(instruction: Arithmetic): void {
    const { into, operator, left, right } = instruction;
    if (operator === "^") return this.callBack(instruction);
    const result = at(this.valuesIn(into));
    const { fusedProduct } = this;
    this.fusedProduct = undefined;
    if (fusedProduct) {
      const other = isSlot(left, fusedProduct.into) ? right : left;
      const [isScaling, factors] = this.factors(fusedProduct);
      return this.write(
        isScaling ? "scaleAndAdd" : "multiplyAndAdd",
        result,
        ...factors,
        this.operand(other),
      );
    }
    if (operator !== "*")
      return this.write(operator, result, this.operand(left), this.operand(right));
    const [isScaling, factors] = this.factors(instruction);
    this.write(isScaling ? "scale" : "*", result, ...factors);
  }

  private factors({ left, right }: Arithmetic): [isScaling: boolean, factors: Word[]] {
    const [first, second] = "constant" in left ? [right, left] : [left, right];
    return "constant" in second
      ? [true, [this.operand(first), holding([second.constant])]]
      : [false, [this.operand(first), this.operand(second)]];
  }

  private operand(operand: Operand): Word {
    if ("slot" in operand) return at(this.valuesIn(operand.slot));
    return holding(new Float64Array(this.program.points).fill(operand.constant));
  }

  private callBack(instruction: CallBackStep["instruction"]): void {
    const slots = [instruction.into, ...slotsRead(instruction, "values")];
    const values = Object.fromEntries(slots.map((slot) => [slot, this.valuesIn(slot)]));
    this.write("callBack", 0, this.callBacks.push({ instruction, values }) - 1);
  }

  /** The forward transform overwrites its values, so it gets a copy of those that are still needed. */
  private overwritable(slot: number, isLastUse: boolean): Word {
    if (isLastUse) return at(this.valuesIn(slot));
    if (this.free.length === 0) this.free.push({ length: this.program.points });
    const copy = at(this.free[this.free.length - 1]);
    this.write("copy", copy, at(this.valuesIn(slot)));
    return copy;
  }

  private valuesIn(slot: number): Buffer {
    return cached(this.values, slot, () => this.free.pop() ?? { length: this.program.points });
  }

  private modesIn(slot: number, entry = 0): Word {
    const { size, inputs, outputs } = this.program;
    if (slot < inputs) return BYTES * (slot * size + entry) + FROM_INPUTS;
    if (slot < inputs + outputs) return BYTES * ((slot - inputs) * size + entry) + FROM_OUTPUTS;
    return at(this.ownModes(slot), BYTES * entry);
  }

  private ownModes(slot: number): Buffer {
    return cached(this.modes, slot, () => ({ length: this.program.size }));
  }

  private write(operation: string, ...operands: Word[]): void {
    this.instructions.push([OPERATIONS.indexOf(operation), ...operands]);
  }
}

/** The last transform writes the output itself. */
function withFactors(instructions: readonly Instruction[]): Instruction[] {
  const [transform, last] = instructions.slice(-2);
  return [...instructions.slice(0, -2), { ...transform, into: last.into }];
}
