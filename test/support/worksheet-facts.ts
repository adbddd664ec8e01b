import { heights, speeds, widths } from "./lesson-facts";
import type { Key } from "./numerals";
import { meetingProfile, solitonByDifferences } from "./reference-solutions";
import { order, run } from "./runs";
import { column, studied } from "./studies";

interface Facts {
  /** The true value of every number in the step's texts, in the order written. */
  readonly numbers: number[];
  /** From theory or an independent computation. */
  readonly key?: Key;
  /** What a student who follows the step finds in Wavetank's own runs, if the key is a number. */
  readonly found?: number;
}

const isNear = (value: number, truth: number, share = 0.01) =>
  Math.abs(value - truth) <= share * Math.abs(truth);
const given = ({ scenario }): number[] => scenario.initial.waves.map(({ height }) => height);
const withHeight = ({ scenario }, height: number) => ({
  ...scenario,
  initial: { waves: [{ ...scenario.initial.waves[0], height }] },
});
const speedAt = (s, height: number) => run(withHeight(s, height)).solitaryWaves![0].speed;
const kappaOf = (height: number) => Math.sqrt(height / 2);
const HALF_HEIGHT = Math.acosh(Math.SQRT2);

function shifts(s) {
  const [p, q] = given(s).map(kappaOf);
  return [1 / p, -1 / q].map((factor) => factor * Math.log((p + q) / (p - q)));
}

/** The RLW collision's deepest trough, by a method that shares neither its grid nor its steps with `auto`. */
const rlwTrough = ({ scenario }) =>
  -Math.min(
    ...run({
      ...scenario,
      method: { name: "septic-collocation", time: "rk4" },
      intervals: 800,
      step: 0.02,
    }).last.u,
  );

const errors = new Map<number, number>();
function errorOn({ scenario }, intervals: number) {
  if (!errors.has(intervals))
    errors.set(intervals, solitonByDifferences(scenario, intervals).error);
  return errors.get(intervals)!;
}
const errorWith = ({ scenario }, changes) => run({ ...scenario, ...changes }).last.Linf!;
const errorsOf = (s) => column(studied(s).tables[0], "Linf");

const spacing = ({ scenario: { domain, intervals } }) => (domain[1] - domain[0]) / intervals;
const frequency = (theta: number, h: number) =>
  (2 * Math.sin(theta) * (1 - Math.cos(theta))) / h ** 3;
const ANGLES = Array.from({ length: 10_000 }, (_, i) => (Math.PI * i) / 10_000);
const leapfrogLimit = (h: number) => 1 / Math.max(...ANGLES.map((theta) => frequency(theta, h)));

/** The longest step with which the run reaches its end, by bisection. */
function longestStep({ scenario }, intervals: number) {
  let [low, high] = [0.0001, 0.02];
  while (high > 1.005 * low) {
    const step = Math.sqrt(low * high);
    const { last } = run({ ...scenario, intervals, step });
    if (last.t === scenario.end && Math.max(...last.u) < 2.5) low = step;
    else high = step;
  }
  return low;
}

