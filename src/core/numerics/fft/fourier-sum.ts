/** The real part of i^order · (re + i·im). */
function realPartTimesPowerOfI(re: number, im: number, order: number): number {
  return (order % 4 < 2 ? 1 : -1) * (order % 2 === 0 ? re : -im);
}

/** A real Fourier series, or one of its derivatives, at any x. Modes are laid out as in `RealFft`. */
export function fourierSum(modes: Float64Array, period: number, x: number, order = 0): number {
  const unit = (2 * Math.PI) / period;
  const cos = Math.cos(unit * x);
  const sin = Math.sin(unit * x);
  let re = 0;
  let im = 0;
  for (let j = modes.length / 2 - 1; j > 0; j--) {
    let weight = 2;
    for (let n = 0; n < order; n++) weight *= unit * j;
    const heldRe = re + weight * modes[2 * j];
    const heldIm = im + weight * modes[2 * j + 1];
    re = heldRe * cos - heldIm * sin;
    im = heldRe * sin + heldIm * cos;
  }
  return order === 0 ? re + modes[0] : realPartTimesPowerOfI(re, im, order);
}

/** Writes the modes of the `order`-th derivative of a Fourier series. */
export function differentiateModes(
  modes: Float64Array,
  period: number,
  order: number,
  into: Float64Array,
): void {
  const unit = (2 * Math.PI) / period;
  for (let i = 0; i < modes.length; i += 2) {
    let weight = 1;
    for (let n = 0; n < order; n++) weight *= (unit * i) / 2;
    const re = modes[i];
    const im = modes[i + 1];
    into[i] = weight * realPartTimesPowerOfI(re, im, order);
    into[i + 1] = weight * realPartTimesPowerOfI(im, -re, order);
  }
}

/**
 * Translates consecutive Fourier series of `count` modes each to the right by a fraction of their
 * period. `into` may be `modes`.
 */
export function shiftModes(
  modes: Float64Array,
  count: number,
  fraction: number,
  into: Float64Array,
): void {
  const unitRe = Math.cos(2 * Math.PI * fraction);
  const unitIm = -Math.sin(2 * Math.PI * fraction);
  for (let from = 0; from < modes.length; from += 2 * count) {
    for (let i = from, cos = 1, sin = 0; i < from + 2 * count; i += 2) {
      const re = modes[i];
      const im = modes[i + 1];
      into[i] = re * cos - im * sin;
      into[i + 1] = re * sin + im * cos;
      const next = cos * unitRe - sin * unitIm;
      sin = cos * unitIm + sin * unitRe;
      cos = next;
    }
  }
}
