import { relationOf, type EndCondition, type Side } from "../../equations/ends";
import type { SparseRow } from "../../numerics/linear/sparse-rows";
import { plainWorkspace } from "../../numerics/workspace";
import { memoized } from "../pointwise-terms";
import { EndRows, type Functional } from "./end-rows";
import type { GalerkinRule } from "./galerkin-rule";
import { PointTerms, type ConstantTerm } from "./point-terms";

/** The conditions R(w, t) = g(t) at one end, as functions of the splines' coefficients. R is L + N, as in `PointTerms`. */
export class EndConditions {
  readonly given: readonly EndCondition[];
  readonly terms: PointTerms;
  /**
   * The level in time of the fields that each condition holds. It is 0 for one with a rate, which is a differential
   * equation. A constraint holds its highest derivative in x, since the least change of the fields can mend that.
   */
  readonly levels: readonly number[];
  private readonly stencil: (order: number) => SparseRow;
  /** The length of a functional. */
  private readonly length: number;
  private readonly functionals: readonly Functional[];

  constructor(
    private readonly rule: GalerkinRule,
    readonly side: Side,
  ) {
    const { elements, ends, layout } = rule.space;
    const end = elements.endOf(side);
    this.given = ends[side];
    this.length = (rule.degree + 1) * layout.width;
    this.functionals = plainWorkspace.take(this.given.length, this.length);
    this.stencil = memoized((order) => elements.stencil(end, order));
    this.terms = new PointTerms(
      this.given.map((condition) => layout.inBlocks(relationOf(condition))),
      {
        points: Float64Array.of(elements.xOf(end)),
        trial: (order) => ({
          multiply: (field, into) => void (into[0] = this.derivativeOf(field, order)),
        }),
      },
      plainWorkspace,
    );
    this.levels = this.tangents().map((own) => {
      const levels = own.map(({ block }) => layout.levelOf(block));
      const highest = Math.max(...own.map(({ order }) => order));
      return Math.min(...levels.filter((level, i) => level === 0 || own[i].order === highest));
    });
  }

  /** The terms of each condition's latest linearisation. */
  tangents(): ConstantTerm[][] {
    const all = this.terms.tangentAt(0);
    return this.given.map((_, n) => all.filter(({ row }) => row === n));
  }

  /** L w in one condition, without the rates. */
  linearPart(condition: number, fields: readonly Float64Array[]): number {
    let sum = 0;
    for (const { row, block, order, coefficient } of this.terms.constants)
      if (row === condition && block < this.rule.layout.count)
        sum += coefficient * this.derivativeOf(fields[block], order);
    return sum;
  }

  /** Some terms as a linear function of the splines that reach this end. A block stands for its column. */
  functionalOf(
    terms: readonly Omit<ConstantTerm, "row">[],
    weights: Functional = new Float64Array(this.length),
  ): Functional {
    const { layout } = this.rule;
    for (const { block, order, coefficient } of terms)
      for (const [spline, value] of this.stencil(order)) {
        const depth = this.side === "left" ? spline : layout.size - 1 - spline;
        weights[depth * layout.width + layout.columnOf(block)] += coefficient * value;
      }
    return weights;
  }

  /** The part of each condition's latest linearisation that is at one level in time. The next call overwrites them. */
  functionalsAt(level: number): Functional[] {
    const isAtLevel = ({ block }: ConstantTerm): boolean =>
      this.rule.layout.levelOf(block) === level;
    return this.tangents().map((terms, n) =>
      this.functionalOf(terms.filter(isAtLevel), this.functionals[n].fill(0)),
    );
  }

  /** The rows for test functions on which, for each condition, the first independent functional of its list vanishes. */
  rowsFor(choices: readonly (readonly Functional[])[]): EndRows {
    return new EndRows(this.rule, this.side, choices);
  }

  private derivativeOf(field: Float64Array, order: number): number {
    let sum = 0;
    for (const [spline, weight] of this.stencil(order)) sum += weight * field[spline];
    return sum;
  }
}
