import { sides } from "../../equations/ends";
import { isKnown } from "../../equations/general/linear-terms";
import { massTimesRates } from "../../equations/general/mass-operator";
import { plus } from "../../formula/build";
import { expandDerivatives } from "../../formula/derivative";
import type { Field } from "../../formula/field";
import { smoothJumps } from "../../formula/smooth-jumps";
import { mapChildren, namesIn, nodesOf, type Tree } from "../../formula/tree";
import type { BandedMatrix } from "../../numerics/linear/banded-matrix";
import type { SparseRows } from "../../numerics/linear/sparse-rows";
import { SimdWorkspace } from "../../numerics/simd-workspace";
import { addScaled } from "../../numerics/vectors";
import { plainWorkspace, type Workspace } from "../../numerics/workspace";
import { forcingTerm } from "../pointwise-terms";
import { ConstrainedMass } from "./constrained-mass";
import { EndConditions } from "./end-conditions";
import type { EndRows } from "./end-rows";
import type { FieldLayout } from "./field-layout";
import type { GalerkinRule } from "./galerkin-rule";
import { PointTerms } from "./point-terms";
import { TestConditions, isHyperbolic } from "./test-conditions";

/**
 * Derived: the numbers in the kernel's memory for each spline: for the tiles of a few derivatives, for the bands of each
 * pair of equations, for the vectors of each field, and for each node of the formulas, up to `mostNodes`.
 */
const KERNEL_MEMORY = { tiles: 1100, pair: 480, field: 70, node: 10, mostNodes: 400 };

/** How jumps in x of the coefficients and the forcing are smoothed. */
interface Smoothing {
  readonly spacing: number;
  readonly adapt: (known: Field) => Field;
}

/**
 * Galerkin's method for any local equation between fixed ends: M c′ + K c + R(c, c′, t) = f(t). M and K are the
 * linearisation about some state, and R is the rest. Each condition takes one of the rows and has the same form, so the
 * system is differential-algebraic. The vectors that it is given must be lasting ones from its workspace.
 */
export class SplineSystem {
  readonly layout: FieldLayout;
  readonly workspace: Workspace;
  /** The bands of M, of K, and of K's part for the positions, if there are any. */
  readonly bands: readonly Float64Array[];
  /** Whether the bands are the same about every state, and at every time. */
  readonly isConstant: boolean;
  /** Whether a condition is nonlinear, or has a coefficient that varies, so that only an iteration meets it. */
  readonly hasIteratedEnds: boolean;
  /** Whether R depends on c′. */
  readonly needsRates: boolean;
  private readonly terms: PointTerms;
  private readonly ends: readonly EndConditions[];
  private endRows: readonly EndRows[] = [];
  private readonly followsState: boolean;
  private readonly constantBands: readonly Float64Array[];
  /** The part of K from the constant coefficients. */
  private readonly operators: readonly { row: number; block: number; matrix: SparseRows }[];
  private readonly forcings;
  private readonly scalarBand: BandedMatrix;
  private readonly blocksOf: (vector: Float64Array) => Float64Array[];
  private readonly fields: Float64Array[] = [];
  private readonly atRest: Float64Array;
  private readonly work: Float64Array;
  private mass?: ConstrainedMass;

