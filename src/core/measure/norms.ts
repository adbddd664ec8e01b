export interface ErrorNorms {
  /** sqrt(h Σ e²) over the nodes. */
  readonly L2: number;
  readonly Linf: number;
}

/** The distance between two functions at the nodes, which are every `stride`-th of the samples of the first. */
export function errorNorms(
  u: Float64Array,
  exact: Float64Array,
  h: number,
  stride = 1,
): ErrorNorms {
  let squares = 0;
  let Linf = 0;
  for (let i = 0; i < exact.length; i++) {
    const error = Math.abs(u[i * stride] - exact[i]);
    squares += error * error;
    Linf = Math.max(Linf, error);
  }
  return { L2: Math.sqrt(h * squares), Linf };
}
