import { createTransformSimd } from "../../numerics/fft/simd-fft";
import type { VectorArithmetic } from "../../numerics/linear/repeated-solver";
import { pitchOf, type Simd } from "../../numerics/simd";
import { words, type SimdFunctions } from "../../numerics/simd-functions";
import type { ModalKernel, Vectors } from "./modal-kernel";
import { pointwiseStep } from "./plain-program";
import { knownWriter, type Program, type Routine, type SharingRoutine } from "./program";
import { programsOf, remainderRoutine, vectorsFor, type Remainder } from "./remainder";
import {
  finalFactors,
  INSTRUCTION_WORDS,
  SimdProgram,
  type Buffer,
  type CallBackStep,
} from "./simd-program";

/** The most terms in one sum of vectors. */
const MOST_TERMS = 32;
/** The series of the φ-functions need 1/n! for so many n. */
const FACTORIALS = 40;
const NO_FACTORS = { of: (): number => 1, isImaginary: false };

/** The kernel in WebAssembly, where that runs, for products on a grid of 4·2^a·3^b·5^c points. */
export function simdKernel(remainder: Remainder, vectorCount: number): ModalKernel | undefined {
  const programs = programsOf(remainder);
  const [{ size, inputs, points, ownPoints }] = programs;
  const factors = "rate" in remainder ? finalFactors(remainder.rate) : undefined;
  const callBacks: CallBackStep[] = [];
  const translated = programs.map((program) => new SimdProgram(program, callBacks, !!factors));
  const buffers = translated.flatMap((program) => [...program.buffers]);
  const steps: (() => void)[] = [];
  const made = createTransformSimd(
    points,
    factors ?? NO_FACTORS,
    [
      ...[MOST_TERMS, MOST_TERMS, FACTORIALS],
      ...translated.map(({ instructions }) => (INSTRUCTION_WORDS * instructions.length) / 2),
      ...buffers.map(({ length }) => length),
      ...new Array<number>(vectorCount + vectorsFor(remainder)).fill(inputs * size),
    ],
    (step) => steps[step](),
  );
  if (!made) return undefined;
  const { simd, arrays } = made;
  const [tables, codes, placed] = [3, programs.length, buffers.length].map((count) =>
    takeFrom(arrays, count),
  );
  const arrayOf = (buffer: Buffer): Float64Array => placed[buffers.indexOf(buffer)];
  buffers.forEach(({ content }, n) => content && placed[n].set(content));
  translated.forEach((program, n) => program.encode(words(codes[n]), arrayOf));
  for (const { instruction, values } of callBacks)
    steps.push(pointwiseStep(instruction, (slot) => arrayOf(values[slot]), ownPoints));
  simd.planPrograms(8 * size, 8 * points, 8 * ownPoints);

  const routineOf = (program: Program): SharingRoutine => {
    const n = programs.indexOf(program);
    const code = codes[n].byteOffset;
    const writeKnown = knownWriter(program.known, (known) =>
      arrayOf(translated[n].bufferOf(known)),
    );
    const routine: Routine = (given, t, into) => {
      writeKnown(t);
      simd.runProgram(code, given.byteOffset, into.byteOffset);
    };
    const shared = program.shared.map((slot) =>
      arrayOf(translated[n].bufferOf({ holds: "values", slot })),
    );
    return Object.assign(routine, { shared });
  };
  const isSteady = "rate" in remainder && remainder.rate.known.every((known) => known.isSteady);
  return new SimdKernel(
    made,
    tables,
    (arithmetic) => remainderRoutine(remainder, routineOf, arithmetic),
    isSteady ? codes[0].byteOffset : undefined,
  );
}

function takeFrom(arrays: Float64Array[], count: number): Float64Array[] {
  if (count > arrays.length) throw new Error("the kernel has run out of vectors");
  return arrays.splice(0, count);
}

/**
 * Passes the terms of each sum to the kernel as lists in its memory. It is a class because the
 * engine optimises the time rules for the methods that they call, and would recompile them for the
 * closures of each new run.
 */
