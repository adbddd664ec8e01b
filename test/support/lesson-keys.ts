import { heights, speeds, steepest, widths, crestCount, longestWave } from "./lesson-facts";
import type { Key } from "./numerals";
import { run } from "./runs";
import { schemeKeys } from "./scheme-lesson-facts";
import { carrierSpeed, gap } from "./shelf-and-envelope-facts";
import { levelsIn } from "./theory-facts";

const isNear = (value: number, truth: number, share = 0.01) =>
  Math.abs(value - truth) <= share * Math.abs(truth);
const top = ({ u }) => Math.max(...u);
const bottom = ({ u }) => Math.min(...u);
const keepsHeight = (s) => isNear(heights(s.last)[0], heights(s.first)[0]);
const shedsRipples = (s) => top(s.last) < 0.8 * top(s.first) && bottom(s.last) < -0.1 * top(s.last);
const crestsAbove = ({ u }, level: number) =>
  u.filter((value, i) => value > level && value > u[i - 1] && value > u[i + 1]).length;
const isElastic = ({ collision }) => collision.verdict === "elastic";
/** Inelastic, but every wave comes out within a few percent of its height. */
const survives = ({ collision: { verdict, waves } }, share = 0.03) =>
  verdict === "inelastic" &&
  waves.every(({ before, after }) => isNear(after.height, before.height, share));
const escapesAfter = ({ collision }, bounces: number) =>
  collision.outcome !== "captured" && collision.bounces === bounces;
const highestOver = ({ scenario }, times: number[]) => run(scenario, times).frames.map(top);
const trainSpeed = ({ frameAt, x }) => {
  const phase = ({ u }) => {
    const [re, im] = [Math.cos, Math.sin].map((wave) =>
      u.reduce((sum, value, i) => sum + value * wave((Math.PI * x[i]) / 5), 0),
    );
    return Math.atan2(im, re);
  };
  return (5 * phase(frameAt(0.1))) / Math.PI / 0.1;
};

/** The soliton of the lesson on numerics should end at x = 18. */
const isLate = ({ x, last }) => x[last.u.indexOf(top(last))] < 17;

/** The place of the deepest trough at the end. */
const troughOf = ({ x, last }) => x[last.u.indexOf(bottom(last))];

