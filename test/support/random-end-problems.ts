import { randomFrom, type Random, type RandomProblem } from "./random-problems";

/** The texts of a problem's fields and variables in units of 1, and their derivatives. */
interface Texts {
  u: string;
  v: string;
  x: string;
  t: string;
  d: (of: string, subscript: string) => string;
}
type Formula = (texts: Texts) => string;

interface Kind {
  rows: Formula[];
  /** What each end prescribes. */
  left: Formula[];
  right: Formula[];
  isComplex?: boolean;
  /** The levels about which u and v vary. */
  levels?: [u: number, v: number];
  /** The size of those variations. */
  size?: number;
}

const of =
  (name: "u" | "v", subscript = ""): Formula =>
  (texts) =>
    subscript ? texts.d(texts[name], subscript) : texts[name];

/** Conditions for an equation of second order in x, with the signs that take energy out at an end with this normal. */
function secondOrderEnd({ within, pick }: Random, outward: number, name: "u" | "v" = "u"): Formula {
  const a = outward * within(0.3, 2);
  return pick<Formula>(
    of(name),
    of(name, "x"),
    (s) => `${s.d(s[name], "x")} + (${a})*${s[name]}`,
    (s) => `${s.d(s[name], "x")} + (${a})*${s.d(s[name], "t")}`,
    (s) => `${s.d(s[name], "x")} + (${a})*${s[name]}^3`,
  );
}

const schrodinger =
  (name: "u" | "v", dispersion: number, potential: Formula): Formula =>
  (s) =>
    `i*${s.d(s[name], "t")} + ${dispersion}*${s.d(s[name], "xx")} + (${potential(s)})*${s[name]}`;

function schrodingerEnd({ within, pick }: Random, outward: number, name: "u" | "v" = "u"): Formula {
  const [a, k] = [outward * within(0.3, 2), outward * within(0.5, 2)];
  return pick<Formula>(
    of(name),
    of(name, "x"),
    (s) => `${s.d(s[name], "x")} + (${a})*${s[name]}`,
    (s) => `${s.d(s[name], "x")} - (${k})*i*${s[name]}`,
  );
}

const bothEnds = (end: (outward: number) => Formula[]) => ({ left: end(-1), right: end(1) });

const kinds: Record<string, (random: Random) => Kind> = {
  "a Schrödinger equation with ends"(random) {
    const [g, b] = [random.within(-1, 1), random.within(0, 1)];
    const potential: Formula = ({ u, x }) => `(${g})*abs(${u})^2 + ${b}*cos(${x})`;
    return {
      rows: [schrodinger("u", random.within(0.3, 1), potential)],
      isComplex: true,
      ...bothEnds((outward) => [schrodingerEnd(random, outward)]),
    };
  },
  "a wave equation with ends"(random) {
    const [b, damping] = [random.within(0, 0.5), random.pick(0, 0.1)];
    return {
      rows: [
        ({ u, x, d }) =>
          `${d(u, "tt")} - ${d(`(1 + ${b}*sin(${x}))*${d(u, "x")}`, "x")} + ${damping}*${d(u, "t")} + sin(${u})`,
      ],
      ...bothEnds((outward) => [secondOrderEnd(random, outward)]),
    };
  },
  "heat with radiating ends"(random) {
    const [nu, b] = [random.within(0.2, 1), random.pick(0, 0.5)];
    return {
      rows: [({ u, d }) => `${d(u, "t")} - ${nu}*${d(`(1 + ${b}*${u}^2)*${d(u, "x")}`, "x")}`],
      ...bothEnds((outward) => [secondOrderEnd(random, outward)]),
    };
  },
  "a reacting pair with ends"(random) {
    const [a, b] = [random.within(0.2, 1), random.within(0.2, 1)];
    return {
      rows: [
        ({ u, v, d }) => `${d(u, "t")} - ${a}*${d(u, "xx")} + ${u}^3 + ${v}`,
        ({ u, v, d }) => `${d(v, "t")} - ${b}*${d(v, "xx")} - ${u} + ${v}`,
      ],
      ...bothEnds((outward) => [
        secondOrderEnd(random, outward),
        secondOrderEnd(random, outward, "v"),
      ]),
    };
  },
  "a BBM-BBM system with ends"({ within, pick }) {
    const [a, b] = [within(0.1, 0.5), within(0.1, 0.5)];
    return {
      rows: [
        ({ u, v, d }) => `${d(u, "t")} + ${d(`(1 + ${u})*${v}`, "x")} - ${a}*${d(u, "xxt")}`,
        ({ u, v, d }) => `${d(v, "t")} + ${d(u, "x")} + ${v}*${d(v, "x")} - ${b}*${d(v, "xxt")}`,
      ],
      size: 0.3,
      ...bothEnds(() => [pick(of("u"), of("u", "x")), of("v")]),
    };
  },
  "shallow water with ends"({ within, pick }) {
    const stream = pick(0, 0, 0.3, 2.5, -2.5);
    const subcritical = (outward: number): Formula =>
      pick<Formula>(of("v"), ({ u, v }) => `${v} - (${2 * outward})*sqrt(${u})`);
    return {
      rows: [
        ({ u, v, d }) => `${d(u, "t")} + ${d(`${u}*${v}`, "x")}`,
        ({ u, v, d }) => `${d(v, "t")} + ${v}*${d(v, "x")} + ${d(u, "x")}`,
      ],
      levels: [within(0.9, 1.2), stream],
      size: 0.1,
      ...bothEnds((outward) =>
        Math.abs(stream) < 1
          ? [subcritical(outward)]
          : stream * outward < 0
            ? [of("u"), of("v")]
            : [],
      ),
    };
  },
  "transport with an inflow"({ within, pick }) {
    const [sign, b] = [pick(1, -1), within(0.1, 0.7)];
    return {
      rows: [
        ({ u, x, t, d }) =>
          `${d(u, "t")} + (${sign})*(1 + ${b}*sin(${x} + ${t}))*${d(u, "x")} + ${u}^3`,
      ],
      ...bothEnds((outward) => (outward === sign ? [] : [of("u")])),
    };
  },
  "a beam with ends"({ within, pick }) {
    const stiffness = within(0.05, 1);
    const supports = [
      ["", "x"],
      ["", "xx"],
      ["xx", "xxx"],
      ["x", "xxx"],
    ];
    return {
      rows: [({ u, d }) => `${d(u, "tt")} + ${stiffness}*${d(u, "xxxx")} + ${u}^3`],
      ...bothEnds(() => pick(...supports).map((subscript) => of("u", subscript))),
    };
  },
  "KdV on a slope with ends"({ within, pick }) {
    const [sign, mu] = [pick(1, -1), within(0.1, 1)];
    return {
      rows: [
        ({ u, x, d }) =>
          `${d(u, "t")} + ${u}*${d(u, "x")} + (${sign * mu})*(1 + 0.3*cos(${x}))*${d(u, "xxx")}`,
      ],
      ...bothEnds((outward) => (outward === sign ? [of("u"), of("u", "x")] : [of("u")])),
    };
  },
  "coupled Schrödinger equations with ends"(random) {
    const potential: Formula = ({ u, v }) => `-abs(${u})^2 - abs(${v})^2`;
    return {
      rows: (["u", "v"] as const).map((name) =>
        schrodinger(name, random.within(0.3, 1), potential),
      ),
      isComplex: true,
      ...bothEnds((outward) => [
        schrodingerEnd(random, outward),
        schrodingerEnd(random, outward, "v"),
      ]),
    };
  },
};

