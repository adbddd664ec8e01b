import { distanceIn, tailAt, type Followed } from "./tracked-run";

/**
 * What the other waves do to one wave's crest in a frame: numbers in proportion to which its place and its height
 * are changed, by factors that hold for as long as it meets none of them.
 */
export function pullsOn(followed: Followed, own: number, frame: number): number[] {
  const { wave } = followed.incoming[own];
  // Damping or a bed bends a track too, which must not be put down to tails.
  if (followed.isPerturbed) return [];
  if (wave.periodic) return algebraicPulls(followed, own, frame);
  if (wave.kind === "envelope" && wave.fields) return beatAt(followed, own, frame);
  return [tailAt(followed, own, frame)];
}

/** The tails of envelopes turn against the wave's own phase, so their real and imaginary parts pull separately. */
function beatAt(followed: Followed, own: number, frame: number): number[] {
  const { incoming, sightings } = followed;
  const { t } = sightings[frame];
  const values = incoming.map(({ wave: { fields = [], speed } }, j) =>
    fields.map((field) => field(speed * t + distanceIn(followed, frame, own, j), t)),
  );
  const [a, b] = values[own];
  const others = values.filter((_, j) => j !== own);
  const [re, im] = [0, 1].map((part) => others.reduce((sum, value) => sum + value[part], 0));
  return [re * a + im * b, im * a - re * b];
}

/** The powers of 1/distance that are allowed for. */
const POWERS = [1, 2, 3];

/**
 * A tail that falls as 1/d² changes a wave's speed by as much, and so its place as 1/d. The copies of the other wave
 * along a periodic domain of length L add up to (π/L)·cot(πd/L) in place of 1/d.
 */
function algebraicPulls(followed: Followed, own: number, frame: number): number[] {
  const { domain, incoming } = followed;
  const k = Math.PI / domain.length;
  const inverses = incoming.flatMap(({ wave }, j) => {
    if (j === own) return [];
    // The pull of each wave grows as the two speeds draw together.
    const weight = (wave.speed - incoming[own].wave.speed) ** -2;
    return [{ weight, cot: k / Math.tan(k * distanceIn(followed, frame, own, j)) }];
  });
  return POWERS.map((power) =>
    inverses.reduce(
      (sum, { weight, cot }) =>
        sum + weight * (power === 1 ? cot : cot ** (power - 2) * (cot ** 2 + k ** 2)),
      0,
    ),
  );
}
