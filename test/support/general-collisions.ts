import type { Fields } from "./runs";

export const kinks = (...all: number[][]) => ({
  waves: all.map(([sign, speed, at]) => ({ sign, speed, at })),
});
export const envelopes = (...all: number[][]) => ({
  waves: all.map(([height, speed, at, phase]) => ({ height, speed, at, phase })),
});
export const humps = (...all: number[][]) => ({
  waves: all.map(([height, direction, at]) => ({ height, direction, at })),
});

/** A run on a domain that reaches so far to each side of 0. */
export const around = (equation: string, reach: number, end: number, initial): Fields => ({
  equation,
  domain: [-reach, reach],
  end,
  initial,
});
export const fitted = (equation: string, initial): Fields => ({
  equation,
  domain: "fit",
  end: "fit",
  initial,
});

/** Each wave's shift, from the shift that one wave gets by passing another. */
export function summed<Wave>(waves: Wave[], shift: (own: Wave, other: Wave) => number) {
  return waves.map((own) =>
    waves.reduce((sum, other) => sum + (other === own ? 0 : shift(own, other)), 0),
  );
}

/** Perring and Skyrme's (2/γ) ln(1/v), carried from the frame in which the speeds are ±v by a Lorentz transformation. */
export function sineGordonShift(own: number, other: number) {
  const relative = Math.abs(own - other) / (1 - own * other);
  const v = relative / (1 + Math.sqrt(1 - relative ** 2));
  return Math.sign(own - other) * 2 * Math.sqrt(1 - own ** 2) * Math.log(1 / v);
}

/** Zakharov and Shabat (1972), for waves given as height and speed. */
export function nlsShift([A, v]: number[], [B, w]: number[]) {
  const ratio = ((A + B) ** 2 + (v - w) ** 2) / ((A - B) ** 2 + (v - w) ** 2);
  return (Math.sign(v - w) * Math.log(ratio)) / A;
}

/** Hirota's A₁₂ = −P(p₁ − p₂)/P(p₁ + p₂), with P = ω² − k² + k⁴ and k² = 1 − c², for waves given by their speeds. */
export function boussinesqShift(own: number, other: number) {
  const [k, l] = [own, other].map((c) => Math.sqrt(1 - c * c));
  const P = (sign: number) =>
    (k * own + sign * l * other) ** 2 - (k + sign * l) ** 2 + (k + sign * l) ** 4;
  return (-Math.sign(own - other) * Math.log(-P(-1) / P(1))) / k;
}
