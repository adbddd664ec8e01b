import { smallWaves } from "../equations/general/linear-waves";
import { collidedWave, type CollidedWave, type Measurement, type Uncertainty } from "./collision";
import type { TrackedRun } from "./tracked-run";
import { solitaryWaveOf, type IncomingWave } from "./incoming";
import type { WaveHistory } from "./wave-histories";
import { placeOn, type StraightTrack } from "./straight-tracks";

/**
 * Radiation that is a share r of the momentum has an amplitude of about √r times the tallest wave's. While it may still
 * lie under a wave, this share of that amplitude is counted. The share is empirical.
 */
const UNDER_THE_WAVE = 0.2;
/** The share of radiation that is assumed where it cannot be measured. */
const UNKNOWN_RADIATION = 1e-4;
/**
 * Kinks and envelopes never leave all their radiation, whose amplitude under them is then counted as this share of r. It
 * is empirical too.
 */
const PERSISTENT = 0.01;
/** A wave has settled when it drifts by less than these shares of its height and of its shift. */
const SETTLED = { height: 1e-5, shift: 3e-4 };
/** The tolerance on a shift is relative to the shift, but to no less than this share of the wave's width. */
const SMALL_SHIFT = { hump: 0.1, kink: 0.3, envelope: 0.3 };

const NONE: Uncertainty = { height: 0, speed: 0, shift: 0 };

export function scaled({ height, speed, shift }: Uncertainty, factor: number): Uncertainty {
  return { height: factor * height, speed: factor * speed, shift: factor * shift };
}

export function added(...parts: readonly Uncertainty[]): Uncertainty {
  return parts.reduce(
    (sum, { height, speed, shift }) => ({
      height: sum.height + Math.abs(height),
      speed: sum.speed + Math.abs(speed),
      shift: sum.shift + Math.abs(shift),
    }),
    NONE,
  );
}

/**
 * The collision's waves with their uncertainties. The incoming waves that were `carried` on have left their radiation.
 * Those that were `lost` on the way are uncertain by the whole of each figure.
 */
export function wavesWithUncertainty(
  measurement: Measurement,
  carried: readonly number[] = [],
  lost: readonly number[] = [],
): CollidedWave[] {
  const { tracked, histories, reported } = measurement;
  // A third of the error that the method promises to stay within. Another method's error is found by a comparison.
  const solverError = ((tracked.accuracy ?? 0) * Math.abs(tracked.incoming[0].wave.height)) / 3;
  // A shift depends on the heights of all the waves, and about in proportion.
  const heightError = Math.max(
    ...histories.map((history, i) =>
      history ? Math.abs(startError(tracked, i, history).height / history.before.height) : 0,
    ),
  );
  return reported.flatMap((i) => {
    const [history, wave] = [histories[i], collidedWave(tracked, histories, i)];
    if (!history || !wave) return [];
    const { before, after, met } = history;
    if (lost.includes(i)) {
      const whole = added(
        { ...wave.before, shift: wave.shift ?? 0 },
        { ...NONE, shift: tracked.incoming[i].width },
      );
      return { ...wave, uncertainty: whole, isLost: true };
    }
    const tracks = after ? [before, after] : [before];
    const uncertainty = added(
      ...tracks.flatMap((track) => [driftOf(track, met), speedLawError(tracked, i, track, met)]),
      disturbedBy(solverError, tracked, i, history),
      startError(tracked, i, history),
      { ...NONE, shift: (wave.shift ?? 0) * heightError },
      theoryError(tracked, wave),
      radiationError(measurement, i, carried.includes(i)),
    );
    return { ...wave, uncertainty };
  });
}

/** Whether carrying the run on could change what is known of an incoming wave. */
export function mayChange(measurement: Measurement, i: number): boolean {
  const history = measurement.histories[i];
  if (!history?.after) return false;
  const error = added(driftOf(history.after, history.met), radiationError(measurement, i, false));
  return !isSmall(error, history, measurement.tracked.incoming[i]);
}

/** Whether a wave's track has stopped drifting, to the tolerance plus `slack`. */
export function hasSettled(history: WaveHistory, own: IncomingWave, slack = NONE): boolean {
  return (
    history.after !== undefined && isSmall(driftOf(history.after, history.met), history, own, slack)
  );
}

function isSmall(
  error: Uncertainty,
  { before, after = before, met }: WaveHistory,
  { wave, width }: IncomingWave,
  slack = NONE,
): boolean {
  const shift = Math.abs(placeOn(after, met) - placeOn(before, met));
  return (
    error.height <= slack.height + SETTLED.height * Math.abs(after.height) &&
    error.shift <= slack.shift + SETTLED.shift * Math.max(shift, SMALL_SHIFT[wave.kind] * width)
  );
}

