import type { HumpFamily } from "./hump-family";
import { solveHump } from "./hump-solver";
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
  return {
    isComputed: true,
    admitsSpeed: (speed) => gapsAt(speed).length > 0,
    bySpeed(speed) {
      for (const gap of gapsAt(speed))
        for (const sign of [1, -1]) {
          const excess = Math.abs(speed - gap.edge);
          const guess = { excess, height: sign * FIRST_SIZE * excess };
          const wave = solveHump({ system, gap, given: "excess" }, guess);
          if (wave) return wave;
        }
      return undefined;
    },
    byHeight(height, direction) {
      for (const gap of gaps.filter(({ edge }) => edge * direction >= 0 && height !== 0)) {
        const excess = Math.min(Math.abs(gap.edge) || 1, gap.width / 2);
        const wave = solveHump({ system, gap, given: "height" }, { height, excess });
        if (wave) return wave;
      }
      return undefined;
    },
  };
}
