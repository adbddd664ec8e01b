import { jumpAcross, extentOf } from "../../equations/start-detail";
import { switchPrecision } from "../../formula/bounds/switches";
import type { Field } from "../../formula/field";
import { sharedRealFft } from "../../numerics/fft/shared-fft";
import { nodeAt, sampleStart, type Grid } from "../../space/grid";

/**
 * The first `size / 2` Fourier modes of initial data with corners or jumps at `switches`, from
 * their values on a grid over one period. `height` is their largest absolute value. Sampling alone
 * would move a jump to a node. So Bernoulli polynomials with the same jumps are subtracted, and their
 * exact modes are added back (Eckhoff 1995).
 */
export function startModes(
  start: Field,
  grid: Grid,
  switches: readonly number[],
  height: number,
  size: number,
): Float64Array {
  const { left, length, intervals: samples } = grid;
  const beside = 4 * switchPrecision(extentOf(grid));
  const values = sampleStart(start, grid);
  const breaks = [left, ...switches].map((x) => {
    const before = (x === left ? left + length : x) - beside;
    const jumps = [0, 1, 2].map((order) => {
      const jump = jumpAcross(start, before, x + beside, order);
      // A cusp has no finite slope to subtract.
      return Math.abs(jump) * (10 * grid.h) ** order < 3 * height ? jump * length ** order : 0;
    });
    // A node on the switch counts as after it.
    const node = Math.round((x - left) / grid.h);
    const isOnNode = Math.abs(nodeAt(grid, node) - x) < beside && node < samples;
    const after = start(x + beside, 0);
    if (isOnNode && Number.isFinite(after)) values[node] = after;
    return { fraction: isOnNode ? node / samples : (x - left) / length, jumps };
  });
  for (const { fraction, jumps } of breaks) {
    const [value, slope, curvature] = jumps;
    for (let i = 0; i < samples; i++) {
      // The Bernoulli polynomials, continued with period 1, jump in the value, the slope and the curvature.
      const y = i / samples - fraction + (i / samples < fraction ? 1 : 0);
      const quadratic = y * (y - 1);
      values[i] +=
        value * (y - 0.5) +
        (slope * (quadratic + 1 / 6)) / 2 +
        (curvature * quadratic * (y - 0.5)) / 6;
    }
  }
  const modes = new Float64Array(size);
  sharedRealFft(samples).toModes(values, modes);
  for (const { fraction, jumps } of breaks) {
    for (let i = 2; i < size; i += 2) {
      // The modes of the three functions are exp(−ik·fraction) over ik, (ik)² and (ik)³.
      const k = Math.PI * i;
      const [re, im] = [-jumps[1] / k ** 2, jumps[2] / k ** 3 - jumps[0] / k];
      const [cos, sin] = [Math.cos(k * fraction), Math.sin(k * fraction)];
      modes[i] += re * cos + im * sin;
      modes[i + 1] += im * cos - re * sin;
    }
  }
  return modes;
}
