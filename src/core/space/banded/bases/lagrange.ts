import { lagrangePolynomial } from "../../../numerics/lagrange";
import { polynomialPieces, type Basis } from "./basis";

function through(nodes: readonly number[], h: number): Basis["evaluate"] {
  return polynomialPieces(
    nodes.map((_, j) => lagrangePolynomial(nodes, j)),
    h,
  );
}

/**
 * Discontinuous piecewise polynomials, each given by its values at evenly spaced points of its
 * element, ends included.
 */
export function brokenPolynomials(degree: number, h: number): Basis {
  const nodes = Array.from({ length: degree + 1 }, (_, j) => j / degree);
  return { alive: nodes.length, stride: nodes.length, smoothness: -1, evaluate: through(nodes, h) };
}

/**
 * Interpolates nodal values by the polynomial through an element's two nodes and `reach` more on
 * each side.
 */
export function nodalInterpolation(reach: number, h: number): Basis {
  const nodes = Array.from({ length: 2 * reach + 2 }, (_, j) => j - reach);
  return { alive: nodes.length, stride: 1, smoothness: 0, evaluate: through(nodes, h) };
}
