import type { VectorArithmetic } from "../../numerics/linear/repeated-solver";

export type Vectors = readonly Float64Array[];

/**
 * The arithmetic of an exponential rule. It works only on the vectors that it hands out, which have the
 * length of a state. `into` may be one of the vectors that are summed.
 */
export interface ModalKernel extends VectorArithmetic {
  /** into = Σ weights[j] · terms[j], mode by mode */
  sumProducts(into: Float64Array, weights: Vectors, terms: Vectors): void;
  /** `sumScaled` for terms that were taken together and are in that order, which spares looking up where each lies. */
  sumScaledBlock(into: Float64Array, scales: Float64Array, terms: Vectors): void;
  /** `sumProducts` for such weights and such terms, on top of `base`. */
  sumProductsBlock(into: Float64Array, weights: Vectors, terms: Vectors, base?: Float64Array): void;
  /** into[j] += scales[j] · vector, for such a list `into`. */
  addToEach(into: Vectors, scales: Float64Array, vector: Float64Array): void;
  /** into[n] = φ_n(span · exponents), mode by mode, for two to nine vectors that were taken together. */
  phiVectors(into: Vectors, exponents: Float64Array, span: number): void;
  /** Writes R, the part of the rate that comes from N and f. */
  remainder(state: Float64Array, t: number, into: Float64Array): void;
  /** Lets a later kernel have its memory. Nothing of it may be used afterwards. */
  readonly release?: () => void;
  /** A whole step of `time/etdrk4.ts` in one call, on weights and work vectors that were each taken together. It returns a bound on the new entries. */
  readonly etdrk4Step?: (weights: Vectors, work: Vectors) => number;
}
