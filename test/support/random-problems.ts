import { burgersJump, cnoidalWave, erfc, heldAt } from "./hard-problems";
import { sech, type Fields } from "./runs";

export interface RandomProblem {
  readonly kind: string;
  readonly fields: Fields;
  readonly truth: (x: number, t: number) => number;
  /** Whether its data are smooth, so that `auto` promises its tolerance. */
  readonly isSmooth: boolean;
  /** For an unstable problem, the factor by which its fastest mode grows. */
  readonly amplification?: number;
}

/** Park and Miller's generator, so that a seed names its problem for good. */
export function randomFrom(seed: number) {
  let state = 1 + ((seed * 2654435761) % 2147483646);
  const unit = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const within = (low: number, high: number) => Number((low + (high - low) * unit()).toFixed(5));
  return {
    within,
    power: (low: number, high: number) => Number((10 ** within(low, high)).toPrecision(3)),
    pick: <Item>(...items: Item[]) => items[Math.floor(unit() * items.length)],
  };
}
export type Random = ReturnType<typeof randomFrom>;

/**
 * A problem in units of 1, as a function of the texts that stand for x, t and u. `terms` are those of the left side
 * as [coefficient, orders in x of the factors, whether it has a derivative in t].
 */
interface Unscaled {
  terms: [coefficient: number, orders: number[], isTimed?: boolean][];
  forcing?: (x: string, t: string) => string;
  domain: [number, number];
  end: number;
  start: ((x: string) => string) | [number, number][];
  ends?: ((t: string) => string)[] | "exact";
  exact?: (x: string, t: string) => string;
  truth: (x: number, t: number) => number;
  isSmooth: boolean;
}

const U_T: Unscaled["terms"][number] = [1, [0], true];
const derivative = (order: number, isTimed = false) =>
  order > 0 || isTimed ? `_${"x".repeat(order)}${isTimed ? "t" : ""}` : "";
const written = (terms: Unscaled["terms"], of: string) =>
  terms
    .map(
      ([c, orders, isTimed]) =>
        `(${c})*${orders.map((n) => of + derivative(n, isTimed)).join("*")}`,
    )
    .join(" + ");

function randomEquation({ within, pick }: Random): Unscaled["terms"] {
  const steepening = pick([0, 1], [0, 0, 1]);
  return [
    U_T,
    [within(0.3, 2), steepening],
    ...pick<Unscaled["terms"]>(
      [[within(0.2, 1), [3]]],
      [[-within(0.1, 1), [2]]],
      [
        [within(0.2, 1), [3]],
        [-within(0.05, 0.5), [2]],
      ],
      [
        [within(0, 1), [1]],
        [-within(0.3, 2), [2], true],
      ],
      [
        [1, [1]],
        [within(0.3, 1), [4], true],
      ],
    ),
  ];
}

/** Makes any function a solution, by forcing the equation with what that leaves of it. */
function manufactured(
  terms: Unscaled["terms"],
  exact: NonNullable<Unscaled["exact"]>,
  rest: Pick<Unscaled, "domain" | "end" | "truth" | "ends">,
): Unscaled {
  return { terms, exact, start: (x) => exact(x, "0"), forcing: () => "", isSmooth: true, ...rest };
}

/** A brief pulse in time, as text and as a function. */
export function randomPulse({ within, power, pick }: Random, end: number) {
  const [at, width] = [within(0.1 * end, 0.9 * end), end * power(-4, -1.5)];
  return pick(
    {
      text: (t: string) => `exp(-((${t} - ${at})/${width})^2)`,
      sum: (t: number) => (Math.sqrt(Math.PI) * width * erfc((at - t) / width)) / 2,
    },
    {
      text: (t: string) => `(step(${t} - ${at}) - step(${t} - ${at + width}))`,
      sum: (t: number) => Math.max(0, Math.min(width, t - at)),
    },
    {
      text: (t: string) => `max(0, 1 - abs(${t} - ${at})/${width})`,
      sum(t: number) {
        const s = Math.max(-1, Math.min(1, (t - at) / width));
        return width * (0.5 + s - (s * Math.abs(s)) / 2);
      },
    },
    {
      text: (t: string) => `sech((${t} - ${at})/${width})^2`,
      sum: (t: number) => width * (Math.tanh((t - at) / width) + Math.tanh(at / width)),
    },
  );
}

