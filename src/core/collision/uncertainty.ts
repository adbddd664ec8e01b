import { smallWaves } from "../equations/general/linear-waves";
import { collidedWave, type CollidedWave, type Measurement, type Uncertainty } from "./collision";
import type { Evidence } from "./tracked-run";
import { solitaryWaveOf, type IncomingWave } from "./incoming";
import type { Passage } from "./wave-histories";
import { placeOn, type StraightTrack } from "./straight-tracks";

/**
 * Radiation that is a share r of the momentum has an amplitude of about √r times the tallest wave's. While it may still
 * lie under a wave, this share of that amplitude is counted. The share is empirical.
 */
const UNDER_THE_WAVE = 0.2;
/** Where the radiation cannot be measured, it is taken to be this much. */
const UNKNOWN_RADIATION = 1e-4;
/** Kinks and envelopes never leave all their radiation, which goes on moving them by about this share of r. It is empirical too. */
const LINGERING = 0.01;
/** A wave has settled when it drifts by less than these shares of its height and of its shift. */
const SETTLED = { height: 1e-5, shift: 3e-4 };
/** A shift that is less than this share of the wave's width is held to no more than if it were that large. */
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

/** The collision's waves with their uncertainties. The incoming waves that were `carried` on have left their radiation,
 * and nothing is sure of those that were `lost` on the way. */
export function wavesWithUncertainty(
  measurement: Measurement,
  carried: readonly number[] = [],
  lost: readonly number[] = [],
): CollidedWave[] {
  const { evidence, passages, rows } = measurement;
  // A shift depends on the heights of all the waves, and about in proportion.
  const heightsOff = Math.max(
    ...passages.map((passage, i) =>
      passage ? Math.abs(offStart(evidence, i, passage).height / passage.before.height) : 0,
    ),
  );
  return rows.flatMap((i) => {
    const [passage, wave] = [passages[i], collidedWave(evidence, passages, i)];
    if (!passage || !wave) return [];
    const { before, after, met } = passage;
    if (lost.includes(i)) {
      const whole = added(
        { ...wave.before, shift: wave.shift ?? 0 },
        { ...NONE, shift: evidence.incoming[i].width },
      );
      return { ...wave, uncertainty: whole, isLost: true };
    }
    const tracks = after ? [before, after] : [before];
    const uncertainty = added(
      ...tracks.flatMap((track) => [driftOf(track, met), offSpeedLaw(evidence, i, track, met)]),
      ownError(evidence, i, passage),
      offStart(evidence, i, passage),
      { ...NONE, shift: (wave.shift ?? 0) * heightsOff },
      offTheory(evidence, wave),
      underRadiation(measurement, i, carried.includes(i)),
    );
    return { ...wave, uncertainty };
  });
}

/** Whether carrying the run on could change what is known of an incoming wave. */
export function mayChange(measurement: Measurement, i: number): boolean {
  const passage = measurement.passages[i];
  if (!passage?.after) return false;
  const doubt = added(driftOf(passage.after, passage.met), underRadiation(measurement, i, false));
  return !isSmall(doubt, passage, measurement.evidence.incoming[i]);
}

/** Whether a wave's track has stopped drifting, or drifts by less than an error that it has anyway. */
export function hasSettled(passage: Passage, own: IncomingWave, slack = NONE): boolean {
  return (
    passage.after !== undefined && isSmall(driftOf(passage.after, passage.met), passage, own, slack)
  );
}

function isSmall(
  doubt: Uncertainty,
  { before, after = before, met }: Passage,
  { wave, width }: IncomingWave,
  slack = NONE,
): boolean {
  const shift = Math.abs(placeOn(after, met) - placeOn(before, met));
  return (
    doubt.height <= slack.height + SETTLED.height * Math.abs(after.height) &&
    doubt.shift <= slack.shift + SETTLED.shift * Math.max(shift, SMALL_SHIFT[wave.kind] * width)
  );
}

/** An error in the speed moves a track in proportion to the time since the meeting. */
function driftOf({ drift, t }: StraightTrack, met: number): Uncertainty {
  return { ...drift, shift: drift.place + drift.speed * Math.abs(t - met) };
}

