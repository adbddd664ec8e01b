/** The point between `inside` and `outside` where `holds` stops being true, to full precision by default. */
export function bisect(
  holds: (x: number) => boolean,
  inside: number,
  outside: number,
  precision = 0,
): number {
  for (let pass = 0; pass < 100 && Math.abs(outside - inside) > precision; pass++) {
    const middle = (inside + outside) / 2;
    if (middle === inside || middle === outside) break;
    if (holds(middle)) inside = middle;
    else outside = middle;
  }
  return inside;
}

/**
 * The point between `low` and `high` where a falling `f` passes zero. It takes false positions, halving the value
 * at an end that stays put (the Illinois rule), and where the ends give no bracket it bisects.
 */
export function rootOfDecreasing(
  f: (x: number) => number,
  low: number,
  high: number,
  precision: number,
): number {
  let above = f(low);
  let below = f(high);
  for (let pass = 0, side = 0, last = NaN; pass < 12 && above > 0 && below < 0; pass++) {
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

/** Rising samples on both sides of `centre`, from very near it to very far. */
export function logSpacedAround(centre: number, perDecade: number): number[] {
  const distances = logSpaced(-8, 6, perDecade);
  return [...distances.toReversed().map((d) => centre - d), ...distances.map((d) => centre + d)];
}
