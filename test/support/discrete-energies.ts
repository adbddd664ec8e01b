import type { Fields } from "./runs";

export const h = 0.25;
export const step = 0.1;

/** Tall enough for the nonlinear term to matter, and long enough to reach the ends. */
export const hump: Fields = {
  equation: "rosenau",
  parameters: { p: 3 },
  domain: [0, 30],
  initial: "1.5*exp(-(x - 15)^2/4)",
  intervals: 120,
  step,
  end: 20,
};

export const sum = (u: number[], term: (at: (offset: number) => number, j: number) => number) =>
  h *
  u.reduce((total, _, j) => total + term((offset) => u[(j + offset + u.length) % u.length], j), 0);
