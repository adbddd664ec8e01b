import { fieldLeaf } from "../../equations/general/general-form";
import { fieldIn, linearTerms, sumOfTerms } from "../../equations/general/linear-terms";
import { isNumber } from "../../formula/build";
import { partialDerivative } from "../../formula/derivative";
import { nodesOf, type Tree } from "../../formula/tree";
import type { Workspace } from "../../numerics/workspace";
import { PointFormulas, type Points } from "./point-formulas";

/** coefficient · ∂ₓ^order of the field in a block, as a term of a row. */
interface Term<Coefficient> {
  readonly row: number;
  readonly block: number;
  readonly order: number;
  readonly coefficient: Coefficient;
}

export type ConstantTerm = Term<number>;

/** A term of the Jacobian, whose coefficient has a value at each point. */
interface Slope extends Term<Float64Array> {
  /** The numbers of the formulas of its coefficient and of its field. */
  readonly formula: number;
  readonly leaf: number;
}

const BOTH = [0, 1];

/**
 * Rows L w + N(w, x, t) at some points. L holds the terms that are linear with constant coefficients, and N all others.
 * J is the Jacobian of N at the state that `linearise` was last given.
 */
export class PointTerms {
  readonly constants: readonly ConstantTerm[];
  readonly slopes: readonly Slope[];
  /** The rows in which N is not zero. */
  readonly nonlinearRows: readonly number[];
  private readonly formulas: PointFormulas;
  private readonly nonlinear: readonly number[];
  private readonly sum: Float64Array;
  private readonly pair: Float64Array[] = [];

  /** The trees have no derivative of a bracket, and their leaves are numbered by block. */
  constructor(
    rows: readonly Tree[],
    where: Points,
    private readonly workspace: Workspace,
  ) {
    const formulas = (this.formulas = new PointFormulas(where, workspace));
    const create = (): Float64Array => workspace.take(1, where.points.length)[0];
    const terms = rows.map((tree) => linearTerms(tree));
    this.constants = terms.flatMap((own, row) =>
      own.flatMap((term) => {
        const block = fieldIn(term);
        return block === undefined
          ? []
          : { row, block, order: term.order, coefficient: term.coefficient };
      }),
    );
    const rest = terms.map((own) => sumOfTerms(own.filter((term) => fieldIn(term) === undefined)));
    this.nonlinearRows = [...rest.keys()].filter((row) => !isNumber(rest[row], 0));
    this.nonlinear = rest.map((tree) => (isNumber(tree, 0) ? -1 : formulas.add(tree)));
    this.slopes = rest.flatMap((tree, row) =>
      leavesOf(tree).flatMap(([block, order]) => {
        const slope = partialDerivative(tree, block, order);
        if (isNumber(slope, 0)) return [];
        const [formula, leaf] = [formulas.add(slope), formulas.add(fieldLeaf(block, order))];
        return { row, block, order, coefficient: create(), formula, leaf };
      }),
    );
    this.sum = create();
  }

  /** Sets the fields that the other methods read, by block. */
  moveTo(fields: readonly Float64Array[], t: number): void {
    this.formulas.moveTo(fields, t);
  }

  /** A slope that is not finite, as that of |u| at u = 0 for a complex u, is left out. */
  linearise(): void {
    for (const { formula, coefficient } of this.slopes) {
      coefficient.set(this.formulas.valuesOf(formula));
      if (this.workspace.largest(coefficient) < Infinity) continue;
      for (let i = 0; i < coefficient.length; i++)
        if (!Number.isFinite(coefficient[i])) coefficient[i] = 0;
    }
  }

  /** The terms of L + J at one point. */
  tangentAt(point: number): ConstantTerm[] {
    const frozen = this.slopes.map(({ row, block, order, coefficient }) => ({
      row,
      block,
      order,
      coefficient: coefficient[point],
    }));
    return [...this.constants, ...frozen];
  }

  /** N, in one of the `nonlinearRows`. */
  valuesIn(row: number): Float64Array {
    return this.formulas.valuesOf(this.nonlinear[row]);
  }

  /** N − Jw, in one of the `nonlinearRows`, until the next call. */
  remainderIn(row: number): Float64Array {
    this.sum.set(this.valuesIn(row));
    return this.addSlopes(row, -1, Infinity);
  }

  /** The part of Jw that comes from the first blocks, until the next call. */
  productIn(row: number, blocks: number): Float64Array {
    this.sum.fill(0);
    return this.addSlopes(row, 1, blocks);
  }

  private addSlopes(row: number, scale: number, blocks: number): Float64Array {
    const { sum, pair } = this;
    for (const slope of this.slopes) {
      if (slope.row !== row || slope.block >= blocks) continue;
      pair[0] = slope.coefficient;
      pair[1] = this.formulas.valuesOf(slope.leaf);
      this.workspace.addProduct(sum, scale, pair, BOTH);
    }
    return sum;
  }
}

/** The distinct fields and derivatives in a formula. */
function leavesOf(tree: Tree): [block: number, order: number][] {
  const leaves = new Map<string, [number, number]>();
  for (const node of nodesOf(tree))
    if (node.kind === "u")
      leaves.set(`${node.index ?? 0} ${node.orders.x}`, [node.index ?? 0, node.orders.x]);
  return [...leaves.values()];
}
