import { erfc } from "./hard-problems";
import { sech, type Fields } from "./runs";
import { randomFrom, randomPulse, type Random, type RandomProblem } from "./random-problems";

const { PI, abs, atan, cos, exp, sin, sqrt } = Math;

/** A problem in units of 1. Its texts name x as X and t as T, and write derivatives as subscripts. */
interface Unscaled {
  equation: string;
  /** Its unknowns, each with the start of itself and of its rate. */
  fields: Record<string, string>;
  operators?: (k: string) => Record<string, string>;
  domain: [number, number];
  end: number;
  hasWalls?: boolean;
  isOpen?: boolean;
  /** The values of u at fixed ends, where u_xx is 0. */
  hinges?: [number, number];
  /** The first unknown, or its modulus. */
  truth: (x: number, t: number) => number;
  isSmooth: boolean;
  amplification?: number;
}
export type Kinds = Record<string, (random: Random) => Unscaled>;

/** Forces each left side so that the given formulas solve it. */
export function forced(leftSides: string[], solutions: Record<string, string>) {
  const names = new RegExp(`\\b(${Object.keys(solutions).join("|")})(?![a-z])`, "g");
  return leftSides
    .map((left) => `${left} = ${left.replace(names, (name) => `(${solutions[name]})`)}`)
    .join("; ");
}

const atStart = (text: string) => text.replaceAll("T", "0");

const generalKinds: Kinds = {
  "a forced system"({ within, pick }) {
    const [a, b, c, d] = [0, 1, 2, 3].map(() => within(0.3, 1.5));
    const exact = { u: `exp(${a}*cos(X))*cos(${b}*T)`, v: `sin(X)*(1 + sin(${c}*T + cos(X)))` };
    const sides = pick(
      [`u_t + ((${d} + u/9)*v)_x - u_xxt/6`, `v_t + u_x + v*v_x/4 - v_xxt/6`],
      [`u_t - ${d}*u_xx + u*v^2`, `v_t - v_xx/5 - sin(u)*v`],
      [`u_t + v_x - ${d}*v_xxx`, `v_t + u_x*(1 + cos(X)/3) + v/5`],
    );
    return {
      equation: forced(sides, exact),
      fields: { u: atStart(exact.u), v: atStart(exact.v) },
      domain: [0, 2 * PI],
      end: within(0.5, 2),
      hasWalls: sides[0].includes("v_x") || sides[0].includes(")_x") ? pick(true, false) : false,
      truth: (x, t) => exp(a * cos(x)) * cos(b * t),
      isSmooth: true,
    };
  },
  "a forced wave equation in a varying medium"({ within, pick }) {
    const [a, b, c] = [within(0.1, 0.6), within(0.5, 2), within(0.3, 1.2)];
    const side = pick(
      `(1 + ${a}*cos(X))*u_tt - u_xx + tanh(u)`,
      `u_tt - ((1 + ${a}*cos(X)*cos(T))*u_x)_x + ${a}*u_t`,
      `u_tt - ((1 + ${a}*cos(2*X))*u_xtt)_x - u_xx + u_t^3/9`,
    );
    return {
      equation: forced([side], { u: `exp(${c}*cos(X))*(2 + sin(${b}*T))` }),
      fields: { u: `2*exp(${c}*cos(X))`, u_t: `${b}*exp(${c}*cos(X))` },
      domain: [0, 2 * PI],
      end: within(1, 4),
      hasWalls: pick(true, false),
      truth: (x, t) => exp(c * cos(x)) * (2 + sin(b * t)),
      isSmooth: true,
    };
  },
  "an envelope"({ within }) {
    const [a, g, height, k] = [within(0.2, 2), within(0.5, 3), within(0.5, 2), within(-2, 2)];
    const w = height * sqrt(g / (2 * a));
    const end = within(0.5, 3) / (a * (w * w + abs(k * w)));
    return {
      equation: `i*u_t + ${a}*u_xx + ${g}*abs(u)^2*u = 0`,
      fields: { u: `${height}*sech(${w}*X)*exp(${k}*i*X)` },
      domain: [-30 / w, 30 / w],
      end,
      truth: (x, t) => height * sech(w * (x - 2 * a * k * t)),
      isSmooth: true,
    };
  },
  "a lone kink"({ within, pick }) {
    const [v, sign] = [within(-0.9, 0.9), pick(1, -1)];
    const g = sign / sqrt(1 - v * v);
    return {
      equation: "u_tt - u_xx + sin(u) = 0",
      fields: { u: `4*atan(exp(${g}*X))`, u_t: `${-2 * g * v}*sech(${g}*X)` },
      domain: [-35, 35],
      end: within(2, 12),
      hasWalls: pick(true, false),
      truth: (x, t) => 4 * atan(exp(g * (x - v * t))),
      isSmooth: true,
    };
  },
  "an operator"({ within, pick }) {
    const depth = within(0.2, 3);
    const [symbol, speed] = pick<[(k: string) => string, (k: number) => number]>(
      [(k) => `sqrt(tanh(${depth}*${k})/${k})`, (k) => sqrt(Math.tanh(depth * k) / k)],
      [(k) => `abs(${k})^${depth}`, (k) => k ** depth],
    );
    const n = pick(2, 5, 17);
    return {
      equation: "u_t + K(u_x) = 0",
      operators: (k) => ({ K: symbol(k) }),
      fields: { u: `cos(X) + sin(${n}*X)/3` },
      domain: [0, 2 * PI],
      end: within(0.5, 5),
      truth: (x, t) => cos(x - speed(1) * t) + sin(n * (x - speed(n) * t)) / 3,
      isSmooth: true,
    };
  },
  "a coefficient that pulses"(random) {
    const end = random.within(1, 5);
    const { text, sum } = randomPulse(random, end);
    const strength = random.within(0.5, 2) / sum(2 * end);
    return {
      equation: `u_t + ${strength}*${text("T")}*u_x = 0`,
      fields: { u: "exp(sin(X))" },
      domain: [0, 2 * PI],
      end,
      truth: (x, t) => exp(sin(x - strength * (sum(t) - sum(0)))),
      isSmooth: true,
    };
  },
  "a plucked string"({ within }) {
    const at = within(0.1, 0.9);
    const shape = (x: number) => {
      const y = x - 2 * Math.round(x / 2);
      return Math.sign(y) * Math.min(abs(y) / at, (1 - abs(y)) / (1 - at));
    };
    return {
      equation: "u_tt = u_xx",
      fields: { u: `min(X/${at}, (1 - X)/${1 - at})` },
      domain: [0, 1],
      end: within(0.1, 3),
      hasWalls: true,
      truth: (x, t) => (shape(x - t) + shape(x + t)) / 2,
      isSmooth: false,
    };
  },
  "two species that diffuse from a step"({ within }) {
    const [rate, at] = [within(0.2, 3), within(-1, 1)];
    return {
      equation: `u_t = u_xx + ${rate}*(v - u); v_t = v_xx + ${rate}*(u - v)`,
      fields: { u: `step(${at} - X)` },
      domain: [-15, 15],
      end: within(0.2, 1.5),
      hasWalls: true,
      truth: (x, t) => (erfc((x - at) / (2 * sqrt(t))) * (1 + exp(-2 * rate * t))) / 4,
      isSmooth: false,
    };
  },
};

