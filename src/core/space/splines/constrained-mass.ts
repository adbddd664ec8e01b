import { Breakdown, InputError } from "../../errors";
import type { BandedMatrix } from "../../numerics/linear/banded-matrix";
import { addScaled, largest } from "../../numerics/vectors";
import type { EndConditions } from "./end-conditions";
import type { EndRows } from "./end-rows";
import type { GalerkinRule } from "./galerkin-rule";
import type { TestConditions } from "./test-conditions";

/** Empirical: Newton's method for nonlinear conditions stops after this many `steps`, or at this relative `change`. It has failed if its last change was above `failure`. */
const NEWTON = { steps: 30, change: 1e-13, failure: 1e-6 };

/** A mass matrix M on the functions that meet the homogeneous conditions. */
export class ConstrainedMass {
  private readonly matrix: BandedMatrix;
  private readonly interleaved: Float64Array;
  private rows: readonly EndRows[] = [];

  /** `mass` is the band of M without any conditions. `tests` may be left out if its coefficient of w_t is the identity. */
  constructor(
    private readonly rule: GalerkinRule,
    private readonly ends: readonly EndConditions[],
    private readonly mass: Float64Array,
    private readonly tests?: readonly TestConditions[],
  ) {
    this.matrix = rule.systemBand();
    this.interleaved = new Float64Array(this.matrix.size);
  }

  /** Factors M, with each condition as it was last linearised. */
  factor(): void {
    const { matrix, rule, tests } = this;
    matrix.entries.set(this.mass);
    this.rows = this.ends.map((end, side) => {
      const held = end
        .tangents()
        .map((terms, n) =>
          terms.filter(({ block }) => rule.layout.levelOf(block) === end.levels[n]),
        );
      const rows = end.rowsFor(
        held.map((terms) => [end.functionalOf(tests?.[side].orthogonalTo(terms) ?? terms)]),
      );
      rows.reduceBand(
        matrix.entries,
        held.map((terms) => end.functionalOf(terms)),
      );
      return rows;
    });
    matrix.factor();
  }

  /** Replaces a right-hand side by the solution. */
  solve(values: Float64Array): void {
    for (const rows of this.rows) rows.reduceVector(values);
    this.substitute(values);
  }

  /**
   * Makes a state meet the conditions at t, by the change that leaves Mw the same in the interior. The positions go
   * first, since a condition on a velocity may depend on them.
   */
  meetConditions(state: Float64Array, t: number): void {
    const { ends } = this;
    const { layout } = this.rule;
    const change = new Float64Array(layout.rowCount);
    const fields = Array.from({ length: layout.count + layout.width }, (_, block) =>
      block < layout.count ? layout.blockOf(state, block) : new Float64Array(layout.size),
    );
    const isLinear = ends.every(({ terms }) => terms.slopes.length === 0);
    if (isLinear) this.factor();
    for (const level of [2, 1].filter((own) => ends.some(({ levels }) => levels.includes(own)))) {
      const moved =
        level === 2 ? state.subarray(layout.rowCount) : state.subarray(0, change.length);
      for (let step = 0; step < (isLinear ? 1 : NEWTON.steps); step++) {
        for (const { terms } of ends) {
          terms.moveTo(fields, t);
          terms.linearise();
        }
        if (!isLinear) this.factor();
        change.fill(0);
        ends.forEach((end, side) =>
          end.given.forEach(({ value }, n) => {
            if (end.levels[n] !== level) return;
            const nonlinear = end.terms.nonlinearRows.includes(n) ? end.terms.valuesIn(n)[0] : 0;
            this.rows[side].setValue(change, n, value(t) - end.linearPart(n, fields) - nonlinear);
          }),
        );
        this.substitute(change);
        addScaled(moved, 1, change);
        if (!(largest(change) > NEWTON.change * largest(moved))) break;
      }
      if (isLinear || largest(change) <= NEWTON.failure * largest(moved)) continue;
      const message = "The nonlinear end conditions have no solution near the values at the ends.";
      throw t === 0
        ? new InputError(`${message} Check them, or try a start that meets them.`, {
            field: "boundary",
          })
        : new Breakdown(`${message} Try a smaller jump of the end value.`);
    }
  }

  private substitute(values: Float64Array): void {
    const { interleaved, rule } = this;
    rule.layout.interleave(values, interleaved);
    this.matrix.solve(interleaved);
    rule.layout.separate(interleaved, values);
  }
}
