import type { Solution } from "../space/space";

/**
 * How long before the end each solution is kept, as a fraction of the run. The gaps shrink towards the end, so a crest
 * can be followed backwards however fast it moves. They are unequal, so that no periodic oscillation is aliased to a
 * constant.
 */
const LAGS = [0.5, 0.36, 0.25, 0.18, 0.125, 0.085, 0.055, 0.03, 0.015, 0.007, 0.003, 1e-3, 4e-5, 0];

export interface Snapshot {
  readonly t: number;
  readonly solution: Solution;
}

/** Keeps a few solutions from the second half of a run, whichever frames are asked for. */
export class LateSolutions {
  /** The latest comes first. */
  readonly kept: Snapshot[] = [];
  private readonly due: number[];

  constructor(
    readonly start: Solution,
    end: number,
  ) {
    this.due = LAGS.map((lag) => end * (1 - lag));
  }

  get isComplete(): boolean {
    return this.kept.length === LAGS.length;
  }

  /** Call it after each step. */
  follow(evolution: { readonly t: number; solutionAt(t: number): Solution }): void {
    while (!this.isComplete && this.due[this.kept.length] <= evolution.t) {
      const t = this.due[this.kept.length];
      this.kept.unshift({ t, solution: evolution.solutionAt(t) });
    }
  }
}
