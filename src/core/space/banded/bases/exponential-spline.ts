import { InputError } from "../../../errors";
import { rounded } from "../../../wording";
import { polynomialPieces, type Basis } from "./basis";

/** Summing a piece's series loses a factor of exp(ph) to round-off, so ph is kept below this. */
const MOST_TENSION = 8;

/**
 * Uniform exponential B-splines, or splines under a tension p. Their pieces are combinations of
 * exp(±px) and the powers of x up to degree − 2; the cubic ones are McCartin's (1991). Those of degree
 * one are sinh(p(h − |x|)), and each further degree is a running mean over one element. The pieces
 * are held as Taylor series, which are exact to round-off and tend to the polynomials as p → 0.
 */
export function exponentialSplines(degree: number, h: number, tension: number): Basis {
  const theta = tension * h;
  if (theta > MOST_TENSION) {
    throw new InputError(
      `Exponential splines need the tension times h to be at most ${MOST_TENSION}, and here it is ${rounded(theta)}. Use less tension or more intervals.`,
      { field: "method.tension" },
    );
  }
  // With C = cosh(θs) and S = sinh(θs)/sinh θ, the rising piece is S, and the falling one is C − S·cosh θ.
  const slope = theta === 0 ? 1 : theta / Math.sinh(theta);
  const [rising, falling] = [
    [0, slope],
    [1, -slope * Math.cosh(theta)],
  ];
  for (let n = 2; n < 12 + 5 * theta; n++)
    for (const series of [rising, falling])
      series.push((series[n - 2] * theta ** 2) / (n * (n - 1)));
  let pieces = [falling, rising];
  for (let d = 2; d <= degree; d++) {
    const integrals = pieces.map((piece) => [0, ...piece.map((value, n) => value / (n + 1))]);
    const zero = integrals[0].map(() => 0);
    // Piece j is the integral of the lower piece j − 1 from 0 to s, and of piece j from s to 1.
    pieces = [...integrals, zero].map((own, j) =>
      own.map((value, n) =>
        n === 0
          ? own.reduceRight((sum, term) => sum + term)
          : (integrals[j - 1] ?? zero)[n] - value,
      ),
    );
  }
  return {
    alive: degree + 1,
    stride: 1,
    smoothness: degree - 1,
    evaluate: polynomialPieces(pieces, h),
  };
}
