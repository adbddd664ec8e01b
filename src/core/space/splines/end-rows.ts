import type { Side } from "../../equations/ends";
import { addScaled, largest } from "../../numerics/vectors";
import type { GalerkinRule } from "./galerkin-rule";

/** A linear function of the splines that reach one end. Its weights go from the outermost spline inwards, and the fields alternate. */
export type Functional = Float64Array;

/**
 * Empirical: a weight below this fraction of a functional's largest is round-off. The outermost uniform spline has
 * 6e-6 of the largest.
 */
const NEGLIGIBLE = 1e-10;

/**
 * Makes room for the conditions at one end. Each takes the row of an outermost test function, and multiples of that
 * function are added to its neighbours, so that a given functional vanishes on all that remain.
 */
export class EndRows {
  /** For each condition: the place in a `Functional` of the row that it takes, or −1 if it depends on the others. */
  private readonly pivots: number[];
  /** The functionals in reduced echelon form. */
  private readonly reduced: Functional[];
  /** The index of each place in a vector of rows, and in a band. */
  private readonly inVector: Int32Array;
  private readonly inBand: Int32Array;

  constructor(
    private readonly rule: GalerkinRule,
    side: Side,
    choices: readonly (readonly Functional[])[],
  ) {
    const { width, pitch, size } = rule.layout;
    const places = new Int32Array((rule.degree + 1) * width);
    const splineAt = (place: number): number =>
      side === "left" ? Math.floor(place / width) : size - 1 - Math.floor(place / width);
    this.inVector = places.map((_, place) => (place % width) * pitch + splineAt(place));
    this.inBand = places.map((_, place) => splineAt(place) * width + (place % width));
    this.pivots = choices.map(() => -1);
    this.reduced = choices.map(() => new Float64Array(places.length));
    // Every condition has its first choice before any has its second, and one with few choices goes first.
    const order = [...choices.keys()].sort((a, b) => choices[a].length - choices[b].length);
    for (let rank = 0; choices.some((own, n) => this.pivots[n] < 0 && rank < own.length); rank++)
      for (const n of order)
        if (this.pivots[n] < 0 && rank < choices[n].length)
          this.include(n, choices[n][rank].slice());
  }

  /** Combines the rows of a vector as the test functions are combined, and clears those of the conditions. */
  reduceVector(rows: Float64Array): void {
    const { pivots, reduced, inVector } = this;
    for (let n = 0; n < pivots.length; n++) {
      if (pivots[n] < 0) continue;
      const value = rows[inVector[pivots[n]]];
      const weights = reduced[n];
      for (let i = 0; i < weights.length; i++) rows[inVector[i]] -= weights[i] * value;
    }
  }

  setValue(rows: Float64Array, condition: number, value: number): void {
    if (this.pivots[condition] >= 0) rows[this.inVector[this.pivots[condition]]] = value;
  }

  /** The same for the band of a system. Each condition's row then gets its functional. */
  reduceBand(band: Float64Array, conditions: readonly Functional[]): void {
    const { pivots, reduced, inBand, rule } = this;
    const { width, size } = rule.layout;
    pivots.forEach((pivot, n) => {
      if (pivot < 0) return;
      const from = rule.rowStart(inBand[pivot]);
      const spline = Math.floor(inBand[pivot] / width);
      const first = width * Math.max(0, spline - rule.degree);
      const beyond = width * Math.min(size, spline + rule.degree + 1);
      reduced[n].forEach((weight, place) => {
        if (weight === 0 || place === pivot) return;
        const at = rule.rowStart(inBand[place]);
        for (let j = first; j < beyond; j++) band[at + j] -= weight * band[from + j];
      });
      band.fill(0, from + first, from + beyond);
      conditions[n].forEach((weight, place) => (band[from + inBand[place]] = weight));
    });
  }

  /** One step of Gauss-Jordan elimination. The pivot is as far out as can be, which keeps the band's width. */
  private include(condition: number, functional: Functional): void {
    const { pivots, reduced } = this;
    const { width } = this.rule.layout;
    const floor = NEGLIGIBLE * largest(functional);
    pivots.forEach(
      (pivot, n) => pivot >= 0 && addScaled(functional, -functional[pivot], reduced[n]),
    );
    const first = functional.findIndex((weight) => Math.abs(weight) > floor);
    if (first < 0) return;
    const from = first - (first % width);
    let pivot = first;
    for (let place = first; place < from + width; place++)
      if (Math.abs(functional[place]) > Math.abs(functional[pivot])) pivot = place;
    const scaled = functional.fill(0, 0, from).map((weight) => weight / functional[pivot]);
    for (const other of reduced) addScaled(other, -other[pivot], scaled);
    pivots[condition] = pivot;
    reduced[condition] = scaled;
  }
}
