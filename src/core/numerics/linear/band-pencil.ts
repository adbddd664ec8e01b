import { SimdWorkspace } from "../simd-workspace";
import type { Workspace } from "../workspace";
import { BandedMatrix } from "./banded-matrix";
import type { Complex } from "./complex-matrix";

/** The shape of a band that is stored as in `BandedMatrix`. */
interface Shape {
  readonly size: number;
  readonly lower: number;
  readonly upper: number;
}

/** The complex matrix A + zB, for real bands A and B of one shape. All vectors must come from its workspace. */
export interface BandPencil {
  factor(a: Float64Array, b: Float64Array, z: Complex): void;
  /** Replaces the real and imaginary parts of a right-hand side by those of the solution. */
  solve(re: Float64Array, im: Float64Array): void;
}

export function bandPencil(shape: Shape, workspace: Workspace): BandPencil {
  return (workspace instanceof SimdWorkspace && inKernel(shape, workspace)) || asRealBand(shape);
}

function inKernel({ size, lower, upper }: Shape, workspace: SimdWorkspace): BandPencil | undefined {
  const at = (vector: Float64Array): number => workspace.addressOf(vector);
  // The band is the longest array, so if it fits in the kernel's memory, the vectors taken before
  // it did too.
  const [records, work, band] = [1, 1, 2 * lower + upper + 1].map((width) =>
    at(workspace.take(1, 2 * size * width)[0]),
  );
  if (!band) return undefined;
  const { simd } = workspace;
  return {
    factor: (a, b, [re, im]) =>
      simd.factorComplexBand(band, records, size, lower, upper, at(a), at(b), re, im),
    solve: (re, im) =>
      simd.solveComplexBand(band, records, size, lower, upper, at(re), at(im), work),
  };
}

/** Each complex entry x + iy becomes the real block (x, −y; y, x). */
function asRealBand({ size, lower, upper }: Shape): BandPencil {
  const matrix = new BandedMatrix(2 * size, 2 * lower + 1, 2 * upper + 1);
  const values = new Float64Array(2 * size);
  return {
    factor(a, b, [re, im]) {
      const { entries, rowStarts } = matrix;
      entries.fill(0);
      for (let row = 0; row < size; row++) {
        const last = Math.min(size - 1, row + upper);
        for (let column = Math.max(0, row - lower); column <= last; column++) {
          const from = row * (2 * lower + upper) + lower + column;
          const top = rowStarts[2 * row] + 2 * column;
          const bottom = rowStarts[2 * row + 1] + 2 * column;
          entries[top] = entries[bottom + 1] = a[from] + re * b[from];
          entries[top + 1] = -(entries[bottom] = im * b[from]);
        }
      }
      matrix.factor();
    },
    solve(re, im) {
      for (let i = 0; i < size; i++) {
        values[2 * i] = re[i];
        values[2 * i + 1] = im[i];
      }
      matrix.solve(values);
      for (let i = 0; i < size; i++) {
        re[i] = values[2 * i];
        im[i] = values[2 * i + 1];
      }
    },
  };
}
