import { modeAmplitudes } from "../core/measure/mode-amplitudes";
import type { CurveInfo } from "./messages";

type Extension = CurveInfo["extension"];

/** The wavenumber of a spectrum's mode, counted from 0, on a domain of this length. */
export function wavenumberOf(
  mode: number,
  length: number,
  { isMirrored, sign }: Extension,
): number {
  const halfWaves = isMirrored ? mode + 1 : sign < 0 ? 2 * mode + 1 : 2 * mode + 2;
  return (Math.PI * halfWaves) / length;
}

/**
 * The amplitudes of a curve's Fourier modes. A curve that is mirrored or antiperiodic is first extended to a
 * full period, so that no jump pollutes the spectrum.
 */
export function curveSpectrum(
  u: Float32Array,
  intervals: number,
  extension: Extension,
): Float32Array {
  if (!extension.isMirrored && extension.sign > 0) return modeAmplitudes(u, intervals);
  const last = u.length - 1;
  const whole = new Float32Array(2 * last + 1);
  whole.set(u);
  for (let i = 1; i <= last; i++)
    whole[last + i] = extension.sign * u[extension.isMirrored ? last - i : i] + extension.jump;
  const sizes = modeAmplitudes(whole, 2 * intervals);
  // An antiperiodic curve has only odd numbers of half waves.
  return extension.isMirrored ? sizes : sizes.filter((_, mode) => mode % 2 === 0);
}
