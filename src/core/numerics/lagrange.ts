/** Writes the weight that each node's value has in the interpolating polynomial at x. */
export function lagrangeWeights(nodes: ArrayLike<number>, x: number, into: Float64Array): void {
  for (let i = 0; i < nodes.length; i++) {
    let weight = 1;
    for (let j = 0; j < nodes.length; j++) {
      if (j !== i) weight *= (x - nodes[j]) / (nodes[i] - nodes[j]);
    }
    into[i] = weight;
  }
}

/** The coefficients, from x⁰ up, of the polynomial that is 1 at one node and 0 at the others. */
export function lagrangePolynomial(nodes: readonly number[], one: number): number[] {
  let coefficients = [1];
  nodes.forEach((root, j) => {
    if (j === one) return;
    const lower = coefficients;
    coefficients = [...lower, 0].map(
      (value, n) => ((lower[n - 1] ?? 0) - root * value) / (nodes[one] - root),
    );
  });
  return coefficients;
}
