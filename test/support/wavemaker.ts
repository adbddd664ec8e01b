import type { Fields } from "./runs";

export type Points = [number, number][];

export const tank = (points: Points, end: number): Fields => ({
  equation: "rlw",
  domain: [0, 30],
  end,
  initial: 0,
  boundary: { left: { u: { points } }, right: { u: 0 } },
});
export const pulseAt = (t: number): Points => [
  [0, 0],
  [t, 0],
  [t + 0.2, 0.5],
  [t + 0.4, 0],
  [t + 99, 0],
];
