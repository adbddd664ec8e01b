import { modeCount } from "../numerics/fft/real-fft";
import { sharedRealFft } from "../numerics/fft/shared-fft";
import { bandAmplitude } from "../space/fourier/spectrum";

/**
 * The Fourier amplitudes of samples that include both ends, from the first mode to the last that `intervals` resolve.
 * The straight line between the two end values is subtracted first, so that a bounded curve has no jump.
 */
export function modeAmplitudes(u: Float32Array, intervals: number): Float32Array {
  const size = u.length - 1;
  const modes = new Float64Array(2 * modeCount(Math.min(size, intervals)));
  const levelled = new Float64Array(size);
  for (let i = 0; i < size; i++) levelled[i] = u[i] - ((u[size] - u[0]) * i) / size;
  sharedRealFft(size).toModes(levelled, modes);
  const sizes = new Float32Array(modes.length / 2 - 1);
  for (let j = 0; j < sizes.length; j++) sizes[j] = bandAmplitude(modes, j + 1, j + 2);
  return sizes;
}