export const worksheetFacts: Record<string, ((step) => Facts)[]> = {
  measuring: [
    (s) => {
      const [a] = given(s);
      return { numbers: [a, s.question.within, 2 * a], key: 2 * a, found: speeds(s)[0] };
    },
    (s) => ({
      numbers: [],
      key: ["\\propto a$", [0.65, 2.6].every((a) => isNear(speedAt(s, a), 2 * a))],
    }),
    (s) => {
      const [a] = given(s);
      const key = (2 * HALF_HEIGHT) / kappaOf(a);
      return { numbers: [a, s.question.within, a / 2, key, HALF_HEIGHT], key, found: widths(s)[0] };
    },
    (s) => {
      const [narrow] = widths({ scenario: withHeight(s, 4 * given(s)[0]) });
      return { numbers: [], key: ["1/\\sqrt{a}", isNear(narrow, widths(s)[0] / 2)] };
    },
    // The RLW wave 3c sech² has the speed 1 + c.
    (s) => ({
      numbers: [s.question.within, 1 / 3, 1],
      key: 1 / 3,
      found: (speedAt(s, 4.5) - speeds(s)[0]) / (4.5 - given(s)[0]),
    }),
    (s) => {
      const [tall, short] = given(s);
      const key = meetingProfile(tall, short)(0);
      const found = heights(s.shown)[0];
      return { numbers: [tall, short, s.question.within, key, tall + short], key, found };
    },
    ...[0, 1].map((wave) => (s) => ({
      numbers: [s.question.within, shifts(s)[wave]],
      key: shifts(s)[wave],
      found: s.collision.waves[wave].shift,
    })),
    (s) => {
      const [tall, short] = s.collision.waves.map(({ shift }, i) => shift * given(s)[i] ** 0.5);
      return { numbers: [], key: ["\\sqrt{a_1}", isNear(tall, -short)] };
    },
    (s) => {
      const [tall, short] = given(s);
      const u = Array.from({ length: 5000 }, (_, i) => i / 1000).map(meetingProfile(tall, short));
      const key = (2 * u.indexOf(Math.max(...u))) / 1000;
      const found = Math.abs(s.shown.peaks[0].x - s.shown.peaks[1].x);
      return { numbers: [tall, short, s.question.within, key], key, found };
    },
    // The levels of the Pöschl-Teller well.
    (s) => {
      const n = (Math.sqrt(1 + 4 * 5) - 1) / 2;
      const key = 2 * (n - 1) ** 2;
      return { numbers: [s.question.within, key, 2 * n * n, n], key, found: heights(s.last)[1] };
    },
    (s) => {
      const key = rlwTrough(s);
      return { numbers: [...given(s), s.question.within, key], key, found: -Math.min(...s.last.u) };
    },
    () => ({ numbers: [] }),
  ],
  "numerical-laboratory": [
    (s) => {
      const key = errorOn(s, 400);
      const numbers = [s.scenario.intervals, s.question.within, key];
      return { numbers, key, found: s.last.Linf };
    },
    (s) => {
      const key = order(errorOn(s, 400), errorOn(s, 800));
      const found = order(s.last.Linf, errorWith(s, { intervals: 800 }));
      return { numbers: [s.question.within, errorOn(s, 800), key], key, found };
    },
    (s) => {
      const shortest = errorWith(s, { step: s.scenario.step / 4 });
      const isSame = isNear(shortest, s.last.Linf, 0.03);
      return { numbers: [s.scenario.intervals], key: ["hardly", isSame] };
    },
    (s) => {
      const key = 400 * Math.sqrt(errorOn(s, 400) / 0.003);
      const found = 1200 * Math.sqrt(errorWith(s, { intervals: 1200 }) / 0.003);
      return { numbers: [0.003, s.question.within, 100 * Math.round(key / 100)], key, found };
    },
    // At the knots, a quintic spline's third derivative is of fourth order, and its first of sixth.
    (s) => {
      const [, coarse, fine] = errorsOf(s);
      return { numbers: [s.question.within, 4, 2 ** 4], key: 4, found: order(coarse, fine) };
    },
    (s) => {
      const [first, second, third] = errorsOf(s);
      return { numbers: [], key: ["steeper", order(second, third) > 1.5 * order(first, second)] };
    },
    (s) => {
      const key = leapfrogLimit(spacing(s));
      return { numbers: [spacing(s), s.question.within, key], key, found: longestStep(s, 160) };
    },
    (s) => {
      const steps = leapfrogLimit(spacing(s)) / leapfrogLimit(spacing(s) / 2);
      const found = longestStep(s, 160) / longestStep(s, 320);
      return { numbers: [steps, 2 * steps, 2 ** 2], key: ["Sixteen", isNear(found, steps, 0.05)] };
    },
    (s) => {
      const [h, { step }] = [spacing(s), s.scenario];
      const key = ANGLES.find((theta) => frequency(theta, h) * step > 1)! / h;
      const [table] = studied(s).tables;
      const first = column(table, "largest factor").findIndex((factor) => factor > 1.001);
      const found = column(table, "k")[first];
      return { numbers: [h, step, s.question.within, 1, key, 1], key, found };
    },
    (s) => {
      const { step, end } = s.scenario;
      const key = Math.hypot(1, step) ** (-end / step);
      const numbers = [1, s.question.within, key, 1, end / step, step];
      return { numbers, key, found: Math.max(...s.last.u) };
    },
    (s) => {
      const { step, end, intervals } = s.scenario;
      const h = (4 * Math.PI) / intervals;
      const key = end - (end / step) * 2 * Math.atan((frequency(h, h) * step) / 2);
      // Two cosines that are d apart differ by at most 2 sin(d/2).
      const found = 2 * Math.asin(s.last.Linf / 2);
      return { numbers: [step, s.question.within, key], key, found };
    },
    ({ scenario }) => {
      const [coarse, fine] = [200, 400].map((n) => solitonByDifferences(scenario, n).crest);
      return { numbers: [fine - coarse] };
    },
  ],
};
