import { plainWorkspace } from "../numerics/workspace";

const MOST_TERMS = 10;
/**
 * The number of terms is chosen from a sample of about this many `entries`. That is repeated after
 * `soonest` vectors, or after this `fraction` of all vectors so far if that is more.
 */
const ORDER_SELECTION = { entries: 100, soonest: 4, fraction: 0.005 };

/**
 * Predicts the next of a smooth sequence of vectors by polynomial extrapolation of variable order.
 */
export class Extrapolation {
  /** The latest comes first. */
  private readonly earlier: Float64Array[];
  private count = 0;
  private terms = 0;
  private nextSelection = ORDER_SELECTION.soonest;
  private readonly weights = new Float64Array(MOST_TERMS);
  private readonly differences = new Float64Array(MOST_TERMS + 1);
  private readonly errors = new Float64Array(MOST_TERMS + 1);

  constructor(
    private readonly size: number,
    private readonly workspace = plainWorkspace,
  ) {
    this.earlier = workspace.take(MOST_TERMS + 1, size);
  }

  add(vector: Float64Array): void {
    const { earlier } = this;
    const oldest = earlier[MOST_TERMS];
    for (let j = MOST_TERMS; j > 0; j--) earlier[j] = earlier[j - 1];
    earlier[0] = oldest;
    oldest.set(vector);
    this.count++;
    if (this.count < this.nextSelection) return;
    this.terms = this.bestTerms();
    this.nextSelection += Math.max(
      ORDER_SELECTION.soonest,
      Math.floor(ORDER_SELECTION.fraction * this.count),
    );
  }

  /** With p terms, the guess is the vector that makes the p-th backward difference vanish. */
  writeGuess(into: Float64Array): void {
    const { terms, weights } = this;
    for (let j = 0, weight = terms; j < terms; j++, weight = (weight * (j - terms)) / (j + 1))
      weights[j] = weight;
    this.workspace.setSum(into, weights, this.earlier, terms);
  }

  /**
   * The p-th backward difference is the error that extrapolation from p terms would have made in
   * the latest vector.
   */
  private bestTerms(): number {
    const { differences, errors, size } = this;
    const known = Math.min(this.count, this.earlier.length);
    // An odd stride samples every kind of unknown where two or four kinds are interleaved.
    const stride = Math.floor(size / ORDER_SELECTION.entries) | 1;
    errors.fill(0);
    for (let i = 0; i < size; i += stride) {
      for (let j = 0; j < known; j++) differences[j] = this.earlier[j][i];
      for (let p = 0; p < known; p++) {
        errors[p] += Math.abs(differences[0]);
        for (let j = 0; j < known - p - 1; j++) differences[j] -= differences[j + 1];
      }
    }
    let best = 0;
    for (let p = 1; p < known; p++) if (errors[p] < errors[best]) best = p;
    return best;
  }
}
