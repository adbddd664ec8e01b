import { bisect, logSpaced } from "../../../numerics/roots";
import { orderOf } from "../../algebra/calculus";
import { phaseSpeeds, type ProfileSystem } from "./profile-system";

const WAVENUMBERS = logSpaced(-9, 7, 6);
/** At an end of the wavenumbers, a speed has not converged if it is below `steps` times its change to the next one. */
const LIMIT = { zero: 1e-14, steps: 10 };
const ROUND_OFF = 1e-7;

/**
 * An interval of speeds that no linear wave has, beside one branch of the dispersion relation. A wave at any other
 * speed would resonate with a linear wave, so that its tails oscillate without decaying.
 */
export interface SpeedGap {
  /** The branch's greatest phase speed if `side` is 1, and its least if `side` is −1. */
  readonly edge: number;
  readonly side: number;
  /** The distance from the edge to the next linear wave's speed. It may be infinite. */
  readonly width: number;
  /** Estimates the rate at which a wave of this speed falls off from its crest. */
  decayAt(speed: number): number;
  /**
   * Where the edge is reached at a wavenumber k₀ other than zero or infinity, the phase speed differs from it by
   * curvature · (k − k₀)². Waves near the edge are then packets, whose tails decay at the rate √(|c − edge| / curvature).
   */
  readonly curvature?: number;
}

type Extreme = Pick<SpeedGap, "edge" | "curvature">;

export function speedGaps(system: ProfileSystem): SpeedGap[] {
  const table = WAVENUMBERS.map((k) => phaseSpeeds(system, k));
  const branches = table[0].map((_, index) => {
    const speeds = table.map((own) => own[index]);
    const [long, short] = [speeds, speeds.toReversed()].map(limitOf);
    const slack = LIMIT.zero + (Number.isFinite(long) ? ROUND_OFF * Math.abs(long) : 0);
    /** The greatest speed for a `side` of 1, and the least for −1. */
    const extreme = (side: number): Extreme => {
      const signed = speeds.map((speed) => side * speed);
      const peak = signed.indexOf(Math.max(...signed));
      const ofLimits = Math.max(side * long, side * short);
      if (signed[peak] <= ofLimits + slack) return { edge: side * ofLimits };
      const { value, curvature } = maximumNear(peak, (k) => side * phaseSpeeds(system, k)[index]);
      return { edge: side * value, curvature };
    };
    return { speeds, long, short, slack, fastest: extreme(1), slowest: extreme(-1) };
  });
  // Beyond the limit of short waves, (L − cM∂ₓ)⁻¹ smooths only if M has derivatives. Otherwise no smooth wave is there.
  const massSmooths = orderOf(system.form.mass.flat()) > 0;
  return branches.flatMap(({ speeds, long, short, slack, fastest, slowest }) => {
    if (!Number.isFinite(long) || !(fastest.edge - slowest.edge > slack)) return [];
    return [1, -1].flatMap((side) => {
      const { edge, curvature } = side > 0 ? fastest : slowest;
      if (!Number.isFinite(edge) || (edge === short && edge !== long && !massSmooths)) return [];
      const distances = branches
        .map((other) => [other.fastest, other.slowest].map((end) => side * (end.edge - edge)))
        .filter((ends) => Math.max(...ends) > slack);
      const width = Math.min(...distances.flat());
      return width > slack
        ? { edge, side, width, curvature, decayAt: decayEstimate(speeds, long) }
        : [];
    });
  });
}

/** The limit of a sequence of speeds towards its first: that speed if it has converged, and otherwise zero or infinite. */
function limitOf([first, second]: readonly number[]): number {
  if (Math.abs(first) > LIMIT.zero + LIMIT.steps * Math.abs(first - second)) return first;
  return Math.abs(first) > Math.abs(second) + LIMIT.zero ? first * Infinity : 0;
}

/** The maximum of f between the neighbours of the wavenumber with this index, and −f″/2 there. */
function maximumNear(
  index: number,
  f: (k: number) => number,
): { value: number; curvature: number } {
  const [low, high] = [index - 1, index + 1].map((n) => WAVENUMBERS[n] ?? WAVENUMBERS[index]);
  const top = bisect((k) => f(1.0001 * k) > f(0.9999 * k), low, high, 1e-6 * low);
  const [value, h] = [f(top), top / 100];
  return { value, curvature: (value - (f(top - h) + f(top + h)) / 2) / h ** 2 };
}

/**
 * In KdV, a wave whose speed differs by δ from that of long waves decays at the rate k at which the phase speed differs
 * by δ too. A bounded branch may never differ so much, so δ is at most half of its range.
 */
function decayEstimate(speeds: readonly number[], long: number): (speed: number) => number {
  const changes = speeds.map((speed) => Math.abs(speed - long));
  const most = Math.max(...changes) / 2;
  return (speed) => {
    const change = Math.min(Math.abs(speed - long), most);
    const after = Math.max(
      1,
      changes.findIndex((own) => own >= change),
    );
    const [below, above] = [changes[after - 1], changes[after]];
    const share = Math.max(0, (change - below) / (above - below) || 0);
    return WAVENUMBERS[after - 1] + share * (WAVENUMBERS[after] - WAVENUMBERS[after - 1]);
  };
}