const kinds: Record<string, (random: Random) => Unscaled> = {
  "a solitary wave"({ within, pick }) {
    const [k, eps, mu] = [within(0.4, 1.2), within(1, 6), within(0.3, 2)];
    const isKdv = pick(true, false);
    const [speed, width] = isKdv
      ? [4 * mu * k * k, 1 / k]
      : [1 + k, 2 * Math.sqrt((mu * (1 + k)) / k)];
    const height = (3 * (isKdv ? speed : k)) / eps;
    const isPeriodic = pick(true, false);
    const exact = (x: string, t: string) => `${height}*sech((${x} - ${speed}*${t})/${width})^2`;
    return {
      terms: [
        U_T,
        [eps, [0, 1]],
        ...((isKdv
          ? [[mu, [3]]]
          : [
              [1, [1]],
              [-mu, [2], true],
            ]) as Unscaled["terms"]),
      ],
      domain: isPeriodic
        ? [-16 * width, 24 * width]
        : [within(-5, 3) * width, within(6, 10) * width],
      end: (within(2, 6) * width) / speed,
      start: (x) => exact(x, "0"),
      exact,
      ends: isPeriodic ? undefined : "exact",
      truth: (x, t) => height * sech((x - speed * t) / width) ** 2,
      isSmooth: true,
    };
  },
  "a manufactured wave"(random) {
    const { within, pick } = random;
    const [a, c, w] = [within(0.2, 0.8), within(-2, 2), within(0.5, 3)];
    const isPeriodic = pick(true, false);
    return manufactured(
      randomEquation(random),
      (x, t) => `${a}*sin(${x} - ${c}*${t}) + 0.3*cos(${w}*${t})*cos(2*${x})`,
      {
        domain: isPeriodic ? [0, 2 * Math.PI] : [within(-2, 0), within(2, 5)],
        ends: isPeriodic ? undefined : "exact",
        end: within(1, 4),
        truth: (x, t) => a * Math.sin(x - c * t) + 0.3 * Math.cos(w * t) * Math.cos(2 * x),
      },
    );
  },
  "a manufactured sudden rise"(random) {
    const { within, power, pick } = random;
    const end = within(2, 5);
    const [at, width, before] = [within(0.1, 0.9) * end, end * power(-4, -2), pick(0, 0.2)];
    const isPeriodic = pick(true, true, false);
    return manufactured(
      randomEquation(random),
      (x, t) => `${before}*sin(${x}) + 0.3*(1 + tanh((${t} - ${at})/${width}))*cos(${x} + 1)`,
      {
        domain: isPeriodic ? [0, 2 * Math.PI] : [0, within(2, 5)],
        ends: isPeriodic ? undefined : "exact",
        end,
        truth: (x, t) =>
          before * Math.sin(x) + 0.3 * (1 + Math.tanh((t - at) / width)) * Math.cos(x + 1),
      },
    );
  },
  "a pulse of forcing"(random) {
    const { within, pick } = random;
    const [end, speed, mu, n] = [within(5, 100), within(-1, 1), within(0, 2), pick(1, 2, 5)];
    const pulse = randomPulse(random, end);
    // The forcing travels with the small wave that it makes, so that wave grows as the integral of the pulse.
    const phaseSpeed = speed / (1 + mu * n * n);
    const strength = 1 / pulse.sum(end);
    const before = pick(0, 1);
    return {
      terms: [U_T, [speed, [1]], [-mu, [2], true]],
      forcing: (x, t) =>
        `${strength * (1 + mu * n * n)}*${pulse.text(t)}*sin(${n}*(${x} - (${phaseSpeed})*${t}))`,
      domain: [0, 2 * Math.PI],
      end,
      start: (x) => `${before}*cos(${n}*${x})`,
      truth: (x, t) =>
        strength * pulse.sum(t) * Math.sin(n * (x - phaseSpeed * t)) +
        before * Math.cos(n * (x - phaseSpeed * t)),
      isSmooth: true,
    };
  },
  "a stroke at an end"({ within, power }) {
    const [nu, at, length] = [within(0.3, 2), within(0.2, 1.5), power(-3, -0.5)];
    const since = (x: number, t: number) => (t > 0 ? erfc(x / (2 * Math.sqrt(nu * t))) : 0);
    return {
      terms: [U_T, [-nu, [2]]],
      domain: [0, 25],
      end: 2,
      start: () => "0",
      ends: [(t) => `step(${t} - ${at}) - step(${t} - ${at + length})`, () => "0"],
      truth: (x, t) => since(x, t - at) - since(x, t - at - length),
      isSmooth: false,
    };
  },
  "a narrow start"({ within, power, pick }) {
    const [width, at, nu, speed] = [
      power(-3.2, -2),
      within(-0.3, 0.3),
      power(-6, -4),
      within(-0.02, 0.02),
    ];
    const isPeriodic = pick(true, false);
    const spread = (t: number) => width * width + 4 * nu * t;
    return {
      terms: [U_T, [speed, [1]], [-nu, [2]]],
      domain: [-1, 1],
      end: 1,
      start: (x) => `exp(-((${x} - (${at}))/${width})^2)`,
      ends: isPeriodic ? undefined : [() => "0", () => "0"],
      truth: (x, t) =>
        (width / Math.sqrt(spread(t))) * Math.exp(-((x - at - speed * t) ** 2) / spread(t)),
      isSmooth: true,
    };
  },
  "a viscous jump"({ within, power }) {
    const [nu, at] = [power(-1.7, -0.7), within(-0.5, 0.5)];
    return {
      terms: [U_T, [1, [0, 1]], [-nu, [2]]],
      domain: [-5, 6],
      end: within(0.5, 2),
      start: (x) => `step(${at} - ${x})`,
      ends: [() => "1", () => "0"],
      truth: (x, t) => burgersJump(nu, x - at, t),
      isSmooth: false,
    };
  },
  "a box that spreads"({ within, power }) {
    const [nu, at, half, speed] = [power(-2, -0.5), within(-1, 1), power(-2, 0), within(-1, 1)];
    const edge = (x: number, t: number) => erfc(x / (2 * Math.sqrt(nu * t))) / 2;
    return {
      terms: [U_T, [speed, [1]], [-nu, [2]]],
      domain: [-10, 10],
      end: 1,
      start: (x) => `(abs(${x} - (${at})) < ${half})`,
      truth: (x, t) => edge(x - speed * t - at - half, t) - edge(x - speed * t - at + half, t),
      isSmooth: false,
    };
  },
  "a peakon"({ within }) {
    const [c, at] = [within(0.5, 1.5), within(-2, 2)];
    return {
      terms: [U_T, [-1, [2], true], [3, [0, 1]], [-2, [1, 2]], [-1, [0, 3]]],
      domain: [-20, 20],
      end: within(0.3, 3),
      start: (x) => `${c}*exp(-abs(${x} - (${at})))`,
      truth: (x, t) => c * Math.exp(-Math.abs(x - at - c * t)),
      isSmooth: false,
    };
  },
  "a tent that disperses"({ within, pick }) {
    const [half, at, mu] = [within(0.5, 2), within(-1, 1), within(0.1, 1)];
    const isKdv = pick(true, false);
    const frequency = (k: number) => (isKdv ? -mu * k ** 3 : k / (1 + mu * k * k));
    return {
      terms: isKdv ? [U_T, [mu, [3]]] : [U_T, [1, [1]], [-mu, [2], true]],
      domain: [-Math.PI, Math.PI],
      end: within(0.5, 3),
      start: (x) => `max(0, 1 - abs(${x} - (${at}))/${half})`,
      truth(x, t) {
        let sum = half / (2 * Math.PI);
        for (let k = 1; k <= 10_000; k++)
          sum +=
            ((2 - 2 * Math.cos(k * half)) / (Math.PI * half * k * k)) *
            Math.cos(k * (x - at) - frequency(k) * t);
        return sum;
      },
      isSmooth: false,
    };
  },
  "a tabulated wave"({ within, pick }) {
    const wave = cnoidalWave(within(0.3, 0.95));
    const [count, offset, isClosed] = [pick(400, 600, 1000), within(0, 2), pick(1, 0)];
    const places = Array.from({ length: count + isClosed }, (_, i) => (wave.period * i) / count);
    return {
      terms: [U_T, [6, [0, 1]], [1, [3]]],
      domain: [0, wave.period],
      end: within(0.5, 3),
      start: places.map((x) => [x, wave.at(x + offset, 0)]),
      truth: (x, t) => wave.at(x + offset, t),
      isSmooth: false,
    };
  },
};

