// The operations of core/space/fourier/continuation.ts, for walls and for antiperiodic fields.

export function clear(into: usize, stride: usize, bytes: usize): void {
  for (let i: usize = 0; i < bytes; i += stride) store<f64>(into + i, 0);
}

/** The values after the first `half` bytes become the mirror image of those, times a sign. An odd function is zero at the walls. */
export function reflect(values: usize, sign: f64, half: usize): void {
  const wall = values + half;
  for (let i: usize = 8; i < half; i += 8) store<f64>(wall + i, sign * load<f64>(wall - i));
  if (sign < 0) clear(values, half, 2 * half);
}

export function repeat(values: usize, sign: f64, half: usize): void {
  for (let i: usize = 0; i < half; i += 8)
    store<f64>(values + half + i, sign * load<f64>(values + i));
}
