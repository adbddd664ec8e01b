import { distance, largest, run, sech, type Fields } from "./runs";

export interface SmoothProblem {
  readonly name: string;
  readonly fields: Fields;
  /** u at the end, by formula. Without one, fixed fourth-order steps on a fine grid are extrapolated. */
  readonly exact?: (x: number) => number;
  readonly reference?: { intervals: number; step: number };
}

const period: [number, string] = [0, "2pi"];

export const smoothProblems: SmoothProblem[] = [
  {
    name: "two KdV solitons",
    fields: {
      equation: "u_t + 6u u_x + u_xxx",
      domain: [-20, 20],
      initial: "6 sech(x)^2",
      end: 0.3,
    },
    exact: (x) =>
      (12 * (3 + 4 * Math.cosh(2 * x - 2.4) + Math.cosh(4 * x - 19.2))) /
      (3 * Math.cosh(x - 8.4) + Math.cosh(3 * x - 10.8)) ** 2,
  },
  {
    name: "an EW wave after five laps",
    fields: { equation: "ew", domain: [-35, 35], initial: "3 sech(x/2)^2", end: 350 },
    exact: (x) => 3 * sech(x / 2) ** 2,
  },
  {
    name: "the fragile Rosenau wave",
    fields: { equation: "rosenau-quintic", domain: [-35, 45], initial: "sech(x)", end: 10 },
    exact: (x) => sech(x - 10),
  },
  {
    name: "Kawahara's wave",
    fields: {
      equation: "kawahara",
      domain: [-70, 90],
      initial: "105/169 sech(x/sqrt(52))^4",
      end: 169 / 2,
    },
    exact: (x) => (105 / 169) * sech((x - 18) / Math.sqrt(52)) ** 4,
  },
  {
    name: "Burgers' equation by Cole and Hopf",
    fields: {
      equation: "u_t + u u_x = u_xx",
      domain: period,
      initial: "2 sin(x)/(1.1 + cos(x))",
      end: 2,
    },
    exact: (x) => (2 * Math.sin(x)) / (1.1 * Math.exp(2) + Math.cos(x)),
  },
  {
    name: "a forced wave from rest",
    fields: {
      equation: "u_t + u u_x + u_xxx = cos(t) sin(3x) + 1.5 sin(t)^2 sin(6x) - 27 sin(t) cos(3x)",
      domain: period,
      initial: "0",
      end: 2,
    },
    exact: (x) => Math.sin(2) * Math.sin(3 * x),
  },
  {
    name: "Zabusky and Kruskal's steepening cosine",
    fields: {
      equation: "u_t + u u_x + 0.022^2 u_xxx",
      domain: [0, 2],
      initial: "cos(pi x)",
      end: 1,
    },
    reference: { intervals: 500, step: 1e-4 },
  },
  {
    name: "a Gaussian that radiates",
    fields: { equation: "kdv", domain: [-20, 20], initial: "2 exp(-x^2)", end: 0.5 },
    reference: { intervals: 500, step: 4e-5 },
  },
  {
    name: "a Gaussian that sharpens",
    fields: {
      equation: "u_t + 3u^2 u_x - 0.05 u_xxt",
      domain: [-10, 15],
      initial: "exp(-x^2)",
      end: 6,
    },
    reference: { intervals: 1500, step: 2e-3 },
  },
  {
    name: "a short wave with gaps between its harmonics",
    fields: {
      equation: "u_t + u^2 u_x - 0.01 u_xxt",
      domain: period,
      initial: "cos(12x)",
      end: 0.3,
    },
    reference: { intervals: 1000, step: 5e-4 },
  },
  {
    name: "a short wave whose odd harmonics could fold onto a long one",
    fields: {
      equation: "u_t + u^2*u_x - u_xxt = 0",
      domain: period,
      initial: "0.01*cos(x) + 2*cos(9*x)",
      end: 5,
    },
    reference: { intervals: 800, step: 5e-3 },
  },
  {
    name: "a Rosenau collision",
    fields: { equation: "rosenau" },
    reference: { intervals: 500, step: 4e-3 },
  },
];