/** How far a hump's speed is from that of the equation's solitary wave of its height. */
function offSpeedLaw(
  evidence: Evidence,
  i: number,
  track: StraightTrack,
  met: number,
): Uncertainty {
  const { theory, incoming } = evidence;
  if (theory?.kind !== "hump" || theory.isApproximate) return NONE;
  const lawful = solitaryWaveOf(evidence, track, { at: incoming[i].at });
  if (!lawful) return NONE;
  const speed = track.speed - lawful.speed;
  const height = (track.height * speed) / excessSpeed(evidence, i);
  // Algebraic tails lift a wave for the whole run, which leaves its shift alone.
  return { height, speed, shift: incoming[i].wave.periodic ? 0 : speed * (track.t - met) };
}

/** By how much a hump outruns long small waves. That is in proportion to its height, or to a higher power of it. */
function excessSpeed({ problem: { equation }, incoming }: Evidence, i: number): number {
  const { wave, width, at } = incoming[i];
  const k = 1e-3 / width;
  const long = smallWaves(
    equation,
    equation.fields.map(() => 0),
    k,
    at,
  );
  return Math.min(...long.map(({ frequency }) => Math.abs(wave.speed - frequency / k)));
}

/** What an error of this size in u can do to a wave. It moves the crest by the size over the wave's slope. */
function disturbedBy(size: number, evidence: Evidence, i: number, passage: Passage): Uncertainty {
  const { wave, width } = evidence.incoming[i];
  const { before, after = before } = passage;
  const place = (size / Math.abs(wave.height)) * width;
  // A kink's rise is that between two levels, which no ripple changes.
  const height = wave.levels ? 0 : size;
  // A hump's speed follows its height.
  const byHeight =
    wave.kind === "hump" ? (size / Math.abs(wave.height)) * excessSpeed(evidence, i) : 0;
  const byPlace = (4 * place) / (after.t - before.t || passage.met);
  return {
    height,
    speed: byHeight + byPlace,
    shift: 2 * place + byHeight * (after.t - passage.met),
  };
}

/** A third of the error that the method promises to stay within. Another method's error is found by a comparison. */
function ownError(evidence: Evidence, i: number, passage: Passage): Uncertainty {
  const { accuracy = 0, incoming } = evidence;
  return disturbedBy((accuracy * Math.abs(incoming[0].wave.height)) / 3, evidence, i, passage);
}

/** What carrying on cannot take from a wave's uncertainty, as radiation keeps pace with it. */
export function lingering(measurement: Measurement, i: number): Uncertainty {
  return underRadiation(measurement, i, true);
}

function underRadiation(
  { collision, evidence, passages }: Measurement,
  i: number,
  wasCarried: boolean,
): Uncertainty {
  const passage = passages[i];
  const { kind, incoming } = evidence;
  if (!passage?.after || incoming[i].wave.periodic || (wasCarried && kind === "hump")) return NONE;
  const { radiation = UNKNOWN_RADIATION } = collision;
  const share = wasCarried ? LINGERING * radiation : UNDER_THE_WAVE * Math.sqrt(radiation);
  return disturbedBy(share * Math.abs(incoming[0].wave.height), evidence, i, passage);
}

/**
 * Half of the difference between a wave as it came in and as the start has it. Tails that overlap, an end nearby or a
 * hump of the wrong shape all make another wave than the one asked for.
 */
function offStart({ theory, incoming }: Evidence, i: number, passage: Passage): Uncertainty {
  const { before, earlier, met } = passage;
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

/** Solitons come out as they went in, and with the shift that theory gives. */
function offTheory({ theory }: Evidence, wave: CollidedWave): Uncertainty {
  const { before, after, shift = 0, theoreticalShift = shift } = wave;
  if (!after || !theory?.isIntegrable || theory.isApproximate) return NONE;
  return {
    height: Math.abs(after.height) - Math.abs(before.height),
    speed: Math.abs(after.speed) - Math.abs(before.speed),
    shift: shift - theoreticalShift,
  };
}
