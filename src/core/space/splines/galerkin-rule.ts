import { BandedMatrix } from "../../numerics/linear/banded-matrix";
import { SparseRows } from "../../numerics/linear/sparse-rows";
import { gaussRule } from "../../numerics/quadrature";
import { addScaled } from "../../numerics/vectors";
import { plainWorkspace } from "../../numerics/workspace";
import { memoized, type PointRule } from "../pointwise-terms";
import type { FieldLayout } from "./field-layout";
import type { SplineSpace } from "./spline-space";

/**
 * Gauss quadrature against every B-spline of a space, whatever the conditions at its ends. The matrix of one term is a
 * scalar band. In the band of a system the fields alternate, which keeps it narrow.
 */
export class GalerkinRule implements PointRule<SparseRows, SparseRows> {
  readonly layout: FieldLayout;
  readonly degree: number;
  readonly points: Float64Array;
  readonly test: SparseRows;
  readonly trial: (order: number) => SparseRows;
  /** The entries of the scalar band ∫ φᵢ ∂ₓ^order φⱼ. */
  readonly derivative: (order: number) => Float64Array;
  /** The number of diagonals on either side in the band of a system. */
  readonly reach: number;

  constructor(readonly space: SplineSpace) {
    const { elements, layout } = space;
    const { alive } = elements.basis;
    const gauss = gaussRule(alive);
    const places = elements.everywhere(gauss.points);
    const widths = elements.widths();
    this.layout = layout;
    this.degree = alive - 1;
    this.reach = alive * layout.width - 1;
    this.points = Float64Array.from(places, (place) => elements.xOf(place));
    this.trial = memoized((order) => elements.table(places, order));
    const { starts, columns, values } = this.trial(0);
    this.test = new SparseRows(places.length, (i, put) => {
      const weight = widths[places[i].element] * gauss.weights[i % alive];
      for (let at = starts[i]; at < starts[i + 1]; at++) put(columns[at], weight * values[at]);
    });
    this.derivative = memoized((order) => {
      const band = this.scalarBand();
      this.test.addTransposedProduct(1, undefined, this.trial(order), band);
      return band.entries;
    });
  }

  scalarBand(workspace = plainWorkspace): BandedMatrix {
    return new BandedMatrix(this.layout.size, this.degree, this.degree, undefined, workspace);
  }

  systemBand(): BandedMatrix {
    return new BandedMatrix(this.layout.size * this.layout.width, this.reach, this.reach);
  }

  /** The number of entries that the band of a system stores. */
  get bandLength(): number {
    return this.layout.size * this.layout.width * (3 * this.reach + 1);
  }

  /** Where the band of a system stores the entry in column 0 of a row. */
  rowStart(row: number): number {
    return this.reach * (3 * row + 1);
  }

  /** Adds scale times a scalar band to the block of a system's band that takes one field to one equation. */
  addBlock(
    band: Float64Array,
    row: number,
    column: number,
    scale: number,
    scalar: Float64Array,
  ): void {
    const { degree } = this;
    const { size, width } = this.layout;
    if (width === 1) return addScaled(band, scale, scalar);
    for (let i = 0; i < size; i++) {
      const [from, at] = [degree * (3 * i + 1), this.rowStart(i * width + row) + column];
      for (let j = Math.max(0, i - degree), last = Math.min(size - 1, i + degree); j <= last; j++)
        band[at + j * width] += scale * scalar[from + j];
    }
  }

  /** A scalar band as a matrix that multiplies vectors. */
  toSparse(scalar: Float64Array): SparseRows {
    const { degree } = this;
    const { size } = this.layout;
    return new SparseRows(size, (i, put) => {
      for (let j = Math.max(0, i - degree); j <= Math.min(size - 1, i + degree); j++)
        put(j, scalar[degree * (3 * i + 1) + j]);
    });
  }
}
