import { intervalAt } from "../../numerics/binary-search";
import { bSplines } from "./bases/b-spline";
import type { Closure } from "../closure";
import { Elements, type ElementPoint } from "./elements";
import { createGrid, nodeAt, type Grid } from "../grid";

/** B-splines on knots of any spacing, which are repeated at the two ends of a bounded domain. */
export class GradedElements extends Elements {
  /** For each element, and each function alive on it, its coefficients in s from s⁰ up. */
  private readonly pieces: Float64Array;
  private readonly powers: Float64Array;

  /**
   * `breakpoints` are the distinct knots. `nodes` is the uniform grid on which the solution is
   * reported and measured.
   */
  constructor(
    private readonly degree: number,
    readonly breakpoints: Float64Array,
    private readonly nodes: Grid,
  ) {
    super(bSplines(degree, 1), createGrid(nodes, breakpoints.length - 1));
    const alive = degree + 1;
    this.powers = new Float64Array(alive);
    this.pieces = new Float64Array(this.grid.intervals * alive * alive);
    for (let element = 0; element < this.grid.intervals; element++) this.writePieces(element);
  }

  override xOf({ element, s }: ElementPoint): number {
    return this.breakpoints[element] + s * this.widthOf(element);
  }

  override widths(): Float64Array {
    return this.breakpoints.subarray(1).map((_, element) => this.widthOf(element));
  }

  override reader(closure: Closure | undefined): ReturnType<Elements["reader"]> {
    const one = new Float64Array(1);
    return {
      ...super.reader(closure),
      grid: this.nodes,
      valueAt: (state, x, order) => this.valuesAt(state, () => x, order, one)[0],
      sample: (state, nodes, order, into = new Float64Array(nodes.nodeCount)) =>
        this.valuesAt(state, (i) => nodeAt(nodes, i), order, into),
    };
  }

  protected override evaluateBasis({ element, s }: ElementPoint, order: number): void {
    const { values, pieces, powers } = this;
    const alive = values.length;
    const width = this.widthOf(element);
    // The derivative of each power of s.
    let factor = 1;
    for (let k = 1; k <= order; k++) factor *= k / width;
    for (let power = order; power < alive; power++) {
      powers[power] = factor;
      factor *= (s * (power + 1)) / (power + 1 - order);
    }
    for (let j = 0, at = (element * alive * alive) | 0; j < alive; j++, at += alive) {
      let sum = 0;
      for (let power = order; power < alive; power++) sum += pieces[at + power] * powers[power];
      values[j] = sum;
    }
  }

  private widthOf(element: number): number {
    return this.breakpoints[element + 1] - this.breakpoints[element];
  }

  /** Evaluates u at increasing points, as one polynomial on each element. */
  private valuesAt(
    state: Float64Array,
    xAt: (index: number) => number,
    order: number,
    into: Float64Array,
  ): Float64Array {
    const { breakpoints, pieces, degree, values: polynomial } = this;
    const last = breakpoints.length - 2;
    for (let i = 0; i < into.length;) {
      const element = intervalAt(breakpoints, xAt(i));
      const width = this.widthOf(element);
      polynomial.fill(0);
      for (let j = 0, at = (element * (degree + 1) ** 2) | 0; j <= degree; j++)
        for (let power = 0; power <= degree; power++)
          polynomial[power] += state[element + j] * pieces[at++];
      for (let power = order; power <= degree && order > 0; power++)
        polynomial[power] *= fallingFactorial(power, order) / width ** order;
      do {
        const s = (xAt(i) - breakpoints[element]) / width;
        let sum = 0;
        for (let power = degree; power >= order; power--) sum = sum * s + polynomial[power];
        into[i++] = sum;
      } while (i < into.length && (element === last || xAt(i) < breakpoints[element + 1]));
    }
    return into;
  }

  /** The recurrence of Cox and de Boor (1972), carried out on polynomials. */
  private writePieces(element: number): void {
    const { breakpoints, degree } = this;
    const alive = degree + 1;
    const own = this.pieces.subarray(element * alive * alive);
    const width = this.widthOf(element);
    const knot = (offset: number): number =>
      (breakpoints[Math.max(0, Math.min(breakpoints.length - 1, element + offset))] -
        breakpoints[element]) /
      width;
    own[0] = 1;
    for (let d = 1; d <= degree; d++) {
      for (let j = d - 1; j >= 0; j--) {
        const from = knot(j + 1 - d);
        const to = knot(j + 1);
        const inverse = 1 / (to - from);
        for (let power = d; power >= 0; power--) {
          const here = own[j * alive + power] * inverse;
          const raised = power > 0 ? own[j * alive + power - 1] * inverse : 0;
          own[(j + 1) * alive + power] += raised - from * here;
          own[j * alive + power] = to * here - raised;
        }
      }
    }
  }
}

/** n (n − 1) … with `count` factors */
function fallingFactorial(n: number, count: number): number {
  let product = 1;
  for (let i = 0; i < count; i++) product *= n - i;
  return product;
}
