import { expect } from "vitest";

/** The width of sech²x at half its height. */
export const SECH2_WIDTH = 2 * Math.acosh(Math.SQRT2);
/** The same for sech x. */
export const SECH_WIDTH = 2 * Math.acosh(2);

/** The soliton 2k² sech² k(x − 4k²t) of u_t + 6uu_x + u_xxx = 0. */
export const kdvSoliton = (k: number) => ({
  height: 2 * k * k,
  speed: 4 * k * k,
  width: SECH2_WIDTH / k,
});

/** The wave 3(c − 1) sech²(√(1 − 1/c)(x − ct)/2) of u_t + u_x + uu_x − u_xxt = 0. */
export function rlwWave(height: number) {
  const speed = 1 + height / 3;
  return { height, speed, width: (2 * SECH2_WIDTH) / Math.sqrt(1 - 1 / speed) };
}

/** The truth lies within three uncertainties, and those are at most `share` of it, or of 1 for a wave at rest. */
export function expectWave(wave, truth, share = Infinity) {
  for (const key of ["height", "speed", "width"]) {
    // The height of a kink is exact, to round-off.
    expect(Math.abs(wave[key] - truth[key]), key).toBeLessThan(3 * wave.uncertainty[key] + 1e-12);
    expect(wave.uncertainty[key], key).toBeLessThan(share * (Math.abs(truth[key]) || 1));
  }
}

export const centred = (half, end, initial, more = {}) => ({
  domain: [-half, half],
  end,
  initial,
  ...more,
});
export const startWith = (...list) => ({ waves: list });