  constructor(
    readonly rule: GalerkinRule,
    { spacing, adapt }: Smoothing,
  ) {
    const { equation, layout } = rule.space;
    const rows = massTimesRates(equation)
      .slice(0, layout.width)
      .map((mass, row) => layout.inBlocks(plus(mass, equation.terms[row])))
      .map((tree) => expandDerivatives(smoothedInBrackets(tree, spacing)));
    const workspace = (this.workspace = kernelFor(rule, nodesOf(rows).length));
    this.layout = layout;
    this.blocksOf = layout.splitter(workspace);
    const levels = layout.count > layout.width ? 3 : 2;
    this.bands = workspace.take(levels, rule.bandLength);
    this.scalarBand = rule.scalarBand(workspace);
    [this.atRest] = workspace.take(1, layout.rowCount);
    [this.work] = workspace.take(1, layout.size);
    this.terms = new PointTerms(rows, { points: rule.points, trial: rule.trial, adapt }, workspace);
    this.ends = sides.map((side) => new EndConditions(rule, side));
    const slopes = [this.terms, ...this.ends.map(({ terms }) => terms)].flatMap(
      (own) => own.slopes,
    );
    this.hasIteratedEnds = this.ends.some(({ terms }) => terms.slopes.length > 0);
    this.isConstant = slopes.length === 0;
    this.needsRates = slopes.some(({ block }) => block >= layout.count);
    this.followsState = isHyperbolic(layout, this.terms.tangentAt(0)) || this.hasIteratedEnds;

    this.constantBands = plainWorkspace.take(levels, rule.bandLength);
    const operators = [];
    for (let row = 0; row < layout.width; row++)
      for (let block = 0; block < layout.count + layout.width; block++) {
        const own = this.terms.constants.filter((term) => term.row === row && term.block === block);
        if (own.length === 0) continue;
        const sum = this.scalarBand.entries.fill(0);
        for (const { order, coefficient } of own)
          addScaled(sum, coefficient, rule.derivative(order));
        const band = this.constantBands[layout.levelOf(block)];
        rule.addBlock(band, row, layout.columnOf(block), 1, sum);
        if (block < layout.count) operators.push({ row, block, matrix: rule.toSparse(sum) });
      }
    this.operators = operators;
    this.forcings = equation.forcing.slice(0, layout.width).map((forcing) => {
      const add = forcingTerm(rule, forcing && adapt(forcing), workspace);
      const formula = forcing?.boundingFormula;
      return { add, isSteady: formula !== undefined && !namesIn(formula).includes("t") };
    });
  }

  /** Sets M and K to the linearisation about a state with these rates. */
  linearise(state: Float64Array, rates: Float64Array | undefined, t: number): void {
    const { bands, ends } = this;
    if (this.isConstant && this.endRows.length > 0) return;
    this.lineariseTerms(state, rates, t);
    bands.forEach((band, level) => this.writeBand(level, band));
    if (this.followsState || this.endRows.length === 0)
      this.endRows = this.testConditions().map((tests, side) => {
        const end = ends[side];
        const choices = end.tangents().map((terms) => tests.choicesFor(terms));
        return end.rowsFor(choices.map((own) => own.map((terms) => end.functionalOf(terms))));
      });
    ends.forEach((end, side) =>
      bands.forEach((band, level) => this.endRows[side].reduceBand(band, end.functionalsAt(level))),
    );
  }

  /** into = K · direction. With `isFree`, the rows of the conditions that are constraints are left zero. */
  writeProduct(direction: Float64Array, into: Float64Array, isFree = false): void {
    const { terms, rule, workspace, work, layout } = this;
    const [fields, rows] = [this.moveTo(direction, undefined, 0), this.blocksOf(into.fill(0))];
    for (const { row, block, matrix } of this.operators) {
      matrix.multiply(fields[block], work, workspace);
      workspace.addScaled(rows[row], 1, work);
    }
    for (const row of terms.nonlinearRows)
      rule.test.addTransposed(1, terms.productIn(row, layout.count), rows[row], workspace);
    this.finish(into, (end, n) =>
      isFree && end.levels[n] > 0
        ? 0
        : end.linearPart(n, fields) + end.terms.productIn(n, layout.count)[0],
    );
  }

  /** into = −f(t) */
  writeSources(t: number, into: Float64Array): void {
    this.addForcing(t, into.fill(0));
    this.finish(into, ({ given }, n) => -given[n].value(t));
  }

  /** into = R(state, rates, t) */
  writeRemainder(
    state: Float64Array,
    rates: Float64Array | undefined,
    t: number,
    into: Float64Array,
  ): void {
    const { terms, rule, workspace } = this;
    this.moveTo(state, rates, t);
    const rows = this.blocksOf(into.fill(0));
    for (const row of terms.nonlinearRows)
      rule.test.addTransposed(1, terms.remainderIn(row), rows[row], workspace);
    this.finish(into, remainderAtEnd);
  }

  /**
   * Writes, up to its sign, the part of c′ that comes from the forcing and from all terms but the linear ones with
   * constant coefficients. Where M changes, it is the one that the first call or the last restart found.
   */
  writeNonlinearRates(state: Float64Array, t: number, into: Float64Array): void {
    const { terms, rule, workspace } = this;
    if (!this.mass) (this.mass = this.massAt(state, t)).factor();
    this.moveTo(state, undefined, t);
    const rows = this.blocksOf(into.fill(0));
    for (const row of terms.nonlinearRows)
      rule.test.addTransposed(1, terms.valuesIn(row), rows[row], workspace);
    this.addForcing(t, into);
    this.mass.solve(into);
  }

