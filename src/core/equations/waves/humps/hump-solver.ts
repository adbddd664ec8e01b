import { InputError } from "../../../errors";
import { solveNewtonKrylov } from "../../../numerics/linear/newton-krylov";
import { basesOf } from "../../algebra/expansion";
import type { SolitaryWave } from "../wave";
import { ProfileGrid } from "./profile-grid";
import type { ProfileSystem } from "./profile-system";
import type { SpeedGap } from "./speed-gaps";

const FIRST_MODES = 128;
const MOST_MODES = 4096;
/** The first period is this many decay lengths. */
const FIRST_PERIOD = 64;
const MOST_STRETCH = 8;
const PETVIASHVILI_ITERATIONS = 12;
/** What may be left of a wave, relative to its height, at the edge of its period and at the end of its spectrum. */
const NEGLIGIBLE = 1e-11;
/** Doubling the period lowers algebraic tails at its edge by less than this factor. */
const ALGEBRAIC_FALL = 30;
const NEWTON_TOLERANCE = 1e-13;

/** A wave's height, and the distance of its speed from the edge of its gap. */
export interface Size {
  readonly height: number;
  readonly excess: number;
}

export interface Search {
  readonly system: ProfileSystem;
  readonly gap: SpeedGap;
  /** The size that is prescribed. The other one is solved for. */
  readonly given: keyof Size;
}

interface Iterate extends Size {
  readonly grid: ProfileGrid;
  readonly modes: Float64Array;
}

function speedOf({ gap: { edge, side } }: Search, { excess }: Size): number {
  return edge + side * excess;
}

/**
 * Petviashvili's (1976) iteration, finished by Newton's method. The map φ → −(L − cM∂ₓ)⁻¹N(φ) alone drives the height
 * to zero or infinity. His stabilising factor suits only a single power in N, so here each iteration first adjusts the
 * size that is not given, until the map preserves the height. The first iterate is a sech².
 */
export function solveHump(search: Search, guess: Size): SolitaryWave | undefined {
  const trial = (size: Size): Iterate => {
    const speed = speedOf(search, size);
    const decay = search.gap.decayAt(speed);
    const stretch = packetStretch(search.gap, decay, size.excess);
    const grid = new ProfileGrid(
      search.system,
      (stretch * FIRST_PERIOD) / decay,
      stretch * FIRST_MODES,
    );
    return { ...size, grid, modes: grid.trial(size.height, decay, speed) };
  };
  let iterate = stabilised(search, guess, trial);
  for (let n = 0; iterate && n < PETVIASHVILI_ITERATIONS; n++) {
    const { grid, modes, height } = iterate;
    const image = grid.mapped(modes, speedOf(search, iterate));
    // Under-relaxation damps the modes whose sign the map alternates.
    const weight = (2 * height) / grid.crest(image);
    const next = modes.map((mode, i) => (mode + weight * image[i]) / 3);
    iterate = stabilised(search, iterate, (size) => ({
      ...size,
      grid,
      modes: size.height === height ? next : next.map((mode) => (mode * size.height) / height),
    }));
  }
  return iterate && converged(search, iterate);
}

/** The power of two by which the first period must be longer for a wave packet, whose tails decay slowly. */
function packetStretch({ curvature = 0 }: SpeedGap, decay: number, excess: number): number {
  const stretch = (decay / 4) * Math.sqrt(curvature / excess);
  return stretch > 1 ? Math.min(2 ** Math.ceil(Math.log2(stretch)), MOST_STRETCH) : 1;
}

/** Of the profiles of each size, the one near `start` whose height the map preserves, if there is one. */
function stabilised(
  search: Search,
  start: Size,
  profileOf: (size: Size) => Iterate,
): Iterate | undefined {
  const { height, excess } = start;
  const inverseWidth = 1 / search.gap.width;
  // The gain rises with s, which raises the height or moves the speed towards the edge of its gap.
  const sizeAt = (s: number): Size =>
    search.given === "excess"
      ? { height: s * height, excess }
      : { height, excess: 1 / (inverseWidth + s * (1 / excess - inverseWidth)) };
  const s = unitGain((scale) => {
    const own = profileOf(sizeAt(scale));
    return own.grid.crest(own.grid.mapped(own.modes, speedOf(search, own))) / own.height;
  });
  return s === undefined ? undefined : profileOf(sizeAt(s));
}

/**
 * The root of gain(s) = 1 that is nearest to s = 1, to a percent or better. It is bracketed in steps that shorten as the
 * gain nears 1. The bracket is then bisected until a secant is good enough.
 */