/** The problem of a seed, in random units of u, x and t from 1e-3 to 1e4. */
export function randomProblem(seed: number): RandomProblem {
  const random = randomFrom(seed);
  const names = Object.keys(kinds);
  const kind = names[seed % names.length];
  const given = kinds[kind](random);
  const [U, X, T] = [0, 1, 2].map(() => random.power(-3, 4));
  const [x, t] = [`(x/${X})`, `(t/${T})`];
  const terms = given.terms.map(([c, orders, isTimed]): Unscaled["terms"][number] => [
    (c * X ** orders.reduce((a, b) => a + b) * (isTimed ? 1 : 1 / T)) / U ** (orders.length - 1),
    orders,
    isTimed,
  ]);
  const exact = given.exact && `${U}*(${given.exact(x, t)})`;
  const forcing = given.forcing?.(x, t);
  const right = forcing === "" ? written(terms, `(${exact})`) : forcing ? `${U / T}*${forcing}` : 0;
  const allExact = { u: "exact", u_x: "exact" };
  const { start, ends } = given;
  const [left, rightEnd] = Array.isArray(ends) ? ends.map((value) => `${U}*(${value(t)})`) : [];
  return {
    kind,
    fields: {
      equation: `${written(terms, "u")} = ${right}`,
      domain: [given.domain[0] * X, given.domain[1] * X],
      end: given.end * T,
      initial: Array.isArray(start)
        ? { points: start.map(([place, u]) => [place * X, u * U]) }
        : `${U}*(${start(x)})`,
      boundary: !ends
        ? "periodic"
        : ends === "exact"
          ? { left: allExact, right: allExact }
          : heldAt(left, rightEnd),
      ...(ends === "exact" && { exact }),
      tolerance: random.pick(1e-4, 1e-6, 1e-6, 1e-7),
    },
    truth: (place, time) => U * given.truth(place / X, time / T),
    isSmooth: given.isSmooth,
  };
}
