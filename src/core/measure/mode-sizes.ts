import { modeCount } from "../numerics/fft/real-fft";
import { sharedRealFft } from "../numerics/fft/shared-fft";
import { bandAmplitude } from "../space/fourier/spectrum";

/**
 * The amplitudes of a curve that includes both ends, from the first mode up to the last of a grid. The line
 * between the two ends is taken out first, which on a periodic domain is nothing.
 */
export function modeSizes(u: Float32Array, intervals: number): Float32Array {
  const size = u.length - 1;
  const modes = new Float64Array(2 * modeCount(Math.min(size, intervals)));
  const levelled = new Float64Array(size);
  for (let i = 0; i < size; i++) levelled[i] = u[i] - ((u[size] - u[0]) * i) / size;
  sharedRealFft(size).toModes(levelled, modes);
  const sizes = new Float32Array(modes.length / 2 - 1);
  for (let j = 0; j < sizes.length; j++) sizes[j] = bandAmplitude(modes, j + 1, j + 2);
  return sizes;
}
