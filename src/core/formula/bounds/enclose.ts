import { differentiate } from "../derivative";
import { constantParameter } from "../evaluate";
import { functions, type FunctionName } from "../functions";
import type { JacobiCall, Tree } from "../tree";
import {
  between,
  even,
  magnitude,
  mignitude,
  monotone,
  negative,
  singleton,
  product,
  raised,
  scaled,
  sinusoid,
  sum,
  tangent,
  type Interval,
} from "./interval";
import { jacobiBounds } from "./jacobi";

export type Variable = "x" | "t";
export type Box = Readonly<Record<Variable, Interval>>;

/** Samples that are `gap` apart in one variable. */
interface SampleSpacing {
  readonly variable: Variable;
  readonly gap: number;
}

/** Bounds on a formula over a box, by interval arithmetic. */
interface Enclosure {
  readonly range: Interval;
  /**
   * A bound on |slope| · gap, which is its change from one sample to the next. Jumps are not
   * counted.
   */
  readonly change: number;
  /** A bound on the height of any feature that is narrow enough to lie between two samples. */
  readonly unresolved: number;
}

/** Bounds on a function of one variable over an interval of its argument. */
interface FunctionBounds {
  readonly range: Interval;
  /** A bound on its slope. */
  readonly slope: number;
  /**
   * The largest change of the argument between two samples at which they still resolve the
   * function.
   */
  readonly resolution: number;
}

const { sin, cos, cosh, sinh, tanh, sech, exp, erf, atan, abs, sign, step, ellipk, ellipe } =
  functions;

/**
 * About four samples a period, so that even the square of a sinusoid is not aliased to a longer
 * wave.
 */
const SINUSOID_RESOLUTION = 1.5;
/**
 * Samples this far apart in the argument still see e⁻³, a twentieth, of an exponential pulse
 * between them.
 */
const EXPONENTIAL_RESOLUTION = 6;
/** Powers up to this one add no narrow feature. A higher power turns a hump into a narrow pulse. */
const LOW_DEGREE = 8;

function bounds(range: Interval, slope: number, resolution = Infinity): FunctionBounds {
  return { range, slope, resolution };
}

const clampedLog = (x: number): number => Math.log(Math.max(0, x));
const logarithm = (a: Interval): FunctionBounds =>
  bounds(monotone(clampedLog, a), 1 / mignitude(a));
const front = (range: Interval, slope: number): FunctionBounds =>
  bounds(range, slope, EXPONENTIAL_RESOLUTION / 2);

/** A monotone function on [−1, 1] whose slope is (1 − a²)^−p. */
function withinOne(f: (x: number) => number, a: Interval, p: number): FunctionBounds {
  const clamped = (x: number): number => f(Math.max(-1, Math.min(1, x)));
  return bounds(monotone(clamped, a), Math.max(0, 1 - magnitude(a) ** 2) ** -p);
}

/**
 * Corners and jumps are located by `switches.ts`, so `abs`, `sign` and `step` need no resolution
 * here.
 */
const functionBounds: Record<FunctionName, (a: Interval) => FunctionBounds> = {
  sin: (a) => bounds(sinusoid(sin, Math.PI / 2, a), 1, SINUSOID_RESOLUTION),
  cos: (a) => bounds(sinusoid(cos, 0, a), 1, SINUSOID_RESOLUTION),
  tan(a) {
    const range = tangent(a);
    const slope = 1 + magnitude(range) ** 2;
    return { range, slope, resolution: SINUSOID_RESOLUTION / Math.sqrt(slope) };
  },
  sinh: (a) => front(monotone(sinh, a), cosh(magnitude(a))),
  cosh: (a) => front(even(cosh, a), cosh(magnitude(a))),
  tanh: (a) => front(monotone(tanh, a), sech(mignitude(a)) ** 2),
  sech: (a) => front(even(sech, a), sech(mignitude(a))),
  exp: (a) => bounds(monotone(exp, a), exp(a.high), EXPONENTIAL_RESOLUTION),
  erf: (a) => front(monotone(erf, a), (2 / Math.sqrt(Math.PI)) * exp(-(mignitude(a) ** 2))),
  atan(a) {
    const slope = 1 / (1 + mignitude(a) ** 2);
    return { range: monotone(atan, a), slope, resolution: 2 / Math.sqrt(slope) };
  },
  arcsin: (a) => withinOne(Math.asin, a, 0.5),
  arccos: (a) => withinOne(Math.acos, a, 0.5),
  arctanh: (a) => withinOne(Math.atanh, a, 1),
  arcsinh(a) {
    const slope = 1 / Math.hypot(1, mignitude(a));
    return bounds(monotone(Math.asinh, a), slope, 2 / slope);
  },
  arccosh: (a) =>
    bounds(
      monotone((x) => Math.acosh(Math.max(1, x)), a),
      1 / Math.sqrt(Math.max(1, a.low) ** 2 - 1),
    ),
  // K′ ≤ K/2(1 − m), and |E′| ≤ K/2.
  ellipk: (a) =>
    bounds(monotone(ellipk, a), a.high < 1 ? ellipk(a.high) / (2 * (1 - a.high)) : Infinity),
  ellipe: (a) => bounds(monotone(ellipe, a), ellipk(Math.min(1, a.high)) / 2),
  log: logarithm,
  ln: logarithm,
  sqrt: (a) => power(a, 0.5),
  abs: (a) => bounds(even(abs, a), 1),
  sign: (a) => bounds(monotone(sign, a), 0),
  step: (a) => bounds(monotone(step, a), 0),
};

