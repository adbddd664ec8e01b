import { passes, type Pass } from "./stockham";
import { setProducts } from "../vectors";

/**
 * Replaces complex values, stored as (real, imaginary) pairs, by Σ z_j exp(−2πijk/n).
 * A transform owns its scratch space and allocates nothing when it runs.
 */
type Fft = (values: Float64Array) => void;

export function createFft(size: number): Fft {
  return isFastSize(size) ? stockhamFft(size) : bluesteinFft(size);
}

export function isFastSize(size: number): boolean {
  let rest = size;
  for (const radix of passes.keys()) while (rest % radix === 0) rest /= radix;
  return rest === 1;
}

/** The smallest multiple of 8 of the form 2^a·3^b·5^c that is at least `size`. */
export function fastSize(size: number): number {
  let eighth = Math.max(1, Math.ceil(size / 8));
  while (!isFastSize(eighth)) eighth++;
  return 8 * eighth;
}

/** Of the fast sizes that are at least `size`, the quickest to transform. Each factor 3 or 5 costs about 8% more. */
export function quickestSize(size: number): number {
  const candidates = [[1], [3, 5], [9, 15, 25], [27, 45, 75]].flatMap((odds, factorCount) =>
    odds.map((odd) => {
      const own = odd * 2 ** Math.max(3, Math.ceil(Math.log2(size / odd)));
      return { own, cost: own * 1.08 ** factorCount };
    }),
  );
  return candidates.reduce((best, next) => (next.cost < best.cost ? next : best)).own;
}

/** exp(−2πi·turns(j)) for j below `count`. */
export function unitRoots(count: number, turns: (j: number) => number): Float64Array {
  const roots = new Float64Array(2 * count);
  for (let j = 0; j < count; j++) {
    // Reducing the angle to |θ| ≤ π/4 keeps the symmetries of the roots to round-off.
    const quarters = Math.round(4 * turns(j));
    const angle = -2 * Math.PI * (turns(j) - quarters / 4);
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    const sign = quarters & 2 ? -1 : 1;
    roots[2 * j] = sign * (quarters & 1 ? sin : cos);
    roots[2 * j + 1] = sign * (quarters & 1 ? -cos : sin);
  }
  return roots;
}

function stockhamFft(size: number): Fft {
  const roots = unitRoots(size, (j) => j / size);
  const scratch = new Float64Array(2 * size);
  const plan: { pass: Pass; count: number; stride: number }[] = [];
  let length = size;
  for (const [radix, pass] of passes) {
    for (; length % radix === 0; length /= radix) {
      plan.push({ pass, count: length / radix, stride: (2 * size) / length });
    }
  }
  return (values) => {
    for (let i = 0; i < plan.length; i++) {
      const { pass, count, stride } = plan[i];
      if (i % 2 === 0) pass(values, scratch, roots, count, stride);
      else pass(scratch, values, roots, count, stride);
    }
    if (plan.length % 2 === 1) values.set(scratch);
  };
}

/** Any length, as a convolution with a chirp (Bluestein 1970). */
function bluesteinFft(size: number): Fft {
  const padded = fastSize(2 * size - 1);
  const fft = stockhamFft(padded);
  const chirp = unitRoots(size, (j) => ((j * j) % (2 * size)) / (2 * size));
  const kernel = new Float64Array(2 * padded);
  for (let j = 1 - size; j < size; j++) {
    const at = 2 * ((j + padded) % padded);
    kernel[at] = chirp[2 * Math.abs(j)] / padded;
    kernel[at + 1] = -chirp[2 * Math.abs(j) + 1] / padded;
  }
  fft(kernel);
  const work = new Float64Array(2 * padded);
  const head = work.subarray(0, 2 * size);
  return (values) => {
    work.fill(0);
    setProducts(head, values, chirp);
    fft(work);
    setProducts(work, work, kernel);
    // A second forward transform is the inverse with its output reversed.
    fft(work);
    for (let j = 0; j < size; j++) {
      const at = 2 * ((padded - j) % padded);
      values[2 * j] = work[at];
      values[2 * j + 1] = work[at + 1];
    }
    setProducts(values, values, chirp);
  };
}
