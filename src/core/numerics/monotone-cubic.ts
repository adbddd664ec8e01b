import { lastAtMost } from "./binary-search";
import { cubicSpline } from "./cubic-spline";

/**
 * A shape-preserving cubic Hermite interpolant, for increasing `xs`. It is the cubic spline where
 * the data are smooth, but stays constant between equal values and does not overshoot a step.
 * Outside the data it is constant.
 */
export function monotoneCubic(xs: readonly number[], ys: readonly number[]): (x: number) => number {
  const last = xs.length - 1;
  const slopes = limitedSlopes(xs, ys);
  return (x) => {
    const i = lastAtMost(xs, x);
    if (i < 0 || i === last) return ys[Math.max(0, i)];
    const h = xs[i + 1] - xs[i];
    const s = (x - xs[i]) / h;
    const rise = ys[i + 1] - ys[i];
    const bulge = (1 - s) * (h * slopes[i] - rise) - s * (h * slopes[i + 1] - rise);
    return ys[i] + s * (rise + (1 - s) * bulge);
  };
}

/**
 * The spline's slopes, limited to three times the adjacent secant slopes (Hyman 1983). Where two
 * consecutive second differences have the same sign, an extremum may lie between the points, so the
 * limit is relaxed (Dougherty, Edelman and Hyman 1989).
 */
function limitedSlopes(xs: readonly number[], ys: readonly number[]): number[] {
  const spline = cubicSpline(xs, ys);
  const secant = (i: number): number => (ys[i + 1] - ys[i]) / (xs[i + 1] - xs[i]);
  const curvature = (i: number): number => (secant(i) - secant(i - 1)) / (xs[i + 1] - xs[i - 1]);
  /** The slope at point i of the parabola through the three points around `middle`. */
  const parabola = (middle: number, i: number): number =>
    secant(middle - 1) + curvature(middle) * (2 * xs[i] - xs[middle - 1] - xs[middle]);
  return xs.map((x, i) => {
    const slope = spline(x, 1);
    const sign = Math.sign(slope);
    if (i === 0 || i === xs.length - 1)
      return sign * Math.max(0, Math.min(sign * slope, 3 * sign * secant(Math.max(0, i - 1))));
    const central = sign * parabola(i, i);
    let most = 3 * Math.min(Math.abs(secant(i - 1)), Math.abs(secant(i)), central);
    for (const side of [-1, 1])
      if (side * sign * curvature(i) < 0 && side * sign * curvature(i + side) < 0)
        most = Math.max(most, 1.5 * Math.min(central, sign * parabola(i + side, i)));
    return sign * Math.max(0, Math.min(sign * slope, most));
  });
}