function jacobi(call: JacobiCall, a: Interval): FunctionBounds {
  const m = constantParameter(call);
  if (m === 1) return functionBounds[call.name === "sn" ? "tanh" : "sech"](a);
  const resolution = SINUSOID_RESOLUTION / Math.sqrt(Math.max(1, m, 1 - m));
  return { ...jacobiBounds(call.name, m, a), resolution };
}

function power(a: Interval, exponent: number): FunctionBounds {
  const isSteep = exponent < 0 || exponent > LOW_DEGREE;
  return {
    range: raised(a, exponent),
    slope: scaled(abs(exponent), (exponent < 1 ? mignitude(a) : magnitude(a)) ** (exponent - 1)),
    resolution: isSteep ? Math.min(2, LOW_DEGREE / abs(exponent)) * mignitude(a) : Infinity,
  };
}

/** The enclosure of f(a), from the bounds of f and the enclosure of a. */
function applied({ range, slope, resolution }: FunctionBounds, a: Enclosure): Enclosure {
  const propagated = scaled(slope, a.unresolved);
  // `step` and `sign` have zero slope, but a narrow feature of their argument can still make them
  // jump.
  const switched = slope === 0 && a.unresolved > 0 ? range.high - range.low : 0;
  const own = a.change > resolution ? (resolution === 0 ? Infinity : scaled(slope, resolution)) : 0;
  return {
    range,
    change: scaled(slope, a.change),
    unresolved: Math.min(magnitude(range), propagated + switched + own),
  };
}

function multiplied(a: Enclosure, b: Enclosure): Enclosure {
  const [sizeA, sizeB] = [magnitude(a.range), magnitude(b.range)];
  return {
    range: product(a.range, b.range),
    change: scaled(sizeA, b.change) + scaled(sizeB, a.change),
    unresolved: scaled(sizeA, b.unresolved) + scaled(sizeB, a.unresolved),
  };
}

/** Bounds a formula in x and t over a box. Its parameters must have been substituted. */
export function enclose(tree: Tree, box: Box, samples?: SampleSpacing): Enclosure {
  switch (tree.kind) {
    case "number":
      return { range: singleton(tree.value), change: 0, unresolved: 0 };
    case "name": {
      const change = tree.name === samples?.variable ? samples.gap : 0;
      return { range: tree.name === "x" ? box.x : box.t, change, unresolved: 0 };
    }
    case "u":
    case "operator":
      return { range: between(-Infinity, Infinity), change: Infinity, unresolved: Infinity };
    case "derivative":
      return enclose(differentiate(tree.operand, tree.orders), box, samples);
    case "negate": {
      const a = enclose(tree.operand, box, samples);
      return { range: negative(a.range), change: a.change, unresolved: a.unresolved };
    }
    case "call": {
      const a = enclose(tree.operand, box, samples);
      return applied("m" in tree ? jacobi(tree, a.range) : functionBounds[tree.name](a.range), a);
    }
    case "binary":
      return combined(tree, enclose(tree.left, box, samples), enclose(tree.right, box, samples));
  }
}

function combined(
  { operator, right }: Tree & { kind: "binary" },
  a: Enclosure,
  b: Enclosure,
): Enclosure {
  if (operator === "*") return multiplied(a, b);
  if (operator === "/") return multiplied(a, applied(power(b.range, -1), b));
  if (operator === "^") {
    if (right.kind === "number") return applied(power(a.range, right.value), a);
    const exponent = multiplied(b, applied(logarithm(a.range), a));
    return applied(functionBounds.exp(exponent.range), exponent);
  }
  return {
    range: sum(a.range, operator === "+" ? b.range : negative(b.range)),
    change: a.change + b.change,
    unresolved: a.unresolved + b.unresolved,
  };
}
