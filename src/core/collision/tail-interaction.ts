import { distanceIn, tailAt, type TrackedWaves } from "./tracked-run";

/**
 * The regressors for the tail interaction in a frame. The other waves' tails displace this wave's crest and change its
 * height by a linear combination of these terms, whose coefficients are constant between two encounters.
 */
export function tailTermsAt(tracked: TrackedWaves, own: number, frame: number): number[] {
  const { wave } = tracked.incoming[own];
  // Damping or a bed curves a track too, which must not be attributed to the tails.
  if (tracked.isPerturbed) return [];
  if (wave.periodic) return algebraicTailTerms(tracked, own, frame);
  if (wave.kind === "envelope" && wave.fields) return envelopeTailTerms(tracked, own, frame);
  return [tailAt(tracked, own, frame)];
}

/**
 * The tails of envelopes rotate against the wave's own phase, so the parts in phase and in quadrature are separate
 * terms.
 */
function envelopeTailTerms(tracked: TrackedWaves, own: number, frame: number): number[] {
  const { incoming, frames } = tracked;
  const { t } = frames[frame];
  const values = incoming.map(({ wave: { fields = [], speed } }, j) =>
    fields.map((field) => field(speed * t + distanceIn(tracked, frame, own, j), t)),
  );
  const [a, b] = values[own];
  const others = values.filter((_, j) => j !== own);
  const [re, im] = [0, 1].map((part) => others.reduce((sum, value) => sum + value[part], 0));
  return [re * a + im * b, im * a - re * b];
}

/** The powers of 1/distance that are fitted. */
const POWERS = [1, 2, 3];

/**
 * A tail that falls as 1/d² changes a wave's speed by as much, and so its place as 1/d. The copies of the other wave
 * along a periodic domain of length L add up to (π/L)·cot(πd/L) in place of 1/d.
 */
function algebraicTailTerms(tracked: TrackedWaves, own: number, frame: number): number[] {
  const { domain, incoming } = tracked;
  const k = Math.PI / domain.length;
  const inverses = incoming.flatMap(({ wave }, j) => {
    if (j === own) return [];
    // The interaction grows as the inverse square of the difference in speed.
    const weight = (wave.speed - incoming[own].wave.speed) ** -2;
    return [{ weight, cot: k / Math.tan(k * distanceIn(tracked, frame, own, j)) }];
  });
  return POWERS.map((power) =>
    inverses.reduce(
      (sum, { weight, cot }) =>
        sum + weight * (power === 1 ? cot : cot ** (power - 2) * (cot ** 2 + k ** 2)),
      0,
    ),
  );
}
