import type { VectorArithmetic } from "../../numerics/linear/repeated-solver";

export type Vectors = readonly Float64Array[];

/**
 * The arithmetic of an exponential integrator. It works only on the vectors that it allocates,
 * which have the length of a state. A block is a list of vectors from one call of `take`, in their
 * order. `into` may be one of the vectors that are summed.
 */
export interface ModalKernel extends VectorArithmetic {
  /** into = Σ weights[j] · terms[j], mode by mode */
  sumProducts(into: Float64Array, weights: Vectors, terms: Vectors): void;
  /** `sumScaled` for a block of terms, which saves looking up each address. */
  sumScaledBlock(into: Float64Array, scales: Float64Array, terms: Vectors): void;
  /** into = base + Σ weights[j] · terms[j], for a block of weights and a block of terms. */
  sumProductsBlock(into: Float64Array, weights: Vectors, terms: Vectors, base?: Float64Array): void;
  /** into[j] += scales[j] · vector, for a block `into`. */
  addToEach(into: Vectors, scales: Float64Array, vector: Float64Array): void;
  /** into[n] = φ_n(span · exponents), mode by mode, for a block of two to nine vectors. */
  phiVectors(into: Vectors, exponents: Float64Array, span: number): void;
  /** Writes R(c, t), the part of c′ that is not λc. */
  remainder(state: Float64Array, t: number, into: Float64Array): void;
  /** Returns its memory for reuse. Nothing of it may be used afterwards. */
  readonly release?: () => void;
  /**
   * A whole step of `time/etdrk4.ts` in one call, on a block of weights and a block of work
   * vectors. It returns a bound on the new entries.
   */
  readonly etdrk4Step?: (weights: Vectors, work: Vectors) => number;
}
