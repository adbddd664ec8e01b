const first = ({ collision }) => collision.waves[0];
const given = ({ scenario }) => scenario.initial.waves[0];
const timeBetweenBounces = ({ collision: { meetings } }) => meetings[1].t - meetings[0].t;

/** From Campbell, Schonfeld and Wingate (1983). The tests of the prepared sweep confirm all three. */
const CRITICAL_SPEED = 0.2598;
export const FIRST_WINDOW = [0.1926, 0.2034];
export const BETWEEN_WINDOWS = 0.215;
/** The shape mode of a φ⁴ kink has ω² = 3/2. */
const WOBBLE_PERIOD = (2 * Math.PI) / Math.sqrt(3 / 2);

/** Two kinks are 4 atan[v sinh(γx)/cosh(γvt)], which is ±π where v sinh(γx) = 1 when they are nearest. */
const closestApproach = (v: number) => 2 * Math.asinh(1 / v) * Math.sqrt(1 - v * v);

/** The true value of every number in the lessons on collisions in general equations. */
export const collisionFacts: Record<string, ((step) => number[])[]> = {
  "head-on": [
    (s) => [given(s).height, Math.max(...s.shown.u), -first(s).shift],
    (s) => [given(s).height, s.shown.u.at(-1), first(s).shift],
    (s) => [given(s).height, s.view.magnify, s.collision.greatestHeight, first(s).after.height],
  ],
  kinks: [
    (s) => [given(s).speed, first(s).shift],
    (s) => [closestApproach(given(s).speed), first(s).shift],
    // The breather is furthest out after a quarter of its period.
    (s) => [Math.max(...s.shown.u), 4 * s.shown.t],
    (s) => [given(s).speed, s.collision.outcome === "captured" ? s.collision.meetings[0].t : NaN],
  ],
  bounces: [
    (s) => [given(s).speed, -first(s).after.speed],
    (s) => [given(s).speed, s.collision.outcome === "captured" ? CRITICAL_SPEED : NaN],
    (s) => [given(s).speed, CRITICAL_SPEED, -first(s).after.speed, timeBetweenBounces(s)],
    (s) => [
      BETWEEN_WINDOWS,
      given(s).speed,
      s.collision.bounces === 2 ? timeBetweenBounces(s) : NaN,
      WOBBLE_PERIOD,
    ],
    ({
      study: {
        axes: [axis],
      },
    }) => [axis.from, axis.to, CRITICAL_SPEED, 0, ...FIRST_WINDOW],
  ],
};