/** A manufactured solution between fixed ends, in random units of u, x and t from 1e-2 to 1e3. */
export function randomEndProblem(seed: number): RandomProblem {
  const random = randomFrom(seed);
  const { within, pick } = random;
  const kind = Object.keys(kinds)[seed % Object.keys(kinds).length];
  const { rows, left, right, isComplex, levels = [0, 0], size = 1 } = kinds[kind](random);
  const [U, X, T] = [0, 1, 2].map(() => random.power(-2, 3));
  const [x, t] = [`(x/${X})`, `(t/${T})`];
  const d: Texts["d"] = (text, subscript) =>
    `(${[...subscript].reduce((scale, name) => scale * (name === "x" ? X : T), 1)}*(${text})_${subscript})`;

  const [a, c, w, k] = [size * within(0.2, 0.8), within(-2, 2), within(0.5, 3), within(0.5, 2)];
  const b = 0.3 * size;
  const u = `(${levels[0]} + ${a}*sin(${x} - (${c})*${t}) + ${b}*${isComplex ? "i*" : ""}cos(${w}*${t})*cos(2*${x}))`;
  const v = `(${levels[1]} + ${b}*${isComplex ? "exp(i*" : "cos("}(${k}*${x} - ${w}*${t} + 1)))`;
  const solution: Texts = { u, v, x, t, d };
  const unknown: Texts = { u: `(u/${U})`, v: `(v/${U})`, x, t, d };
  const exact = { u: `${U}*${u}`, ...(rows.length > 1 && { v: `${U}*${v}` }) };
  const hasRate = rows[0](unknown).includes("_tt");
  const conditions = (formulas: Formula[]) =>
    Object.fromEntries(formulas.map((own) => [own(unknown), pick("exact", own(solution))]));
  return {
    kind,
    fields: {
      equation: rows.map((row) => `${row(unknown)} = ${row(solution)}`).join("; "),
      domain: [within(-2, 0) * X, within(2, 5) * X],
      end: within(0.5, 2) * T,
      initial: { fields: { ...exact, ...(hasRate && { u_t: `(${exact.u})_t` }) } },
      boundary: { left: conditions(left), right: conditions(right) },
      exact,
      tolerance: pick(1e-4, 1e-6, 1e-6, 1e-7),
    },
    truth(place, time) {
      const first = levels[0] + a * Math.sin(place / X - (c * time) / T);
      const second = b * Math.cos((w * time) / T) * Math.cos((2 * place) / X);
      return U * (isComplex ? Math.hypot(first, second) : first + second);
    },
    isSmooth: true,
  };
}
