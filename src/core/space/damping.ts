import type { Layer } from "../equations/problem";
import { compile } from "../formula/evaluate";
import type { Field } from "../formula/field";
import { nodeAt } from "./grid";
import { realFields, type Space } from "./space";

/** What an absorbing layer adds to the rate of a state in Fourier modes. */
export function modalDamping(
  space: Space,
  { rates, sources }: Layer,
): (state: Float64Array, t: number) => Float64Array {
  const { grid } = space;
  const atNodes = rates
    .map((rate) => compile(rate))
    .map((sigma) =>
      Float64Array.from({ length: grid.nodeCount }, (_, i) => sigma(nodeAt(grid, i), 0)),
    );
  return (state, t) =>
    space.fit(
      ...realFields({ space, state }).map((field, n): Field => {
        const values = field.space.sample(field.state, grid, 0);
        return (x) => {
          const i = Math.round((x - grid.left) / grid.h);
          return (sources[n]?.(x, t) ?? 0) - atNodes[n][i] * values[i];
        };
      }),
    );
}

/**
 * Makes the function by which a layer acts alone for the time dt, in place, in a local basis for one field. The
 * coefficients come in the order of their nodes, and each decays at its own σ to that of the far level.
 */
export function localDamping(
  space: Space,
  { rates: [rate], sources: [source] }: Layer,
  dt: number,
): (state: Float64Array, t: number) => void {
  const { grid, size } = space;
  const sigma = compile(rate);
  const shares = Float64Array.from(
    { length: size },
    (_, j) => -Math.expm1(-dt * sigma(nodeAt(grid, Math.floor((j * grid.intervals) / size)), 0)),
  );
  const fitted = (t: number): Float64Array =>
    source
      ? space.fit((x, _, order) => (order ? 0 : source(x, t) / sigma(x, t) || 0))
      : new Float64Array(size);
  const steady = !source || source.boundingFormula ? fitted(0) : undefined;
  return (state, t) => {
    const target = steady ?? fitted(t);
    for (let j = 0; j < size; j++) state[j] += shares[j] * (target[j] - state[j]);
  };
}
