/**
 * Functions that repeat from element to element of a uniform grid. Lets a basis stand in for any
 * other: a space never asks which one it has.
 */
export interface Basis {
  /** How many functions are alive, that is nonzero, on one element. */
  readonly alive: number;
  /**
   * How many unknowns each element adds, which is the number of functions whose support ends with
   * it.
   */
  readonly stride: number;
  /** Highest derivative that is continuous across elements. */
  readonly smoothness: number;
  /** Writes the `order`-th x-derivative of each function alive at s, which runs from 0 to 1 across an element. */
  evaluate(s: number, order: number, into: Float64Array): void;
}

/** Evaluates functions that are polynomials in s, given by their coefficients from s⁰ up. */
export function polynomialPieces(
  pieces: readonly (readonly number[])[],
  h: number,
): Basis["evaluate"] {
  const derivatives = [pieces];
  return (s, order, into) => {
    for (let n = derivatives.length; n <= order; n++) {
      derivatives[n] = derivatives[n - 1].map((piece) =>
        piece.slice(1).map((value, power) => (value * (power + 1)) / h),
      );
    }
    for (let j = 0; j < pieces.length; j++) {
      const piece = derivatives[order][j];
      let sum = 0;
      for (let power = piece.length - 1; power >= 0; power--) sum = sum * s + piece[power];
      into[j] = sum;
    }
  };
}
