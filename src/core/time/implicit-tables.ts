import type { ImplicitTable } from "./implicit-stage";

export const backwardEuler: ImplicitTable = { weights: [1], theta: 1 };
export const midpoint: ImplicitTable = { weights: [1], theta: 0.5 };
export const trapezoid: ImplicitTable = { weights: [0.5, 0.5], theta: 1 };
export const adamsMoulton: ImplicitTable = { weights: [5 / 12, 8 / 12, -1 / 12], theta: 1 };