const value = { u: "exact" };
const slope = { u: "exact", u_x: "exact" };
const clamped = { u: 0, u_x: 0 };

export const boundedProblems: SmoothProblem[] = [
  {
    name: "a KdV soliton that comes in through an end",
    fields: {
      equation: "kdv",
      domain: [-8, 8],
      boundary: { left: value, right: slope },
      initial: "2 sech(x + 10)^2",
      exact: "2 sech(x + 10 - 4t)^2",
      end: 4,
    },
    exact: (x) => 2 * sech(x - 6) ** 2,
  },
  {
    name: "an RLW wave that comes in through an end",
    fields: {
      equation: "rlw",
      domain: [0, 40],
      boundary: { left: value, right: value },
      initial: "sech(x/4)^2",
      exact: "sech(x/4 - t/3)^2",
      end: 27,
    },
    exact: (x) => sech(x / 4 - 9) ** 2,
  },
  {
    name: "a GEW wave between clamped ends",
    fields: {
      equation: "mew",
      domain: [0, 80],
      boundary: { left: clamped, right: clamped },
      initial: "sech(x - 30)",
      end: 20,
    },
    exact: (x) => sech(x - 40),
  },
  {
    name: "the Rosenau wave on a short domain",
    fields: {
      equation: "rosenau-quintic",
      domain: [-5, 5],
      boundary: { left: slope, right: slope },
      initial: "sech(x)",
      exact: "sech(x - t)",
      end: 4,
    },
    exact: (x) => sech(x - 4),
  },
  {
    name: "Kawahara's wave with five end conditions",
    fields: {
      equation: "kawahara",
      domain: [-10, 20],
      boundary: { left: slope, right: { ...slope, u_xx: "exact" } },
      initial: "105/169 sech(x/sqrt(52))^4",
      exact: "105/169 sech((x - 36t/169)/sqrt(52))^4",
      end: 169 / 2,
    },
    exact: (x) => (105 / 169) * sech((x - 18) / Math.sqrt(52)) ** 4,
  },
  {
    name: "a Burgers front that leaves through an end",
    fields: {
      equation: "u_t + u u_x = u_xx/20",
      domain: [-2, 3],
      boundary: { left: value, right: value },
      initial: "(1 - tanh(5x))/2",
      exact: "(1 - tanh(5x - 2.5t))/2",
      end: 6,
    },
    exact: (x) => (1 - Math.tanh(5 * x - 15)) / 2,
  },
  {
    name: "heat between insulated ends",
    fields: {
      equation: "u_t = u_xx",
      domain: [0, "pi"],
      boundary: { left: { u_x: 0 }, right: { u_x: 0 } },
      initial: "cos(2x)",
      end: 1,
    },
    exact: (x) => Math.exp(-4) * Math.cos(2 * x),
  },
  {
    name: "a forced wave between fixed ends",
    fields: {
      equation: "u_t + u u_x + u_xxx = cos(t) sin(3x) + 1.5 sin(t)^2 sin(6x) - 27 sin(t) cos(3x)",
      domain: [0, 4],
      boundary: { left: { u: 0 }, right: { u: "sin(t) sin(12)", u_x: "3 sin(t) cos(12)" } },
      initial: "0",
      end: 2,
    },
    exact: (x) => Math.sin(2) * Math.sin(3 * x),
  },
];

/** Makes a function that gives `auto`'s final error over tolerance × max|u|. */
export function errorOverTolerance({ fields, exact, reference }: SmoothProblem) {
  const intervals = reference?.intervals ?? 400;
  const fixed = (step: number) =>
    run({ ...fields, intervals, step, method: { name: "fourier-etdrk4", dealias: true } }).last.u;
  const [coarse, fine] = reference ? [fixed(reference.step), fixed(reference.step / 2)] : [];
  return (tolerance: number) => {
    const { x, last } = run({ ...fields, intervals, tolerance });
    const truth = exact ? x.map(exact) : fine.map((value, i) => value + (value - coarse[i]) / 15);
    return distance(last.u, truth) / largest(truth) / tolerance;
  };
}
