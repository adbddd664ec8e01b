import { collisionFacts } from "./collision-lesson-facts";
import { run } from "./runs";
import { russellFacts } from "./russell-facts";
import { schemeFacts } from "./scheme-lesson-facts";
import { cnoidalFacts, levelsIn } from "./theory-facts";

/** What the checks of a step can look at: its scenario, and the frames at the start and at its moment. */
export function observe(scenario, moment?: number) {
  const whole = run(scenario);
  const frameAt = (t: number) => run(scenario, [t]).last;
  const shown = moment === undefined ? whole.last : frameAt(moment);
  return { ...whole, scenario, frameAt, first: whole.frames[0], shown };
}

const bySize = ({ peaks }) => peaks.toSorted((a, b) => Math.abs(b.height) - Math.abs(a.height));
export const heights = (frame) => bySize(frame).map(({ height }) => height);
const tallest = (frame) => bySize(frame)[0];
const given = ({ scenario }) => scenario.initial.waves.map(({ height }) => height);
const after = ({ collision }) => collision.waves.map((wave) => wave.after.height);
const shifts = ({ collision }) => collision.waves.map(({ shift }) => shift);
export const speeds = ({ first, last }) =>
  bySize(last).map(({ x }, i) => (x - bySize(first)[i].x) / last.t);

export function steepest({ x }, { u }) {
  return Math.max(...u.slice(1).map((value, i) => Math.abs(value - u[i]) / (x[1] - x[0])));
}

/** Where u passes through a level, by linear interpolation. */
function passages(x: number[], u: number[], level: number) {
  return u.slice(1).flatMap((next, i) => {
    const share = (level - u[i]) / (next - u[i]);
    return share >= 0 && share < 1 ? [x[i] + share * (x[1] - x[0])] : [];
  });
}

export function widths({ scenario }) {
  const { x, last } = run({ ...scenario, intervals: 2048, end: 0.01 });
  return bySize(last).map((crest) => {
    const edges = passages(x, last.u, crest.height / 2);
    return edges.find((edge) => edge > crest.x)! - edges.findLast((edge) => edge < crest.x)!;
  });
}

/** The percentage of ∫u² that the wave exp(iπx) holds. */
export function longestWave({ x }, { u }) {
  const sum = (weight) => u.reduce((total, value, i) => total + value * weight(x[i], value), 0);
  const [a, b] = [Math.cos, Math.sin].map((wave) => sum((at) => wave(Math.PI * at)));
  return (200 * (a * a + b * b)) / x.length / sum((_, value) => value);
}

function frontSpeed(step) {
  const [early, late] = [30, 60].map((t) => passages(step.x, step.frameAt(t).u, 0.5).at(-1)!);
  return (late - early) / 30;
}

export const crestCount = ({ u }) =>
  u.filter((value, i) => value > u.at(i - 1) && value > u[(i + 1) % u.length]).length;

/** The ratios that part the three types of Lax (1968). */
const LAX = [(3 + Math.sqrt(5)) / 2, 3];
/** The breather's phase (x − 8t/3)/√3 at its standing envelope turns by 2π in this time. */
const BREATHER_PERIOD = (2 * Math.PI * Math.sqrt(3) * 3) / 8;

/** For each step of each lesson: the true value of every number in its texts, in the order written. */
export const facts: Record<string, ((step) => number[])[]> = {
  russell: russellFacts,
  schemes: schemeFacts,
  balance: [
    // Characteristics cross at t = 1/max(−u_x).
    (s) => [steepest(s, s.first), steepest(s, s.last), 1 / steepest(s, s.first)],
    (s) => [tallest(s.first).height, s.last.t, tallest(s.last).height],
    (s) => [tallest(s.last).height, speeds(s)[0]],
  ],
  taller: [
    (s) => [...given(s), ...speeds(s), ...widths(s)],
    // RLW has ω/k = 1/(1 + μk²).
    (s) => [1, ...given(s), ...speeds(s), ...widths(s)],
    (s) => [
      ...given(s),
      ...speeds(s),
      widths(s).reduce((a, b) => (Math.abs(a - b) < 1e-3 ? a : NaN)),
    ],
  ],
  collision: [
    (s) => [...after(s), shifts(s)[0], -shifts(s)[1]],
    (s) => [...given(s), LAX[0]],
    (s) => [...given(s), tallest(s.shown).height, LAX[1]],
    (s) => [...given(s), given(s)[0] / given(s)[1], ...LAX],
  ],
  elastic: [
    (s) => [s.view.magnify, ...after(s)],
    (s) => [s.view.magnify, given(s)[1], after(s)[1]],
    (s) => [given(s)[1], after(s)[1]],
    (s) => [s.view.magnify, given(s)[1], after(s)[1], 100 * s.collision.radiation],
  ],
  hump: [
    // The soliton 2k²·sech²(kx) has k = 1 at this width.
    (s) => [2, tallest(s.first).height, ...heights(s.last)],
    (s) => [s.predictedSolitons.length, ...heights(s.last).slice(0, 3)],
    (s) => [s.predictedSolitons?.length ?? 0],
    (s) => levelsIn(s, s.shown),
    (s) => [levelsIn(s, s.first)[0], levelsIn(s, s.shown)[0]],
  ],
  cnoidal: cnoidalFacts,
  "zabusky-kruskal": [
    (s) => [1 / steepest(s, s.first), s.last.t, crestCount(s.last), tallest(s.last).height],
    (s) => {
      const early = s.frameAt(3.6 / Math.PI);
      return [longestWave(s, early), early.t, s.last.t, longestWave(s, s.last)];
    },
  ],
  bore: [
    (s) => [s.last.u[0], tallest(s.last).height, s.first.integrals.mass, s.last.integrals.mass],
    (s) => [Math.max(...s.first.u), tallest(s.last).height],
    // Behind a front of height 1, μr² − νr + ε/2 = 0 has complex roots where ν² < 2εμ.
    ({ scenario: { parameters: p }, ...s }) => [p.nu, frontSpeed(s), Math.sqrt(2 * p.eps * p.mu)],
  ],
  signs: [
    (s) => [after(s)[0], -after(s)[1], tallest(s.shown).height, ...shifts(s)],
    (s) => [
      tallest(s.first).height,
      BREATHER_PERIOD / 2,
      -tallest(s.shown).height,
      BREATHER_PERIOD,
    ],
    (s) => [given(s)[0], -given(s)[1], ...after(s), 100 * s.collision.radiation],
  ],
  ...collisionFacts,
  numerics: [
    (s) => [s.scenario.intervals, -22 + 4 * s.last.t, s.view.magnify, tallest(s.last).x],
    (s) => [
      s.scenario.step,
      tallest(s.first).height,
      tallest(s.last).height,
      s.first.integrals.mass,
      s.last.integrals.mass,
    ],
    (s) => [s.scenario.step, tallest(s.last).x, -22 + 4 * s.last.t],
    (s) => {
      const plain = { ...s.scenario, method: { name: "fourier", time: "rk4" } };
      const [first, early, late] = run(plain, [0, 100, 1000]).frames;
      const lost = 1 - late.integrals.momentum / first.integrals.momentum;
      return [
        ...[s.scenario.step, early.Linf, early.t, late.Linf, late.t],
        ...[early.t, s.frameAt(100).Linf, s.last.t, s.last.Linf, 100 * lost],
      ];
    },
  ],
};
