import { run } from "./runs";

const crests = ({ peaks }, count: number) =>
  peaks.toSorted((a, b) => b.height - a.height).slice(0, count);
const heights = (frame, count: number) => crests(frame, count).map(({ height }) => height);
export const gap = (frame) => crests(frame, 2).reduce((a, b) => Math.abs(a.x - b.x));
const framesAt = ({ scenario }, times: number[]) => run(scenario, times).frames;
const shelfOf = ({ scenario }) => scenario.parameters.h_1;

/** Tappert and Zabusky (1971): Green's law raises the wave by h^(−1/4), and it is then a well with two levels. */
function twoSolitons(height: number, depth: number) {
  return [2, 1].map((n) => (height * depth ** -0.25 * n * n) / 3);
}

/** The speed of the carrier's crests, from the phase of u under the envelope at two moments. */
export function carrierSpeed({ x, frameAt, scenario }) {
  const under = x.findIndex((place) => place > scenario.initial.waves[0].at);
  const phase = ({ fields: { u } }, i: number) => Math.atan2(u.im[i], u.re[i]);
  const [early, late] = [0.1, 0.2].map(frameAt);
  const frequency = (phase(early, under) - phase(late, under)) / 0.1;
  return (frequency * (x[1] - x[0])) / (phase(early, under + 1) - phase(early, under));
}

/** The time and the height at which the modulus is greatest, near the moment that the step shows. */
function climax(step) {
  const frames = framesAt(
    step,
    Array.from({ length: 41 }, (_, i) => step.view.time + (i - 20) / 50),
  );
  const [best] = frames.toSorted((a, b) => heights(b, 1)[0] - heights(a, 1)[0]);
  return [best.t, ...heights(best, 1)];
}

export const shelfAndEnvelopeFacts: Record<string, ((step) => number[])[]> = {
  shelf: [
    (s) => [
      ...heights(s.first, 1),
      1,
      shelfOf(s),
      ...heights(s.last, 2),
      ...twoSolitons(0.1, shelfOf(s)),
    ],
    (s) => [shelfOf(s), ...heights(s.last, 3), 0.614 ** -2.25, shelfOf(s) ** -2.25],
    (s) => [shelfOf(s), ...heights(s.last, 1), s.last.t],
  ],
  envelopes: [
    (s) => [
      ...heights(s.first, 1),
      (crests(s.last, 1)[0].x - crests(s.first, 1)[0].x) / s.last.t,
      carrierSpeed(s),
      ...heights(s.last, 1),
    ],
    (s) => [...heights(s.first, 1), gap(s.first), ...climax(s)],
    (s) => [s.last.t, gap(s.last)],
    (s) => [1, heights(s.first, 1)[0] - 1, ...climax(s)],
    // A ripple of wavenumber k on the modulus A grows at the rate k·√(A² − k²/4).
    (s) => {
      const frames = framesAt(
        s,
        Array.from({ length: 114 }, (_, i) => i / 10),
      );
      return [2 * Math.SQRT2, Math.SQRT2, Math.max(...frames.flatMap(({ u }) => u)), 2];
    },
  ],
};
