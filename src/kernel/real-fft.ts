// The real transform of core/numerics/real-fft.ts. Mode k and its partner, n/2 − k, are worked together.
import { COMPLEX, conjugate, swapped, times, turned } from "./complex";
import { fft } from "./fft";

let valueBytes: usize = 0;
let modeBytes: usize = 0;
let roots: usize = 0;
let packing: usize = 0;
let scratch: usize = 0;

/** For n points, `roots` are the twiddles exp(−2πik/(n/2)), and `packing` the twiddles −i·exp(−2πik/n). */
export function planTransform(
  points: usize,
  modes: usize,
  rootsAt: usize,
  packingAt: usize,
  scratchAt: usize,
): void {
  valueBytes = 8 * points;
  modeBytes = COMPLEX * modes;
  roots = rootsAt;
  packing = packingAt;
  scratch = scratchAt;
}

export function toValues(modes: usize, values: usize): void {
  const kept = modeBytes;
  const twiddles = packing;
  v128.store(values, v128.load64_splat(modes));
  for (let k = COMPLEX, j = valueBytes - COMPLEX; k <= j; k += COMPLEX, j -= COMPLEX) {
    let own = f64x2.splat(0);
    let partner = own;
    if (k < kept) own = v128.load(modes + k);
    if (j < kept) partner = conjugate(v128.load(modes + j));
    const sum = f64x2.add(own, partner);
    const gap = f64x2.sub(own, partner);
    const odd = f64x2.sub(
      f64x2.mul(gap, v128.load(twiddles + 2 * k)),
      f64x2.mul(swapped(gap), v128.load(twiddles + 2 * k, 16)),
    );
    v128.store(values + j, f64x2.add(sum, odd));
    v128.store(values + k, conjugate(f64x2.sub(sum, odd)));
  }
  fft(values, scratch, roots, valueBytes);
}

/** Writes 2n times each mode, times its entry in `factors`. The values are lost. */
export function toModes(values: usize, factors: usize, modes: usize): void {
  const kept = modeBytes;
  const twiddles = packing;
  fft(values, scratch, roots, valueBytes);
  const mean = 2 * (load<f64>(values) + load<f64>(values, 8));
  v128.store(modes, times(f64x2.replace_lane(f64x2.splat(0), 0, mean), factors));
  for (let k = COMPLEX, j = valueBytes - COMPLEX; k <= j && k < kept; k += COMPLEX, j -= COMPLEX) {
    const own = v128.load(values + k);
    const partner = conjugate(v128.load(values + j));
    const sum = f64x2.add(own, partner);
    const odd = turned(
      f64x2.sub(own, partner),
      v128.load(twiddles + 2 * k),
      v128.load(twiddles + 2 * k, 16),
    );
    v128.store(modes + k, times(f64x2.add(sum, odd), factors + k));
    if (j < kept) v128.store(modes + j, times(conjugate(f64x2.sub(sum, odd)), factors + j));
  }
}