/** An error in the speed moves a track in proportion to the time since the meeting. */
function driftOf({ drift, t }: StraightTrack, met: number): Uncertainty {
  return { ...drift, shift: drift.place + drift.speed * Math.abs(t - met) };
}

/** How far a hump's speed is from that of the equation's solitary wave of its height. */
function speedLawError(
  tracked: TrackedRun,
  i: number,
  track: StraightTrack,
  met: number,
): Uncertainty {
  const { theory, incoming } = tracked;
  if (theory?.kind !== "hump" || theory.isApproximate) return NONE;
  const theoretical = solitaryWaveOf(tracked, track, { at: incoming[i].at });
  if (!theoretical) return NONE;
  const speed = track.speed - theoretical.speed;
  const height = (track.height * speed) / excessSpeed(tracked, i);
  // Algebraic tails lift a wave for the whole run, which leaves its shift alone.
  return { height, speed, shift: incoming[i].wave.periodic ? 0 : speed * (track.t - met) };
}

/**
 * The difference between a hump's speed and that of long linear waves. It is proportional to the height, or to a higher
 * power of it.
 */
function excessSpeed({ problem: { equation }, incoming }: TrackedRun, i: number): number {
  const { wave, width, at } = incoming[i];
  const k = 1e-3 / width;
  const rest = equation.fields.map(() => 0);
  const long = smallWaves(equation, rest, k, at);
  return Math.min(...long.map(({ frequency }) => Math.abs(wave.speed - frequency / k)));
}

/** The uncertainty that an error of this size in u causes. It displaces the crest by the size over the wave's slope. */
function disturbedBy(
  size: number,
  tracked: TrackedRun,
  i: number,
  history: WaveHistory,
): Uncertainty {
  const { wave, width } = tracked.incoming[i];
  const { before, after = before } = history;
  const place = (size / Math.abs(wave.height)) * width;
  // A kink's rise is that between two levels, which no ripple changes.
  const height = wave.levels ? 0 : size;
  // A hump's speed follows its height.
  const byHeight =
    wave.kind === "hump" ? (size / Math.abs(wave.height)) * excessSpeed(tracked, i) : 0;
  const byPlace = (4 * place) / (after.t - before.t || history.met);
  return {
    height,
    speed: byHeight + byPlace,
    shift: 2 * place + byHeight * (after.t - history.met),
  };
}

/** What remains if a wave `wasCarried` on is due to the radiation that travels with it. */
export function radiationError(
  { collision, tracked, histories }: Measurement,
  i: number,
  wasCarried: boolean,
): Uncertainty {
  const history = histories[i];
  const { kind, incoming } = tracked;
  if (!history?.after || incoming[i].wave.periodic || (wasCarried && kind === "hump")) return NONE;
  const { radiation = UNKNOWN_RADIATION } = collision;
  const share = wasCarried ? PERSISTENT * radiation : UNDER_THE_WAVE * Math.sqrt(radiation);
  return disturbedBy(share * Math.abs(incoming[0].wave.height), tracked, i, history);
}

/**
 * Half of the difference between a wave as it came in and as the start has it. Tails that overlap, an end nearby or a
 * hump of the wrong shape all make another wave than the one asked for.
 */
function startError(
  { theory, incoming }: TrackedRun,
  i: number,
  history: WaveHistory,
): Uncertainty {
  const { before, earlier, met } = history;
  const { wave, at } = incoming[i];
  if (!theory || theory.isApproximate || earlier.length > 0) return NONE;
  // Algebraic tails overlap at any distance, and the track is corrected for them.
  const place = wave.periodic ? 0 : placeOn(before, met) - at - wave.speed * met;
  return {
    height: (before.height - wave.height) / 2,
    speed: (before.speed - wave.speed) / 2,
    shift: place / 2,
  };
}

/**
 * In an integrable equation, any change of height or speed is an error, and so is any difference from the theoretical
 * shift. Without a theory the run is not carried on, so all the change of a height may be radiation under the wave.
 */
function theoryError({ theory }: TrackedRun, wave: CollidedWave): Uncertainty {
  const { before, after, shift = 0, theoreticalShift = shift } = wave;
  if (after && !theory)
    return { ...NONE, height: (Math.abs(after.height) - Math.abs(before.height)) / 3 };
  if (!after || !theory?.isIntegrable || theory.isApproximate) return NONE;
  return {
    height: Math.abs(after.height) - Math.abs(before.height),
    speed: Math.abs(after.speed) - Math.abs(before.speed),
    shift: shift - theoreticalShift,
  };
}
