/**
 * The closed interval [low, high]. Interval arithmetic (Moore 1966) encloses every possible result,
 * here to within round-off.
 */
export interface Interval {
  readonly low: number;
  readonly high: number;
}

const REAL_LINE: Interval = { low: -Infinity, high: Infinity };

export function between(a: number, b: number): Interval {
  return a <= b ? { low: a, high: b } : b < a ? { low: b, high: a } : REAL_LINE;
}

export function singleton(value: number): Interval {
  return between(value, value);
}

export function middleOf({ low, high }: Interval): number {
  return (low + high) / 2;
}

export function widthOf({ low, high }: Interval): number {
  return high - low;
}

export function halvesOf(whole: Interval): [Interval, Interval] {
  const middle = middleOf(whole);
  return [between(whole.low, middle), between(middle, whole.high)];
}

/** The largest absolute value. */
export function magnitude({ low, high }: Interval): number {
  return Math.max(-low, high);
}

/** The smallest absolute value. */
export function mignitude({ low, high }: Interval): number {
  return Math.max(0, low, -high);
}

/**
 * a · b, with 0 · ∞ = 0. That matches `compile`, where a `step` that is 0 cancels any other factor.
 */
export function scaled(a: number, b: number): number {
  return a === 0 || b === 0 ? 0 : a * b;
}

export function sum(a: Interval, b: Interval): Interval {
  return between(a.low + b.low, a.high + b.high);
}

export function negative({ low, high }: Interval): Interval {
  return { low: -high, high: -low };
}

export function product(a: Interval, b: Interval): Interval {
  const [p, q] = [scaled(a.low, b.low), scaled(a.low, b.high)];
  const [r, s] = [scaled(a.high, b.low), scaled(a.high, b.high)];
  return between(Math.min(p, q, r, s), Math.max(p, q, r, s));
}

/** The range of a monotone function. */
export function monotone(f: (x: number) => number, { low, high }: Interval): Interval {
  return between(f(low), f(high));
}

/** The range of an even function that is monotone on each side of 0. */
export function even(f: (x: number) => number, a: Interval): Interval {
  return between(f(mignitude(a)), f(magnitude(a)));
}

export function raised(a: Interval, exponent: number): Interval {
  const f = (x: number): number => x ** exponent;
  if (!Number.isInteger(exponent)) return monotone((x) => f(Math.max(0, x)), a);
  if (exponent % 2 === 0) return even(f, a);
  if (exponent > 0 || a.low > 0 || a.high < 0) return monotone(f, a);
  return a.low === 0 ? between(f(a.high), Infinity) : REAL_LINE;
}

/** Whether the interval contains first + n · period for some integer n. */
function containsTranslate({ low, high }: Interval, first: number, period: number): boolean {
  return !(Math.ceil((low - first) / period) > Math.floor((high - first) / period));
}

/** The range of a sinusoid of period 2π that has a crest at `crest`. */
export function sinusoid(f: (x: number) => number, crest: number, a: Interval): Interval {
  if (!Number.isFinite(widthOf(a))) return between(-1, 1);
  const { low, high } = monotone(f, a);
  return {
    low: containsTranslate(a, crest + Math.PI, 2 * Math.PI) ? -1 : low,
    high: containsTranslate(a, crest, 2 * Math.PI) ? 1 : high,
  };
}

export function tangent(a: Interval): Interval {
  return containsTranslate(a, Math.PI / 2, Math.PI) ? REAL_LINE : monotone(Math.tan, a);
}
