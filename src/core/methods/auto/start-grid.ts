import type { Problem } from "../../equations/problem";
import { limits } from "../../limits";
import { fastSize } from "../../numerics/fft";
import { sharedRealFft } from "../../numerics/real-fft";
import { largest } from "../../numerics/vectors";
import { createGrid, sampleField, sampleStart } from "../../space/grid";
import { bandSize, tailSize } from "../../space/spectrum";
import type { Outset } from "./refinement";

const FEWEST_INTERVALS = 32;
/** The sizes at which the data are sampled. The second is needed only if the first leaves a doubt. */
const PROBES = [4096, 4 * limits.adaptiveIntervals];
const ROUND_OFF = 1e-13;
/** For data with a corner or a jump: a tail small enough to settle for, and the grids worth trying. */
const ROUGH_TAIL = 1e-4;
const ROUGH_INTERVALS = { fewest: 256, most: 1024 };

export type StartGrid = { readonly intervals: number } & Pick<Outset, "roughness" | "slowPart">;

/**
 * The coarsest Fourier grid on which the tails of the start and the forcing are below `target`.
 * A corner or a jump, if only of a wave's tail at the seam, makes the spectrum fall off slowly. Then the
 * grid stops where the slow part takes over, as going on would cost much and gain little.
 */
export function startGrid(problem: Problem, target: number): StartGrid {
  let spectrum = envelope(problem, PROBES[0]);
  if (tailSize(spectrum) > Math.max(target / 100, ROUND_OFF))
    spectrum = envelope(problem, PROBES[1]);
  const modes = spectrum.length / 2;
  // The largest tail from here up, so that a gap in the spectrum is not taken for its end.
  const tailFrom = (intervals: number): number => {
    let most = 0;
    for (let count = intervals / 2; count <= modes; count = Math.ceil(1.1 * count))
      most = Math.max(most, tailSize(spectrum, count));
    return most;
  };
  const slowTail = tailSize(spectrum) > 10 * ROUND_OFF ? powerLaw(spectrum) : () => 0;
  for (let intervals = FEWEST_INTERVALS, slowPart = 0; ; intervals = fastSize(1.1 * intervals)) {
    const tail = tailFrom(intervals);
    if (slowPart === 0 && tail <= 3 * slowTail(intervals)) slowPart = 10 * tail;
    if (tail <= Math.max(target, ROUND_OFF)) return { intervals, roughness: 0, slowPart };
    const isRough = intervals >= ROUGH_INTERVALS.fewest && tail <= 3 * slowTail(intervals);
    const isFutile =
      tail <= ROUGH_TAIL ||
      intervals >= ROUGH_INTERVALS.most ||
      slowTail(2 * intervals) > 0.7 * slowTail(intervals);
    if ((isRough && isFutile) || intervals >= limits.adaptiveIntervals) {
      return {
        intervals: Math.min(intervals, limits.adaptiveIntervals),
        roughness: tail,
        slowPart,
      };
    }
  }
}

/** The tail as a power of the grid size, fitted far out: level for a jump, falling like 1/N for a corner. */
function powerLaw(spectrum: Float64Array): (intervals: number) => number {
  const far = spectrum.length / 2;
  const [nearer, further] = [far / 4, far / 2].map((count) => tailSize(spectrum, count));
  const power = Math.max(0, Math.min(3, Math.log2(nearer / further)));
  return (intervals) => further * (far / intervals) ** power;
}

/** For each mode, its largest size in the start or in the forcing, each relative to its own largest value. */
function envelope({ start, form, domain, end }: Problem, size: number): Float64Array {
  const grid = createGrid(domain, size);
  const { forcing } = form;
  const forcings = forcing
    ? [0, 0.29, 0.61, 1].map((share) => sampleField(forcing, grid, share * end))
    : [];
  const spectrum = new Float64Array(size);
  const modes = new Float64Array(size);
  for (const group of [[sampleStart(start, grid)], forcings]) {
    const scale = largest(group.map(largest));
    for (const values of scale > 0 && scale < Infinity ? group : []) {
      sharedRealFft(size).toModes(values, modes);
      for (let i = 0; i < size; i += 2)
        spectrum[i] = Math.max(spectrum[i], bandSize(modes, i / 2, i / 2 + 1) / (2 * scale));
    }
  }
  return spectrum;
}
