const sech = (x: number) => 1 / Math.cosh(x);

/** Hirota's two solitons of u_t + 6uu_x + u_xxx = 0, at the moment when they are symmetric about x = 0. */
export function meetingProfile(tall: number, short: number) {
  const [p, q] = [tall, short].map((height) => Math.sqrt(height / 2));
  // u = 2(ln τ)″, with τ a sum of these weights times cosh(rate · x).
  const terms = [
    [p - q, p + q],
    [p + q, p - q],
  ];
  return (x: number) => {
    const [tau, slope, bend] = [Math.cosh, Math.sinh, Math.cosh].map((shape, order) =>
      terms.reduce((sum, [weight, rate]) => sum + weight * rate ** order * shape(rate * x), 0),
    );
    return 2 * (bend / tau - (slope / tau) ** 2);
  };
}

/**
 * A KdV soliton of height 2 under the skew-symmetric central differences, with classical Runge-Kutta steps so short that
 * only the error of the grid is left. It shares no code with Wavetank's solvers.
 */
export function solitonByDifferences({ domain: [left, right], end, initial }, intervals: number) {
  const h = (right - left) / intervals;
  const x = Float64Array.from({ length: intervals }, (_, j) => left + j * h);
  const exactAt = (t: number) => x.map((at) => 2 * sech(at - initial.waves[0].at - 4 * t) ** 2);
  const rate = (u: Float64Array) => {
    const slopes = new Float64Array(intervals);
    const wrapped = new Float64Array(intervals + 4);
    wrapped.set(u.subarray(-2));
    wrapped.set(u, 2);
    wrapped.set(u.subarray(0, 2), intervals + 2);
    for (let j = 0; j < intervals; j++) {
      const [before, after] = [wrapped[j + 1], wrapped[j + 3]];
      const third = (wrapped[j + 4] - 2 * after + 2 * before - wrapped[j]) / (2 * h * h * h);
      slopes[j] = (-(after + u[j] + before) * (after - before)) / h - third;
    }
    return slopes;
  };
  const steps = Math.ceil(end / Math.min(h ** 3, 0.002));
  const dt = end / steps;
  const moved = (u: Float64Array, by: number, slopes: Float64Array) => {
    const next = u.slice();
    for (let j = 0; j < intervals; j++) next[j] += by * slopes[j];
    return next;
  };
  let u = exactAt(0);
  for (let n = 0; n < steps; n++) {
    const k1 = rate(u);
    const k2 = rate(moved(u, dt / 2, k1));
    const k3 = rate(moved(u, dt / 2, k2));
    const k4 = rate(moved(u, dt, k3));
    u = moved(moved(moved(moved(u, dt / 6, k1), dt / 3, k2), dt / 3, k3), dt / 6, k4);
  }
  const j = u.indexOf(Math.max(...u));
  const crest = x[j] + (h / 2) * ((u[j + 1] - u[j - 1]) / (2 * u[j] - u[j + 1] - u[j - 1]));
  return { crest, error: Math.max(...exactAt(end).map((exact, i) => Math.abs(exact - u[i]))) };
}