  /** A jump of a boundary value changes the state at once, in such a way that Mc is continuous in the interior. */
  meetConditions(state: Float64Array, t: number): void {
    this.massAt(state, t).meetConditions(state, t);
    this.mass = undefined;
  }

  private massAt(state: Float64Array, t: number): ConstrainedMass {
    const band = new Float64Array(this.rule.bandLength);
    this.lineariseTerms(state, undefined, t);
    this.writeBand(0, band);
    return new ConstrainedMass(this.rule, this.ends, band, this.testConditions());
  }

  private addForcing(t: number, into: Float64Array): void {
    const rows = this.blocksOf(into);
    this.forcings.forEach(({ add, isSteady }, row) => add(-1, isSteady ? 0 : t, rows[row]));
  }

  private moveTo(state: Float64Array, rates = this.atRest, t: number): Float64Array[] {
    const { fields } = this;
    let block = 0;
    for (const own of this.blocksOf(state)) fields[block++] = own;
    for (const own of this.blocksOf(rates)) fields[block++] = own;
    this.terms.moveTo(fields, t);
    for (const { terms } of this.ends) terms.moveTo(fields, t);
    return fields;
  }

  private lineariseTerms(state: Float64Array, rates: Float64Array | undefined, t: number): void {
    this.moveTo(state, rates, t);
    this.terms.linearise();
    for (const { terms } of this.ends) terms.linearise();
  }

  /** The equation is frozen at the Gauss point nearest to each end. */
  private testConditions(): TestConditions[] {
    return this.ends.map(({ side, given }) => {
      const point = side === "left" ? 0 : this.rule.points.length - 1;
      return new TestConditions(this.layout, this.terms.tangentAt(point), side, given.length);
    });
  }

  /** Writes the band of the blocks of one level, without the conditions. */
  private writeBand(level: number, into: Float64Array): void {
    const { rule, layout, scalarBand, workspace } = this;
    const { rowStarts, columnOffsets } = scalarBand;
    const isScalar = layout.width === 1;
    const entries = isScalar ? into : scalarBand.entries;
    into.set(this.constantBands[level]);
    for (const { row, block, order, coefficient } of this.terms.slopes) {
      if (layout.levelOf(block) !== level) continue;
      if (!isScalar) entries.fill(0);
      const band = { entries, rowStarts, columnOffsets };
      rule.test.addTransposedProduct(1, coefficient, rule.trial(order), band, workspace);
      if (!isScalar) rule.addBlock(into, row, layout.columnOf(block), 1, entries);
    }
  }

  /** Combines the rows at the ends, and writes a value for each condition. */
  private finish(rows: Float64Array, valueOf: (end: EndConditions, n: number) => number): void {
    for (let side = 0; side < this.ends.length; side++) {
      const end = this.ends[side];
      const endRows = this.endRows[side];
      endRows.reduceVector(rows);
      for (let n = 0; n < end.given.length; n++) endRows.setValue(rows, n, valueOf(end, n));
    }
  }
}

function remainderAtEnd({ terms }: EndConditions, condition: number): number {
  return terms.nonlinearRows.includes(condition) ? terms.remainderIn(condition)[0] : 0;
}

/** The product rule drops the delta that a jump of a leaves in (a u_x)_x, so such a jump is smoothed first. */
function smoothedInBrackets(tree: Tree, spacing: number, isInside = false): Tree {
  if (isKnown(tree)) return isInside ? smoothJumps(tree, spacing) : tree;
  return mapChildren(tree, (child) =>
    smoothedInBrackets(child, spacing, isInside || tree.kind === "derivative"),
  );
}

function kernelFor({ layout, points }: GalerkinRule, nodes: number): Workspace {
  const { tiles, pair, field, node, mostNodes } = KERNEL_MEMORY;
  const each =
    tiles +
    pair * (layout.width ** 2 + (layout.count - layout.width) / 4) +
    field * layout.count +
    node * Math.min(nodes, mostNodes);
  const longest = Math.max(points.length, layout.stateSize);
  return SimdWorkspace.of(longest, Math.ceil(each * layout.size)) ?? plainWorkspace;
}
