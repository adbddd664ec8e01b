import { ellipe, ellipk } from "../numerics/elliptic";
import { erf } from "../numerics/erf";

/** The functions that formulas may call. `step` is ½ at the jump. */
export const functions = {
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  sinh: Math.sinh,
  cosh: Math.cosh,
  tanh: Math.tanh,
  sech: (x: number): number => 1 / Math.cosh(x),
  exp: Math.exp,
  log: Math.log,
  ln: Math.log,
  sqrt: Math.sqrt,
  abs: Math.abs,
  erf,
  ellipk,
  ellipe,
  atan: Math.atan,
  arcsin: Math.asin,
  arccos: Math.acos,
  arcsinh: Math.asinh,
  arccosh: Math.acosh,
  arctanh: Math.atanh,
  sign: Math.sign,
  step: (x: number): number => (Math.sign(x) + 1) / 2,
} as const;

export type FunctionName = keyof typeof functions;

/** Jacobi's functions, which take the parameter m as a second argument. */
export type JacobiName = "sn" | "cn" | "dn";

export function isFunctionName(name: string): name is FunctionName {
  return Object.hasOwn(functions, name);
}

export const constants: ReadonlyMap<string, number> = new Map([
  ["pi", Math.PI],
  ["e", Math.E],
]);
