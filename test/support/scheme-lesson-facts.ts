import type { Key } from "./numerals";

/** The Courant number, the number of steps, and kh for a sine that fills the domain [0, 1]. */
function gridOf({ scenario: { intervals, step, end } }) {
  return {
    courant: step * intervals,
    steps: Math.round(end / step),
    angle: (2 * Math.PI) / intervals,
  };
}

/** What is left of the sine, from von Neumann's |g|² for a step. */
const left = (s, squared: (courant: number, angle: number) => number) => {
  const { courant, steps, angle } = gridOf(s);
  return squared(courant, angle) ** (steps / 2);
};
const upwind = (c: number, angle: number) => 1 - 2 * c * (1 - c) * (1 - Math.cos(angle));
const laxWendroff = (c: number, angle: number) =>
  1 - 4 * c ** 2 * (1 - c ** 2) * Math.sin(angle / 2) ** 4;
const amplitude = ({ u }) =>
  Math.sqrt((2 * u.reduce((sum, value) => sum + value * value, 0)) / u.length);

/** The numbers of the lesson on schemes, as in `facts`, all from theory. */
export const schemeFacts: ((step) => number[])[] = [
  (s) => [Math.hypot(1, gridOf(s).courant)],
  (s) => [left(s, upwind)],
  (s) => [s.scenario.step, 2 * gridOf(s).courant - 1, 1 / s.scenario.intervals],
  () => [],
  (s) => [left(s, laxWendroff)],
];

export const schemeKeys: ((step) => Key)[] = [
  (s) => ["blows up", s.codes.includes("breakdown") && s.scheme.consistent],
  (s) => amplitude(s.last),
  (s) => ["blows up", s.codes.includes("breakdown")],
  (s) => ["twice", s.scheme.tendsTo[0].text === "u_t + 2*u_x = 0"],
  (s) => ["disperses", s.scheme.terms[0].effect === "disperses" && s.codes.length === 0],
];
