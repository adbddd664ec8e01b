import { plainWorkspace } from "../numerics/workspace";

const MOST_TERMS = 10;
/** The number of terms is chosen again from about so many entries: after every few vectors, and less often as the sequence grows. */
const REVIEW = { entries: 100, soonest: 4, share: 0.005 };

/** Guesses the next of a smooth sequence of vectors, by the polynomial through as many earlier ones as serves best. */
export class Extrapolation {
  /** The latest comes first. */
  private readonly earlier: Float64Array[];
  private count = 0;
  private terms = 0;
  private nextReview = REVIEW.soonest;
  private readonly weights = new Float64Array(MOST_TERMS);
  private readonly differences = new Float64Array(MOST_TERMS + 1);
  private readonly misses = new Float64Array(MOST_TERMS + 1);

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
    if (this.count < this.nextReview) return;
    this.terms = this.bestTerms();
    this.nextReview += Math.max(REVIEW.soonest, Math.floor(REVIEW.share * this.count));
  }

  /** With p terms, the guess is the vector that makes the p-th backward difference vanish. */
  writeGuess(into: Float64Array): void {
    const { terms, weights } = this;
    for (let j = 0, weight = terms; j < terms; j++, weight = (weight * (j - terms)) / (j + 1))
      weights[j] = weight;
    this.workspace.setSum(into, weights, this.earlier, terms);
  }

  /** The p-th backward difference is by how much p terms would have missed the latest vector. */
  private bestTerms(): number {
    const { differences, misses, size } = this;
    const known = Math.min(this.count, this.earlier.length);
    // An odd stride meets every kind of unknown where two or four kinds alternate.
    const stride = Math.floor(size / REVIEW.entries) | 1;
    misses.fill(0);
    for (let i = 0; i < size; i += stride) {
      for (let j = 0; j < known; j++) differences[j] = this.earlier[j][i];
      for (let p = 0; p < known; p++) {
        misses[p] += Math.abs(differences[0]);
        for (let j = 0; j < known - p - 1; j++) differences[j] -= differences[j + 1];
      }
    }
    let best = 0;
    for (let p = 1; p < known; p++) if (misses[p] < misses[best]) best = p;
    return best;
  }
}