/** For each step of each lesson: the true answer to its question, from what its run does. */
export const keys: Record<string, ((step) => Key)[]> = {
  schemes: schemeKeys,
  russell: [
    (s) => ["unchanged", keepsHeight(s) && isNear(speeds(s)[0], 3.882)],
    (s) => ["shed ripples", shedsRipples(s)],
    (s) => ["tall", isNear(speeds(s)[0], 4 * speeds(s)[1])],
    (s) => ["Lower", crestsAbove(s.shown, 0.01) === 1 && isNear(heights(s.shown)[0], 0.3)],
    (s) => ["same two", isElastic(s)],
  ],
  balance: [
    (s) => ["steeper", steepest(s, s.last) > 10 * steepest(s, s.first)],
    (s) => ["sheds ripples", shedsRipples(s)],
    (s) => ["Neither", keepsHeight(s)],
  ],
  taller: [
    (s) => speeds(s)[0] / speeds(s)[1],
    (s) => ["twice", isNear(speeds(s)[0], 2 * speeds(s)[1])],
    (s) => ["Neither", isNear(widths(s)[0], widths(s)[1])],
  ],
  collision: [
    (s) => ["displaced", isElastic(s) && s.collision.waves[0].shift > 1],
    (s) => ["always two", crestsAbove(s.shown, 0.1) === 2],
    (s) => heights(s.shown)[0],
    // Two crests midway, and one both before and after.
    (s) => {
      const { frames } = run({ ...s.scenario, intervals: 2048 }, [4.97, s.view.time, 5.17]);
      return ["twice", String(frames.map((frame) => crestsAbove(frame, 0.1))) === "1,2,1"];
    },
  ],
  elastic: [
    (s) => ["Nothing", isElastic(s)],
    (s) => ["faint ripples", survives(s)],
    (s) => {
      const [{ x }] = s.collision.meetings;
      return ["stays near", survives(s) && Math.abs(troughOf(s) - x) < 10];
    },
    (s) => {
      const waves = [
        { height: 6, at: 20 },
        { height: 1.5, at: 50 },
      ];
      const rlw = run({ equation: "rlw", domain: [0, 160], end: 40, initial: { waves } });
      return ["Less", s.collision.radiation > 2 * rlw.collision!.radiation!];
    },
  ],
  hump: [
    (s) => ["two solitons", crestsAbove(s.last, 0.01) === 2],
    (s) => ["Several", crestsAbove(s.last, 0.3) === 3],
    (s) => ["ripples", bottom(s.last) > bottom(s.first) / 2 && crestsAbove(s.last, 0.1) > 3],
    (s) => ["stay", levelsIn(s, s.shown).every((one, i) => isNear(one, levelsIn(s, s.first)[i]))],
    () => undefined,
  ],
  cnoidal: [
    (s) => ["left", trainSpeed(s) < 0],
    (s) => {
      const [early, middle, ...late] = highestOver(s, [0, 1.5, 2.5, 3, 3.5]);
      return ["rise and fall", middle > 1.5 * early && Math.min(...late) < 0.8 * middle];
    },
    (s) => ["sharp crests", s.last.Linf < 1e-4 && top(s.last) > -2 * bottom(s.last)],
    // A lone soliton of height 4 has the speed 8.
    (s) => ["More slowly", trainSpeed(s) > 0 && trainSpeed(s) < 7],
  ],
  "zabusky-kruskal": [
    (s) => ["row of crests", crestCount(s.last) > 5],
    (s) => ["nearly returns", longestWave(s, s.last) > 80],
  ],
  bore: [
    (s) => ["train", crestsAbove(s.last, 0.11) > 3],
    (s) => heights(s.last)[0],
    (s) => ["None", top(s.last) < 1.001],
  ],
  signs: [
    (s) => ["taller peak", top(s.shown) > 1.4 * top(s.first)],
    (s) => ["pulses", s.last.Linf < 1e-3],
    (s) => ["debris", survives(s)],
  ],
  "head-on": [
    (s) => ["Above", top(s.shown) > 0.41],
    (s) => s.shown.u.at(-1),
    (s) => ["faint ripples", survives(s, 0.001)],
  ],
  shelf: [
    (s) => ["into two", crestsAbove(s.last, 0.01) === 2],
    (s) => crestsAbove(s.last, 0.012),
    (s) => ["sinks", crestsAbove(s.last, 0.02) === 1 && top(s.last) < 0.8 * top(s.first)],
  ],
  kinks: [
    (s) => ["pass through", isElastic(s) && s.collision.waves[0].after.speed > 0.59],
    // While the two steps are apart, the slope midway between them is less than that of each.
    (s) => {
      const middle = s.x.findIndex((x) => x >= 0);
      const slope = (s.shown.u[middle + 1] - s.shown.u[middle]) / (s.x[1] - s.x[0]);
      return ["turn back", isElastic(s) && slope < steepest(s, s.shown)];
    },
    (s) => {
      const late = s.frameAt(5 * s.view.time);
      return ["swings on", isNear(top(late), top(s.shown)) && Math.abs(late.u[0]) < 1e-4];
    },
    (s) => ["captured", s.collision.outcome === "captured"],
  ],
  bounces: [
    (s) => -s.collision.waves[0].after.speed,
    (s) => ["captured", s.collision.outcome === "captured"],
    (s) => ["two bounces", escapesAfter(s, 2)],
    (s) => ["two bounces", escapesAfter(s, 2)],
    // The test of the prepared sweep follows the whole curve.
    ({ scenario }) => {
      const isCaptured = (speed: number) => {
        const waves = scenario.initial.waves.map((wave) => ({ ...wave, speed: wave.sign * speed }));
        // A pair that has escaped leaves a wide stretch at the upper level.
        const { x, last } = run({ ...scenario, initial: { waves } });
        return last.u.filter((u) => u > 0).length * (x[1] - x[0]) < 10;
      };
      return ["windows", String([0.18, 0.2, 0.215].map(isCaptured)) === "true,false,true"];
    },
  ],
  envelopes: [
    (s) => ["fall behind", carrierSpeed(s) < s.scenario.initial.waves[0].speed],
    (s) => ["attract", gap(s.frameAt(10)) < 0.9 * gap(s.first)],
    (s) => ["repel", gap(s.last) > 1.5 * gap(s.first)],
    (s) => ["grows", top(s.frameAt(s.view.time)) > 2],
    (s) => ["stays small", Math.max(...highestOver(s, [2, 4, 6, 8, 10])) < 1.011],
  ],
  numerics: [
    (s) => ["is late", isLate(s) && bottom(s.last) < -0.001],
    (s) => ["sinks", heights(s.last)[0] < 0.8 * heights(s.first)[0]],
    (s) => ["wrong place", isLate(s) && isNear(heights(s.last)[0], 2, 0.05)],
    (s) => ["ten times", isNear(s.last.Linf / s.frameAt(100).Linf, 9, 0.05)],
  ],
};