function unitGain(gain: (s: number) => number): number | undefined {
  const at = (s: number): { s: number; miss: number } => ({ s, miss: gain(s) - 1 });
  let near = at(1);
  if (Math.abs(near.miss) < 1e-3) return 1;
  const direction = -Math.sign(near.miss);
  let far = near;
  while (!(direction * far.miss >= 0)) {
    near = far;
    const { s, miss } = near;
    if (s < 1e-12 || s > 1e12 || Number.isNaN(miss)) return undefined;
    const factor = miss > -1 ? Math.min(Math.max((1 + miss) ** (-direction / 2), 1.1), 4) : 16;
    far = at(s * factor ** direction);
  }
  while ((far.s / near.s) ** direction > 1.2) {
    const middle = at(Math.sqrt(near.s * far.s));
    if (direction * middle.miss >= 0) far = middle;
    else near = middle;
  }
  return near.s + ((far.s - near.s) * near.miss) / (near.miss - far.miss);
}

/**
 * Solves by Newton's method, and doubles the modes or the period until the wave is resolved and has decayed. A nonlocal
 * operator can give algebraic tails, which no period holds. Such a wave is found again with the period of the domain.
 */
function converged(search: Search, first: Iterate, isPeriodic = false): SolitaryWave | undefined {
  const { system, gap } = search;
  // The speed is known only to round-off, which a small excess magnifies.
  const tolerance = NEWTON_TOLERANCE + (4 * Number.EPSILON * Math.abs(gap.edge)) / first.excess;
  const allowed = NEGLIGIBLE + 10 * tolerance;
  const mayBeAlgebraic =
    system.size === 1 &&
    basesOf([...system.form.mass[0], ...system.form.terms[0]]).some(
      ({ kind }) => kind === "operator",
    );
  for (let [guess, lastEdge] = [first, Infinity]; ;) {
    const solved = newton(search, guess, tolerance);
    if (!solved) return undefined;
    const { grid, modes, height, excess } = solved;
    const isTrivial = !(grid.crest(modes) / height > Math.sqrt(allowed));
    if (isTrivial || !grid.isHump(modes) || !(excess > 0 && excess < gap.width)) return undefined;
    const { spectrum, edge } = grid.tails(modes);
    const isResolved = spectrum <= allowed / 10;
    if (isResolved) {
      const wave = grid.wave(modes, speedOf(search, solved), isPeriodic);
      if (isPeriodic || edge <= allowed) return wave;
      if (mayBeAlgebraic && edge > lastEdge / ALGEBRAIC_FALL)
        return { ...wave, periodic: periodicWaves(search, solved) };
      lastEdge = edge;
    }
    if (grid.count >= MOST_MODES) return undefined;
    guess = onGrid(
      solved,
      new ProfileGrid(system, (isResolved ? 2 : 1) * grid.period, 2 * grid.count),
    );
  }
}

function onGrid(iterate: Iterate, grid: ProfileGrid): Iterate {
  return { ...iterate, grid, modes: iterate.grid.interpolated(iterate.modes, grid) };
}

/** Makes the function that finds the periodic wave of the same given size. */
function periodicWaves(search: Search, solved: Iterate): (period: number) => SolitaryWave {
  return function periodic(period) {
    const count = 2 ** Math.ceil(Math.log2((solved.grid.count * period) / solved.grid.period));
    const grid =
      count <= MOST_MODES && new ProfileGrid(search.system, period, Math.max(count, FIRST_MODES));
    const wave = grid && converged(search, onGrid(solved, grid), true);
    if (wave) return { ...wave, periodic };
    throw new InputError(
      `This wave's tails fall off slowly, so it has to be found on the whole domain, and that is too ${grid ? "short" : "long"} for it.`,
    );
  };
}

/** Finds a fixed point of the map. The unknowns are the modes over the height, and last the excess over its first value. */
function newton(search: Search, guess: Iterate, tolerance: number): Iterate | undefined {
  const { grid, modes, height, excess } = guess;
  const last = modes.length;
  const unpacked = (unknowns: Float64Array): Iterate => ({
    height,
    excess: search.given === "excess" ? excess : unknowns[last] * excess,
    grid,
    modes: unknowns.subarray(0, last).map((share) => share * height),
  });
  const residual = (unknowns: Float64Array): Float64Array => {
    const trial = unpacked(unknowns);
    const image = grid.mapped(trial.modes, speedOf(search, trial));
    const result = unknowns.slice();
    for (let i = 0; i < last; i++) result[i] -= image[i] / height;
    result[last] = (search.given === "excess" ? unknowns[last] : grid.crest(unknowns)) - 1;
    return result;
  };
  const start = new Float64Array(last + 1).fill(1);
  start.set(modes.map((mode) => mode / height));
  const solved = solveNewtonKrylov(residual, start, tolerance);
  return solved && unpacked(solved);
}