class SimdKernel implements ModalKernel {
  readonly remainder: Routine;
  readonly etdrk4Step: ModalKernel["etdrk4Step"];
  readonly release: () => void;
  private readonly simd: SimdFunctions;
  private readonly arrays: Float64Array[];
  private readonly scales: Float64Array;
  private readonly addresses: Uint32Array;
  private readonly scalesAt: number;
  private readonly addressesAt: number;
  private readonly factorialsAt: number;
  /** The bytes of a vector, and from one to the next. */
  private readonly bytes: number;
  private readonly pitch: number;

  /** `steadyProgram` is the address of the program for R, if that does not depend on t. */
  constructor(
    { simd, arrays, release }: Simd,
    [scales, addresses, inverseFactorials]: Vectors,
    remainderOn: (arithmetic: VectorArithmetic) => Routine,
    steadyProgram?: number,
  ) {
    this.simd = simd;
    this.arrays = arrays;
    this.release = release;
    this.scales = scales;
    this.addresses = words(addresses);
    this.scalesAt = scales.byteOffset;
    this.addressesAt = addresses.byteOffset;
    this.factorialsAt = inverseFactorials.byteOffset;
    this.bytes = arrays[0]?.byteLength ?? 0;
    this.pitch = pitchOf(arrays[0]?.length ?? 0);
    for (let n = 0, factorial = 1; n < FACTORIALS; factorial *= ++n)
      inverseFactorials[n] = 1 / factorial;
    this.remainder = remainderOn(this);
    this.etdrk4Step =
      steadyProgram === undefined
        ? undefined
        : (weights, work) =>
            simd.etdrk4Step(
              steadyProgram,
              weights[0].byteOffset,
              work[0].byteOffset,
              this.pitch,
              this.bytes,
            );
  }

  take(count: number): Float64Array[] {
    return takeFrom(this.arrays, count);
  }

  dot(a: Float64Array, b: Float64Array): number {
    return this.simd.dot(a.byteOffset, b.byteOffset, a.length);
  }

  sumScaled(into: Float64Array, scales: Float64Array, terms: Vectors): void {
    for (let j = 0; j < terms.length; j++) this.addresses[j] = terms[j].byteOffset;
    this.sumListed(into, scales, terms.length);
  }

  sumScaledBlock(into: Float64Array, scales: Float64Array, terms: Vectors): void {
    const first = terms[0].byteOffset;
    for (let j = 0; j < terms.length; j++) this.addresses[j] = first + j * this.pitch;
    this.sumListed(into, scales, terms.length);
  }

  sumProducts(into: Float64Array, weights: Vectors, terms: Vectors): void {
    const { addresses } = this;
    for (let j = 0; j < terms.length; j++) {
      addresses[2 * j] = weights[j].byteOffset;
      addresses[2 * j + 1] = terms[j].byteOffset;
    }
    this.simd.sumProducts(into.byteOffset, this.addressesAt, terms.length, 0, this.bytes);
  }

  sumProductsBlock(
    into: Float64Array,
    weights: Vectors,
    terms: Vectors,
    base?: Float64Array,
  ): void {
    const { addresses, pitch } = this;
    const firstWeight = weights[0].byteOffset;
    const firstTerm = terms[0].byteOffset;
    for (let j = 0; j < terms.length; j++) {
      addresses[2 * j] = firstWeight + j * pitch;
      addresses[2 * j + 1] = firstTerm + j * pitch;
    }
    this.simd.sumProducts(
      into.byteOffset,
      this.addressesAt,
      terms.length,
      base?.byteOffset ?? 0,
      this.bytes,
    );
  }

  addToEach(into: Vectors, scales: Float64Array, vector: Float64Array): void {
    const { simd, pitch, scalesAt, bytes } = this;
    for (let j = 0; j < into.length; j++) this.scales[j] = scales[j];
    simd.addToEach(into[0].byteOffset, pitch, scalesAt, into.length, vector.byteOffset, bytes);
  }

  phiVectors(into: Vectors, exponents: Float64Array, span: number): void {
    const { simd, pitch, factorialsAt, bytes } = this;
    simd.phiVectors(
      into[0].byteOffset,
      pitch,
      into.length - 1,
      exponents.byteOffset,
      span,
      factorialsAt,
      bytes,
    );
  }

  private sumListed(into: Float64Array, scales: Float64Array, count: number): void {
    for (let j = 0; j < count; j++) this.scales[j] = scales[j];
    this.simd.sumScaled(into.byteOffset, this.scalesAt, this.addressesAt, count, this.bytes);
  }
}
