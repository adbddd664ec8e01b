import { solveRows } from "../../../numerics/linear/band-pattern";
import { polynomialPieces, type Basis } from "./basis";

/** Hermite polynomials of odd degree. The unknowns at each node are u, h·u_x, h²·u_xx, …. */
export function hermite(degree: number, h: number): Basis {
  const stride = (degree + 1) / 2;
  const powers = Array.from({ length: degree + 1 }, (_, n) => n);
  const derivativeOfPower = (n: number, order: number, s: number): number =>
    order === 0 ? s ** n : n === 0 ? 0 : n * derivativeOfPower(n - 1, order - 1, s);
  // Basis function j has one of the derivatives at the element's two ends equal to 1, and the
  // others 0.
  const stencils = powers.map((i) =>
    powers.map((n) => [n, derivativeOfPower(n, i % stride, Math.floor(i / stride))] as const),
  );
  const pieces = powers.map((j) =>
    Array.from(
      solveRows(
        stencils.map((stencil, i) => ({ stencil, value: i === j ? 1 : 0 })),
        false,
      ),
    ),
  );
  // The coefficients are whole multiples of 1/(stride − 1)!, so the solve's round-off can be taken out.
  const unit = derivativeOfPower(stride - 1, stride - 1, 1);
  const exact = pieces.map((piece) => piece.map((value) => Math.round(value * unit) / unit));
  return {
    alive: degree + 1,
    stride,
    smoothness: stride - 1,
    evaluate: polynomialPieces(exact, h),
  };
}
