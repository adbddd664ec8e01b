import type { SolitaryWave } from "../wave";
import type { HumpFamily } from "./hump-family";
import { solveHump, type Size } from "./hump-solver";
import type { ProfileSystem } from "./profile-system";
import { speedGaps, type SpeedGap } from "./speed-gaps";

/** The search for the size that is not given starts from this share of a natural scale, so it finds the smallest wave. */
const FIRST_SIZE = 1e-3;

/** Waves without a formula, of any real system that is reversible. */
export function computedHumps(system: ProfileSystem): HumpFamily {
  const gaps = speedGaps(system);
  const gapsAt = (speed: number): SpeedGap[] =>
    gaps.filter(
      ({ edge, side, width }) => side * (speed - edge) > 0 && side * (speed - edge) < width,
    );
  const firstFound = (starts: [SpeedGap, Size][], given: keyof Size): SolitaryWave | undefined =>
    starts.reduce<SolitaryWave | undefined>(
      (found, [gap, size]) => found ?? solveHump({ system, gap, given }, size),
      undefined,
    );
  return {
    isComputed: true,
    admitsSpeed: (speed) => gapsAt(speed).length > 0,
    bySpeed: (speed) =>
      firstFound(
        gapsAt(speed).flatMap((gap) => {
          const excess = Math.abs(speed - gap.edge);
          return [1, -1].map((sign): [SpeedGap, Size] => [
            gap,
            { excess, height: sign * FIRST_SIZE * excess },
          ]);
        }),
        "excess",
      ),
    byHeight: (height, direction) =>
      firstFound(
        gaps
          .filter(({ edge }) => edge * direction >= 0 && height !== 0)
          .map((gap) => [
            gap,
            { height, excess: Math.min(Math.abs(gap.edge) || 1, gap.width / 2) },
          ]),
        "height",
      ),
  };
}
