import { solitaryBranches, type Branch } from "./branches";
import { solveHump } from "./hump-solver";
import type { HumpFamily } from "./humps";
import type { ProfileSystem } from "./profile-system";

/** The search for a speed starts this near to that of long waves, as a share of that speed. */
const FIRST_GAP = 1e-3;

/** Waves without a formula, of any real system that is reversible. */
export function computedHumps(system: ProfileSystem): HumpFamily {
  const branches = solitaryBranches(system);
  const branchAt = (speed: number): Branch | undefined =>
    branches.find(
      ({ edge, side, room }) => side * (speed - edge) > 0 && side * (speed - edge) < room,
    );
  return {
    isComputed: true,
    admitsSpeed: (speed) => branchAt(speed) !== undefined,
    bySpeed(speed) {
      const branch = branchAt(speed);
      if (!branch) return undefined;
      const gap = Math.abs(speed - branch.edge);
      return (
        solveHump(system, branch, { gap, height: gap }, "gap") ??
        solveHump(system, branch, { gap, height: -gap }, "gap")
      );
    },
    byHeight(height, direction) {
      for (const branch of branches.filter(({ edge }) => edge * direction >= 0 && height !== 0)) {
        const gap = Math.min(FIRST_GAP * (Math.abs(branch.edge) || 1), branch.room / 2);
        const wave = solveHump(system, branch, { gap, height }, "height");
        if (wave) return wave;
      }
      return undefined;
    },
  };
}
