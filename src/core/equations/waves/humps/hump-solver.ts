import { InputError } from "../../../errors";
import { solveNewtonKrylov } from "../../../numerics/linear/newton-krylov";
import { degreeOf } from "../../algebra/calculus";
import type { SolitaryWave } from "../wave";
import { decayOf, type Branch } from "./branches";
import { ProfileGrid } from "./profile-grid";
import type { ProfileSystem } from "./profile-system";

const FIRST_MODES = 128;
const MOST_MODES = 4096;
/** The first box is this many decay lengths long. */
const FIRST_PERIOD = 64;
const TRIAL_PASSES = 12;
const WARM_UP_PASSES = 12;
/** What is left of a wave, relative to its height, at the edge of its box and of its spectrum. */
const NEGLIGIBLE = 1e-11;
/** Doubling the box lowers algebraic tails at its edge by less than this factor. */
const ALGEBRAIC_FALL = 30;
const NEWTON_TOLERANCE = 1e-13;

/** A wave's height, and the distance of its speed from the edge of its branch. */
interface Size {
  readonly height: number;
  readonly gap: number;
}

interface Search {
  readonly system: ProfileSystem;
  readonly branch: Branch;
  readonly fixed: keyof Size;
}

function speedAt({ edge, side }: Branch, gap: number): number {
  return edge + side * gap;
}

/**
 * The map alone drives the height to zero or infinity. So each pass first corrects the size that is not `fixed`, by how
 * much the map changes the height: for trial shapes, and then for the map's own. Newton's method finishes.
 */
export function solveHump(
  system: ProfileSystem,
  branch: Branch,
  first: Size,
  fixed: keyof Size,
): SolitaryWave | undefined {
  const speedOf = (gap: number): number => speedAt(branch, gap);
  const power = Math.max(...system.nonlinear.flat().map((term) => (degreeOf(term) || 3) - 1), 1);
  let { height, gap } = first;
  let grid = new ProfileGrid(system, 1, 0);
  let modes: Float64Array = new Float64Array(0);
  for (let pass = 0; pass < TRIAL_PASSES + WARM_UP_PASSES; pass++) {
    if (pass < TRIAL_PASSES) {
      const decay = decayOf(branch, gap);
      grid = new ProfileGrid(system, FIRST_PERIOD / decay, FIRST_MODES);
      modes = grid.trial(height, decay, speedOf(gap));
    }
    const next = grid.mapped(modes, speedOf(gap));
    const crest = grid.crest(next);
    const growth = crest / height;
    if (!(growth > 0 && growth < Infinity)) return undefined;
    const old = height;
    if (fixed === "gap") height /= growth ** (1 / power);
    else gap = Math.min(gap * growth, (gap + branch.room) / 2);
    modes = modes.map((mode, i) => (height * (mode / old + (2 * next[i]) / crest)) / 3);
  }

  return fitted({ system, branch, fixed }, grid, modes, { height, gap });
}

/**
 * Widens or refines the box until the wave fits. Tails that hardly fall as the box is doubled are algebraic, as with a
 * fractional derivative. No box holds those, so such a wave is found again with the period of the domain.
 */
function fitted(
  search: Search,
  firstGrid: ProfileGrid,
  guess: Float64Array,
  size: Size,
  isPeriodic = false,
): SolitaryWave | undefined {
  const { system, branch, fixed } = search;
  const speedOf = (gap: number): number => speedAt(branch, gap);
  const { height } = size;
  // The speed is known only to round-off, which a small gap magnifies.
  const tolerance = NEWTON_TOLERANCE + (4 * Number.EPSILON * Math.abs(branch.edge)) / size.gap;
  const allowed = NEGLIGIBLE + 10 * tolerance;
  let [grid, modes, gap, lastEdge] = [firstGrid, guess, size.gap, Infinity];
  const periodic = (period: number): SolitaryWave => {
    const count = 2 ** Math.ceil(Math.log2((grid.count * period) / grid.period));
    const own =
      count <= MOST_MODES && new ProfileGrid(system, period, Math.max(count, FIRST_MODES));
    const wave = own && fitted(search, own, grid.carried(modes, own), { height, gap }, true);
    if (wave) return { ...wave, periodic };
    throw new InputError(
      `This wave's tails fall off slowly, so it has to be found on the whole domain, and that is too ${own ? "short" : "long"} for it.`,
    );
  };
  for (;;) {
    const solved = newton(grid, modes, { height, gap }, fixed, speedOf, tolerance);
    if (!solved || !grid.isHump(solved.modes)) return undefined;
    ({ modes, gap } = solved);
    const isTrivial = !(grid.crest(modes) / height > Math.sqrt(allowed));
    if (isTrivial || !(gap > 0 && gap < branch.room)) return undefined;
    const { spectrum, edge } = grid.tails(modes);
    const isResolved = spectrum <= allowed / 10;
    if (isResolved) {
      if (isPeriodic || edge <= allowed) return grid.wave(modes, speedOf(gap), isPeriodic);
      if (system.size === 1 && edge > lastEdge / ALGEBRAIC_FALL)
        return { ...grid.wave(modes, speedOf(gap)), periodic };
      lastEdge = edge;
    }
    if (grid.count >= MOST_MODES) return undefined;
    const next = new ProfileGrid(system, (isResolved ? 2 : 1) * grid.period, 2 * grid.count);
    [grid, modes] = [next, grid.carried(modes, next)];
  }
}

/** The unknowns are the modes over the height, and last the gap over its first value. */
function newton(
  grid: ProfileGrid,
  modes: Float64Array,
  { height, gap }: Size,
  fixed: keyof Size,
  speedOf: (gap: number) => number,
  tolerance: number,
): { modes: Float64Array; gap: number } | undefined {
  const unpacked = (unknowns: Float64Array): { modes: Float64Array; gap: number } => ({
    modes: unknowns.subarray(0, -1).map((share) => share * height),
    gap: fixed === "gap" ? gap : unknowns[modes.length] * gap,
  });
  const residual = (unknowns: Float64Array): Float64Array => {
    const trial = unpacked(unknowns);
    const next = grid.mapped(trial.modes, speedOf(trial.gap));
    const last = fixed === "gap" ? unknowns[modes.length] : grid.crest(unknowns);
    return unknowns.map((share, i) => (i < next.length ? share - next[i] / height : last - 1));
  };
  const guess = Float64Array.from([...modes.map((mode) => mode / height), 1]);
  const solved = solveNewtonKrylov(residual, guess, tolerance);
  return solved && unpacked(solved);
}
