import { logSpaced } from "../../../numerics/roots";
import type { ProfileSystem } from "./profile-system";

const SURVEY = logSpaced(-9, 7, 6);
/** A speed counts as zero if it is below `size`, or below `steps` times its change to the next wavenumber. */
const STANDING = { size: 1e-14, steps: 10 };
const ROUND_OFF = 1e-7;

/** Solitary waves branch off the long small waves, on a side where no small wave has their speed. */
export interface Branch {
  /** The speed of the long waves. */
  readonly edge: number;
  readonly side: number;
  /** How far from the edge the next small wave's speed is. */
  readonly room: number;
  /** How far the speed of the small waves is from the edge, at each wavenumber of the survey. */
  readonly lags: readonly number[];
}

export function solitaryBranches(system: ProfileSystem): Branch[] {
  const table = SURVEY.map(system.phaseSpeeds);
  const bands = table[0].map((_, band) => table.map((speeds) => speeds[band]));
  return bands.flatMap((speeds) => {
    const trace = STANDING.size + STANDING.steps * Math.abs(speeds[1] - speeds[0]);
    const edge = Math.abs(speeds[0]) > trace ? speeds[0] : 0;
    const lags = speeds.map((speed) => Math.abs(speed - edge));
    const slack = STANDING.size + ROUND_OFF * Math.abs(edge);
    return [1, -1].flatMap((side) => {
      const distancesOf = (band: number[]): number[] => band.map((speed) => side * (speed - edge));
      const beyond = bands.filter((band) => Math.max(...distancesOf(band)) > slack);
      const room = Math.min(...beyond.flatMap(distancesOf));
      const isFree = !beyond.includes(speeds) && room > slack && Math.max(...lags) > slack;
      return isFree ? [{ edge, side, room, lags }] : [];
    });
  });
}

/** The rate of decay of a wave at this distance from the edge, as in KdV: where dispersion changes the speed as much. */
export function decayOf({ lags }: Branch, gap: number): number {
  const lag = Math.min(gap, Math.max(...lags) / 2);
  const after = Math.max(
    1,
    lags.findIndex((own) => own >= lag),
  );
  const share = Math.max(0, (lag - lags[after - 1]) / (lags[after] - lags[after - 1]) || 0);
  return SURVEY[after - 1] + share * (SURVEY[after] - SURVEY[after - 1]);
}
