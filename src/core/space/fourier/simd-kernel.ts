import { createTransformSimd } from "../../numerics/fft/simd-fft";
import type { VectorArithmetic } from "../../numerics/linear/repeated-solver";
import { words, type Simd, type SimdFunctions } from "../../numerics/simd";
import type { ModalKernel, Vectors } from "./modal-kernel";
import { pointwiseStep } from "./plain-program";
import { knownWriter, type Program, type Routine } from "./program";
import { remainderRoutine, vectorsFor, type Remainder } from "./remainder";
import {
  finalFactors,
  INSTRUCTION_WORDS,
  SimdProgram,
  type Buffer,
  type OwnStep,
} from "./simd-program";

/** The most terms in one sum of vectors. */
const MOST_TERMS = 32;
/** The series of the φ-functions need 1/n! for so many n. */
const FACTORIALS = 40;
const NO_FACTORS = { of: (): number => 1, isImaginary: false };

/** The kernel in WebAssembly, where that runs, for products on a grid of 4·2^a·3^b·5^c points. */
export function simdKernel(remainder: Remainder, vectorCount: number): ModalKernel | undefined {
  const programs = Object.values<Program>({ ...remainder });
  const [{ size, inputs, points, ownPoints }] = programs;
  const factors = "rate" in remainder ? finalFactors(remainder.rate) : undefined;
  const ownSteps: OwnStep[] = [];
  const translated = programs.map((program) => new SimdProgram(program, ownSteps, !!factors));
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
  for (const { instruction, values } of ownSteps)
    steps.push(pointwiseStep(instruction, (slot) => arrayOf(values[slot]), ownPoints));
  simd.planPrograms(8 * size, 8 * points, 8 * ownPoints);

  const routineOf = (program: Program): Routine => {
    const n = programs.indexOf(program);
    const code = codes[n].byteOffset;
    const writeKnown = knownWriter(program.known, (known) =>
      arrayOf(translated[n].bufferOf(known)),
    );
    return (given, t, into) => {
      writeKnown(t);
      simd.runProgram(code, given.byteOffset, into.byteOffset);
    };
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
 * Hands the terms of each sum to the kernel as lists in its memory. It is a class because the engine compiles the time
 * rules for the methods that they call, and would compile them again for the closures of each new run.
 */
class SimdKernel implements ModalKernel {
  readonly remainder: Routine;
  readonly etdrk4Step: ModalKernel["etdrk4Step"];
  readonly release: () => void;
  private readonly simd: SimdFunctions;
  private readonly arrays: Float64Array[];
  private readonly scales: Float64Array;
  private readonly addresses: Uint32Array;
  private readonly inverseFactorials: Float64Array;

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
    this.inverseFactorials = inverseFactorials;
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
              work[1].byteOffset - work[0].byteOffset,
              work[0].byteLength,
            );
  }

  take(count: number): Float64Array[] {
    return takeFrom(this.arrays, count);
  }

  dot(a: Float64Array, b: Float64Array): number {
    return this.simd.dot(a.byteOffset, b.byteOffset, a.length);
  }

  sumScaled(into: Float64Array, given: Float64Array, terms: Vectors): void {
    const { simd, scales, addresses } = this;
    for (let j = 0; j < terms.length; j++) {
      scales[j] = given[j];
      addresses[j] = terms[j].byteOffset;
    }
    simd.sumScaled(
      into.byteOffset,
      scales.byteOffset,
      addresses.byteOffset,
      terms.length,
      into.byteLength,
    );
  }

  sumProducts(into: Float64Array, weights: Vectors, terms: Vectors): void {
    const { simd, addresses } = this;
    for (let j = 0; j < terms.length; j++) {
      addresses[2 * j] = weights[j].byteOffset;
      addresses[2 * j + 1] = terms[j].byteOffset;
    }
    simd.sumProducts(into.byteOffset, addresses.byteOffset, terms.length, into.byteLength);
  }

  phiVectors(into: Vectors, exponents: Float64Array, span: number): void {
    this.simd.phiVectors(
      into[0].byteOffset,
      into[1].byteOffset - into[0].byteOffset,
      into.length - 1,
      exponents.byteOffset,
      span,
      this.inverseFactorials.byteOffset,
      exponents.byteLength,
    );
  }
}
