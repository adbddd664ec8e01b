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
export interface SampleSpacing {
  readonly variable: Variable;
  readonly gap: number;
}

/** What a formula can do within a box. */
export interface Enclosure {
  readonly range: Interval;
  /** A bound on its slope times the gap. Jumps are left out. */
  readonly change: number;
  /** A bound on the size of any part of it that is too narrow for the samples to be sure of meeting it. */
  readonly unseen: number;
}

/** What a function does on an interval of its argument. */
interface Behaviour {
  readonly range: Interval;
  /** A bound on its slope. */
  readonly slope: number;
  /** If its argument moves further than this between two samples, they can miss what it does there. */
  readonly stride: number;
}

const { sin, cos, cosh, sinh, tanh, sech, exp, erf, atan, abs, sign, step, ellipk, ellipe } =
  functions;

/** Four samples to a period keep even the square of a sinusoid from passing for a longer wave. */
const SINUSOID_STRIDE = 1.5;
/** Two samples this far apart still show a twentieth of a pulse between them. */
const EXPONENTIAL_STRIDE = 6;
/** A polynomial of up to this degree has nothing narrow. A higher power of a hump is a narrow pulse. */
const LOW_DEGREE = 8;

const logarithm = (a: Interval): Behaviour => ({
  range: monotone((x) => Math.log(Math.max(0, x)), a),
  slope: 1 / mignitude(a),
  stride: Infinity,
});
const exponential = (range: Interval, slope: number): Behaviour => ({
  range,
  slope,
  stride: EXPONENTIAL_STRIDE,
});
const front = (range: Interval, slope: number): Behaviour => ({
  range,
  slope,
  stride: EXPONENTIAL_STRIDE / 2,
});

/** Corners and jumps are located apart, as switches, so they have no stride. */
const behaviours: Record<FunctionName, (a: Interval) => Behaviour> = {
  sin: (a) => ({ range: sinusoid(sin, Math.PI / 2, a), slope: 1, stride: SINUSOID_STRIDE }),
  cos: (a) => ({ range: sinusoid(cos, 0, a), slope: 1, stride: SINUSOID_STRIDE }),
  tan(a) {
    const range = tangent(a);
    const slope = 1 + magnitude(range) ** 2;
    return { range, slope, stride: SINUSOID_STRIDE / Math.sqrt(slope) };
  },
  sinh: (a) => front(monotone(sinh, a), cosh(magnitude(a))),
  cosh: (a) => front(even(cosh, a), cosh(magnitude(a))),
  tanh: (a) => front(monotone(tanh, a), sech(mignitude(a)) ** 2),
  sech: (a) => front(even(sech, a), sech(mignitude(a))),
  exp: (a) => exponential(monotone(exp, a), exp(a.high)),
  erf: (a) => front(monotone(erf, a), (2 / Math.sqrt(Math.PI)) * exp(-(mignitude(a) ** 2))),
  atan(a) {
    const slope = 1 / (1 + mignitude(a) ** 2);
    return { range: monotone(atan, a), slope, stride: 2 / Math.sqrt(slope) };
  },
  // K′ ≤ K/2(1 − m), and |E′| ≤ K/2.
  ellipk: (a) => ({
    range: monotone(ellipk, a),
    slope: a.high < 1 ? ellipk(a.high) / (2 * (1 - a.high)) : Infinity,
    stride: Infinity,
  }),
  ellipe: (a) => ({
    range: monotone(ellipe, a),
    slope: ellipk(Math.min(1, a.high)) / 2,
    stride: Infinity,
  }),
  log: logarithm,
  ln: logarithm,
  sqrt: (a) => power(a, 0.5),
  abs: (a) => ({ range: even(abs, a), slope: 1, stride: Infinity }),
  sign: (a) => ({ range: monotone(sign, a), slope: 0, stride: Infinity }),
  step: (a) => ({ range: monotone(step, a), slope: 0, stride: Infinity }),
};

function jacobi(call: JacobiCall, a: Interval): Behaviour {
  const m = constantParameter(call);
  if (m === 1) return behaviours[call.name === "sn" ? "tanh" : "sech"](a);
  const stride = SINUSOID_STRIDE / Math.sqrt(Math.max(1, m, 1 - m));
  return { ...jacobiBounds(call.name, m, a), stride };
}

function power(a: Interval, exponent: number): Behaviour {
  const isSteep = exponent < 0 || exponent > LOW_DEGREE;
  return {
    range: raised(a, exponent),
    slope: scaled(abs(exponent), (exponent < 1 ? mignitude(a) : magnitude(a)) ** (exponent - 1)),
    stride: isSteep ? Math.min(2, LOW_DEGREE / abs(exponent)) * mignitude(a) : Infinity,
  };
}

function applied({ range, slope, stride }: Behaviour, a: Enclosure): Enclosure {
  const passedOn = scaled(slope, a.unseen);
  // A function without a stride can still switch a narrow part of its argument on and off.
  const switched = slope === 0 && a.unseen > 0 ? range.high - range.low : 0;
  const own = a.change > stride ? (stride === 0 ? Infinity : scaled(slope, stride)) : 0;
  return {
    range,
    change: scaled(slope, a.change),
    unseen: Math.min(magnitude(range), passedOn + switched + own),
  };
}

function multiplied(a: Enclosure, b: Enclosure): Enclosure {
  const [sizeA, sizeB] = [magnitude(a.range), magnitude(b.range)];
  return {
    range: product(a.range, b.range),
    change: scaled(sizeA, b.change) + scaled(sizeB, a.change),
    unseen: scaled(sizeA, b.unseen) + scaled(sizeB, a.unseen),
  };
}

/** Bounds a formula in x and t, whose parameters have been put in, over a box. */
export function enclose(tree: Tree, box: Box, sampling?: SampleSpacing): Enclosure {
  switch (tree.kind) {
    case "number":
      return { range: singleton(tree.value), change: 0, unseen: 0 };
    case "name": {
      const change = tree.name === sampling?.variable ? sampling.gap : 0;
      return { range: tree.name === "x" ? box.x : box.t, change, unseen: 0 };
    }
    case "u":
    case "operator":
      return { range: between(-Infinity, Infinity), change: Infinity, unseen: Infinity };
    case "derivative":
      return enclose(differentiate(tree.operand, tree.orders), box, sampling);
    case "negate": {
      const a = enclose(tree.operand, box, sampling);
      return { range: negative(a.range), change: a.change, unseen: a.unseen };
    }
    case "call": {
      const a = enclose(tree.operand, box, sampling);
      return applied("m" in tree ? jacobi(tree, a.range) : behaviours[tree.name](a.range), a);
    }
    case "binary":
      return combined(tree, enclose(tree.left, box, sampling), enclose(tree.right, box, sampling));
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
    return applied(behaviours.exp(exponent.range), exponent);
  }
  return {
    range: sum(a.range, operator === "+" ? b.range : negative(b.range)),
    change: a.change + b.change,
    unseen: a.unseen + b.unseen,
  };
}
