import { substitute } from "../../formula/evaluate";
import { fieldOf, type Field } from "../../formula/field";
import { parseFormula } from "../../formula/parse";
import { nodesOn, type Grid } from "../grid";

/** Each kernel as a formula in the squared distance R and the shape c, with a shape that is well conditioned for spacing h. */
export const kernels = {
  multiquadric: { formula: "sqrt(R + c^2)", shapeFor: (h: number): number => 5 * h },
  gaussian: { formula: "exp(-c*R)", shapeFor: (h: number): number => 0.2 / h ** 2 },
  "thin-plate": { formula: "R^2*ln(R)/2", shapeFor: (): number => 0 },
} as const;

export type KernelName = keyof typeof kernels;

/** The kernel, or one of its derivatives, at an offset from its centre. On a periodic domain the distance is the chord. */
export function radialKernel(
  name: KernelName,
  shape: number | undefined,
  grid: Grid,
): (offset: number, order: number) => number {
  const field = kernelIn(grid.isPeriodic ? "((D*sin(x/D))^2)" : "(x^2)", name, shape, grid);
  // The thin-plate formula is 0·∞ at its centre, where it and its first three derivatives vanish.
  return (offset, order) => field(offset, 0, order) || 0;
}

/** Makes the function that sums a weighted kernel on each node, or a derivative of that, at any x. */
export function kernelSum(
  name: KernelName,
  shape: number | undefined,
  grid: Grid,
): (weights: Float64Array, x: number, order: number) => number {
  const kernel = radialKernel(name, shape, grid);
  const ofSquare = kernelIn("x", name, shape, grid);
  const diameter = grid.length / Math.PI;
  const centres = Float64Array.from(nodesOn(grid));
  const [sines, cosines] = [Math.sin, Math.cos].map((of) =>
    centres.map((x) => of((x - grid.left) / diameter)),
  );
  return (weights, x, order) => {
    if (order > 1)
      return weights.reduce((sum, weight, j) => sum + weight * kernel(x - centres[j], order), 0);
    // Finding crests takes many values and slopes, so for those the chords come from one sine and
    // one cosine by the addition formulas.
    const [sin, cos] = [Math.sin((x - grid.left) / diameter), Math.cos((x - grid.left) / diameter)];
    let sum = 0;
    for (let j = 0; j < weights.length; j++) {
      const distance = grid.isPeriodic
        ? diameter * (sin * cosines[j] - cos * sines[j])
        : x - centres[j];
      const chordSlope = grid.isPeriodic ? cos * cosines[j] + sin * sines[j] : 1;
      const value = ofSquare(distance * distance, 0, order) || 0;
      sum += weights[j] * (order === 0 ? value : 2 * distance * chordSlope * value);
    }
    return sum;
  };
}

/** A kernel with a formula in x substituted for its squared distance. */
function kernelIn(square: string, name: KernelName, shape: number | undefined, grid: Grid): Field {
  const { formula, shapeFor } = kernels[name];
  const values = new Map([
    ["c", shape ?? shapeFor(grid.h)],
    ["D", grid.length / Math.PI],
  ]);
  return fieldOf(substitute(parseFormula(formula.replaceAll("R", square), values.keys()), values));
}
