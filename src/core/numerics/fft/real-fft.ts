import { createFft, unitRoots } from "./fft";

/**
 * The transform between n real values and the modes c_k of u_j = Σ c_k exp(2πijk/n), with c_−k the
 * conjugate of c_k. Modes are (real, imaginary) pairs from k = 0 up. An array may hold any number
 * of them below the Nyquist mode. The rest count as zero, which is how spectra are padded and
 * truncated.
 */
export interface RealFft {
  readonly size: number;
  toModes(values: Float64Array, modes: Float64Array): void;
  toValues(modes: Float64Array, values: Float64Array): void;
}

/** How many modes of `size` real values lie below the Nyquist mode. */
export function modeCount(size: number): number {
  return Math.ceil(size / 2);
}

/** The transform in TypeScript. */
export function createRealFft(size: number): RealFft {
  return size % 2 === 0 ? evenRealFft(size) : oddRealFft(size);
}

/** Packs neighbours as one complex number, for a transform of half the length. */
function evenRealFft(size: number): RealFft {
  const fft = createFft(size / 2);
  const roots = unitRoots(size / 2, (k) => k / size);
  const work = new Float64Array(size);
  const scale = 0.5 / size;
  return {
    size,
    toModes(values, modes) {
      work.set(values);
      fft(work);
      modes[0] = (work[0] + work[1]) / size;
      modes[1] = 0;
      for (let i = 2; i < modes.length; i += 2) {
        const j = size - i;
        const oddRe = work[i + 1] + work[j + 1];
        const oddIm = work[j] - work[i];
        modes[i] = scale * (work[i] + work[j] + oddRe * roots[i] - oddIm * roots[i + 1]);
        modes[i + 1] =
          scale * (work[i + 1] - work[j + 1] + oddRe * roots[i + 1] + oddIm * roots[i]);
      }
    },
    toValues(modes, values) {
      // Mode k feeds packed modes k and n/2 − k. They go in reversed, so that the forward
      // transform acts as the inverse.
      values.fill(0);
      values[0] = values[1] = modes[0];
      for (let i = 2; i < modes.length; i += 2) {
        const turnedRe = modes[i] * roots[i] + modes[i + 1] * roots[i + 1];
        const turnedIm = modes[i + 1] * roots[i] - modes[i] * roots[i + 1];
        values[size - i] += modes[i] - turnedIm;
        values[size - i + 1] += modes[i + 1] + turnedRe;
        values[i] += modes[i] + turnedIm;
        values[i + 1] += turnedRe - modes[i + 1];
      }
      fft(values);
    },
  };
}

function oddRealFft(size: number): RealFft {
  const fft = createFft(size);
  const work = new Float64Array(2 * size);
  return {
    size,
    toModes(values, modes) {
      work.fill(0);
      for (let j = 0; j < size; j++) work[2 * j] = values[j] / size;
      fft(work);
      for (let i = 0; i < modes.length; i++) modes[i] = work[i];
      modes[1] = 0;
    },
    toValues(modes, values) {
      work.fill(0);
      work[0] = modes[0];
      for (let i = 2; i < modes.length; i += 2) {
        work[i] = 2 * modes[i];
        work[i + 1] = -2 * modes[i + 1];
      }
      fft(work);
      for (let j = 0; j < size; j++) values[j] = work[2 * j];
    },
  };
}
