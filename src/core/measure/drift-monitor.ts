import { isSwitch } from "../formula/bounds/switches";
import { saidTime, type Coordinates } from "../formula/coordinates";
import { namesIn, nodesOf } from "../formula/tree";
import type { Solution } from "../space/space";
import type { Warning } from "../warning";
import { rounded } from "../wording";
import { integrate, relativeChange, type Integral, type IntegralValue } from "./integrals";

/** The relative change of a conserved quantity above which the run gets a warning. */
const ALLOWED_DRIFT = 1e-3;

/** Follows the conserved quantities through a run, and warns of the one that drifts most. */
export class DriftMonitor {
  private readonly invariants: readonly Integral[];
  private readonly first: IntegralValue[];
  private worst = { name: "", drift: 0 };
  private since?: number;

  constructor(
    invariants: readonly Integral[],
    start: Solution,
    private readonly advice: string,
    private readonly coordinates: Coordinates,
  ) {
    // The trapezoid rule is too inaccurate for a density with a corner or a jump in x.
    this.invariants = invariants.filter(
      ({ density }) =>
        !nodesOf(density).some((node) => isSwitch(node) && namesIn(node).includes("x")),
    );
    this.first = integrate(this.invariants, start, 0);
  }

  look(solution: Solution, t: number): void {
    integrate(this.invariants, solution, t).forEach((now, i) => {
      // In an instability the terms of a conserved integral grow and cancel, so the scale must grow with them.
      const { value, scale } = this.first[i];
      const drift = relativeChange({ value, scale: Math.max(scale, now.scale) }, now);
      if (drift > ALLOWED_DRIFT) this.since ??= t;
      if (drift > this.worst.drift) this.worst = { name: this.invariants[i].name, drift };
    });
  }

  get warning(): Warning | undefined {
    if (this.since === undefined) return undefined;
    const { name, drift } = this.worst;
    return {
      code: "invariant-drift",
      message: `The ${name} should stay constant, but changes by ${rounded(100 * drift, 2)}% or more; the drift shows from ${saidTime(this.coordinates, this.since, 3)}. ${this.advice}`,
    };
  }
}