/** A problem with a general equation, with random units from 1e-3 to 1e4 for x, for t and for each unknown. */
export function randomGeneralProblem(seed: number, kinds = generalKinds): RandomProblem {
  const random = randomFrom(seed);
  const names = Object.keys(kinds);
  const kind = names[seed % names.length];
  const given = kinds[kind](random);
  const [X, T, ...sizes] = [0, 1, 2, 3].map(() => random.power(-3, 4));
  const unit = { u: sizes[0], v: sizes[1] };
  const inUnits = (text: string) =>
    closeDerivatives(text.replace(/\b([uv])(?![a-z])/g, (name) => `(${name}/${unit[name]})`))
      .replaceAll("X", `(x/${X})`)
      .replaceAll("T", `(t/${T})`);

  /** Multiplies each bracket that has a subscript by the units of its derivatives. */
  function closeDerivatives(text: string) {
    const opened: number[] = [];
    let result = "";
    for (const [piece, letters] of text.matchAll(/\)_([xt]+)|[^]/g)) {
      if (piece === "(") opened.push(result.length);
      const from = piece[0] === ")" ? opened.pop() : 0;
      const factor = [...(letters ?? "")].reduce(
        (all, letter) => all * (letter === "x" ? X : T),
        1,
      );
      result = letters
        ? `${result.slice(0, from)}(${factor}*${result.slice(from)}${piece})`
        : result + piece;
    }
    return result;
  }

  const starts = Object.entries(given.fields).map(([name, text]) => [
    name,
    `${unit[name[0]] / (name.endsWith("_t") ? T : 1)}*(${inUnits(text)})`,
  ]);
  const [left, right] = given.hinges?.map((value) => ({ u: unit.u * value, u_xx: 0 })) ?? [];
  const fields: Fields = {
    equation: inUnits(given.equation),
    operators: given.operators?.(`(${X}*k)`),
    domain: [given.domain[0] * X, given.domain[1] * X],
    end: given.end * T,
    initial: { fields: Object.fromEntries(starts) },
    boundary: left
      ? { left, right }
      : given.hasWalls
        ? "walls"
        : given.isOpen
          ? "open"
          : "periodic",
    tolerance: random.pick(1e-4, 1e-6, 1e-6, 1e-7),
  };
  return {
    kind,
    fields,
    truth: (x, t) => unit.u * given.truth(x / X, t / T),
    isSmooth: given.isSmooth,
    amplification: given.amplification,
  };
}
