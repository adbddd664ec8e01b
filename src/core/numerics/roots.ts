/** The point between `inside` and `outside` where `holds` stops being true, to full precision by default. */
export function bisect(
  holds: (x: number) => boolean,
  inside: number,
  outside: number,
  precision = 0,
): number {
  for (let iteration = 0; iteration < 100 && Math.abs(outside - inside) > precision; iteration++) {
    const middle = (inside + outside) / 2;
    if (middle === inside || middle === outside) break;
    if (holds(middle)) inside = middle;
    else outside = middle;
  }
  return inside;
}

/**
 * The root of a decreasing `f` between `low` and `high`, by the Illinois variant of regula falsi.
 * It bisects instead if the ends do not bracket a root, or if twelve iterations do not converge.
 */
export function rootOfDecreasing(
  f: (x: number) => number,
  low: number,
  high: number,
  precision: number,
): number {
  let above = f(low);
  let below = f(high);
  for (
    let iteration = 0, side = 0, last = NaN;
    iteration < 12 && above > 0 && below < 0;
    iteration++
  ) {
    const x = low + ((high - low) * above) / (above - below);
    if (Math.abs(x - last) <= precision) return x;
    const value = f((last = x));
    if (value === 0) return x;
    if (value > 0) {
      [low, above] = [x, value];
      if (side > 0) below /= 2;
    } else {
      [high, below] = [x, value];
      if (side < 0) above /= 2;
    }
    side = Math.sign(value);
  }
  return bisect((x) => f(x) > 0, low, high, precision);
}

/** Each point where `f` changes sign between neighbouring `samples`. NaN has no sign. */
export function signChanges(f: (x: number) => number, samples: readonly number[]): number[] {
  const values = samples.map(f);
  return samples.flatMap((x, i) => {
    if (values[i] === 0) return [x];
    if (!(values[i] * values[i + 1] < 0)) return [];
    return [bisect((y) => f(y) * values[i] > 0, x, samples[i + 1])];
  });
}

/** Powers of ten from 10^first to 10^last, with `perDecade` samples to each factor of ten. */
export function logSpaced(first: number, last: number, perDecade: number): number[] {
  return Array.from(
    { length: (last - first) * perDecade + 1 },
    (_, i) => 10 ** (first + i / perDecade),
  );
}

/** Increasing samples on both sides of `centre`, at log-spaced distances from 1e-8 to 1e6. */
export function logSpacedAround(centre: number, perDecade: number): number[] {
  const distances = logSpaced(-8, 6, perDecade);
  return [...distances.toReversed().map((d) => centre - d), ...distances.map((d) => centre + d)];
}
