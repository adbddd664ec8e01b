import { placeOf, relationOf, type EndCondition, type Side } from "../../equations/ends";
import type { GeneralForm } from "../../equations/general/general-form";
import { backgroundOf, smallWaves, symbolsAbout } from "../../equations/general/linear-waves";
import { isSingularEnd } from "../../equations/general/singular-end";
import type { Problem } from "../../equations/problem";
import { unlessRefused } from "../../errors";
import * as build from "../../formula/build";
import { byChainRule, differentiate, expandDerivatives } from "../../formula/derivative";
import { compile } from "../../formula/evaluate";
import { mapChildren, nodesOf, type Leaf, type Tree } from "../../formula/tree";

export type History = (t: number) => number;

/** The highest derivative in x. */
export function orderOf(rows: readonly Tree[]): number {
  const orders = nodesOf(rows.map(expandDerivatives)).map((node) =>
    node.kind === "u" ? node.orders.x : 0,
  );
  return orders.reduce((most, order) => Math.max(most, order), 0);
}

/**
 * If the highest derivative in x is on a rate, the interior follows a boundary value instantly. A jump of that value then
 * radiates no ripples, and its smoothness in time does not matter.
 */
export function followsEndsAtOnce({ mass, terms }: GeneralForm): boolean {
  return orderOf(mass) >= orderOf(terms);
}

/** The start at one end, and how it begins to change there. */
export class StartAtEnd {
  readonly x: number;
  /** Each field's rate near the end, as a formula in the fields. They are known if M has no derivative, and the end is not singular. */
  private readonly rates?: readonly Tree[];
  private readonly inverseMass: readonly (readonly number[])[];

  constructor(
    private readonly problem: Problem,
    side: Side,
  ) {
    const { equation, domain, starts } = problem;
    const x = (this.x = placeOf(domain, side));
    const state = starts.map((start) => start(x, 0));
    const { inverse } = symbolsAbout(equation, state, x)(0).mass.inverted();
    this.inverseMass = state.map((_, field) => state.map((_, row) => inverse.get(field, row)[0]));
    if (orderOf(equation.mass) > 0 || isSingularEnd(equation, domain, side)) return;
    const rows = equation.terms.map((terms, row) =>
      build.minus(
        equation.forcing[row]?.boundingFormula ?? build.number(0),
        expandDerivatives(terms),
      ),
    );
    this.rates = this.inverseMass.map((weights) =>
      build.sumOf(rows.map((row, n) => build.times(build.number(weights[n]), row))),
    );
  }

  /** How far a condition is from being met, in its `order`-th derivative in time. It is NaN if that is not known. */
  mismatch(condition: EndCondition, order = 0, gap = 0): number {
    const { value } = condition;
    const given = [
      (): number => value(0),
      (): number => (4 * value(gap) - 3 * value(0) - value(2 * gap)) / (2 * gap),
      (): number =>
        (2 * value(0) - 5 * value(gap) + 4 * value(2 * gap) - value(3 * gap)) / gap ** 2,
    ][order]();
    const own = unlessRefused(() => {
      let tree = this.withoutRates(relationOf(condition));
      for (let n = 0; n < order; n++)
        tree = byChainRule(tree, (leaf) =>
          leaf.kind === "u" ? this.rateOf(leaf) : build.number(Number(leaf.name === "t")),
        );
      return this.valueOf(tree);
    });
    return Math.abs(given - (own ?? NaN));
  }

  /** The change of a condition's value that a wave of this length and duration makes. It has a height in each unknown. */
  unitOf(
    condition: EndCondition,
    length: number,
    duration: number,
    heights: readonly number[],
  ): number {
    const { fields } = this.problem.equation;
    const relation = relationOf(condition);
    return nodesOf(relation).reduce((sum, node) => {
      if (node.kind !== "u") return sum;
      const { unknown, isRate } = fields[node.index ?? 0];
      const slope = this.valueOf(
        byChainRule(relation, (leaf) => build.number(Number(leaf === node))),
      );
      const span = length ** node.orders.x * duration ** (node.orders.t + Number(isRate));
      return sum + Math.abs((slope * heights[unknown]) / span || 0);
    }, 0);
  }

  /** Whether the fields are level near the end, and nothing moves them. */
  get isAtRest(): boolean {
    const { equation, starts } = this.problem;
    return (
      !equation.forcing.some(Boolean) &&
      starts.every((_, index) => [1, 2, 3].every((order) => this.at(index, order) === 0)) &&
      !this.rates?.some((rate) => this.valueOf(rate))
    );
  }

  /** The part of the highest time derivative of a field's unknown that comes from the forcing. */
  forcedRate(field: number): History {
    const { fields, forcing } = this.problem.equation;
    const { unknown, part } = fields[field];
    const last = fields.findLastIndex((own) => own.unknown === unknown && own.part === part);
    return (t) =>
      forcing.reduce((sum, f, row) => sum + this.inverseMass[last][row] * (f?.(this.x, t) ?? 0), 0);
  }

  private rateOf({ index = 0, orders }: Leaf): Tree {
    const rate = this.rates?.[index];
    return rate ? differentiate(rate, { x: orders.x, t: 0 }) : build.number(NaN);
  }

  private withoutRates(tree: Tree): Tree {
    if (tree.kind === "u") return tree.orders.t > 0 ? this.rateOf(tree) : tree;
    return mapChildren(tree, (child) => this.withoutRates(child));
  }

  private at(index: number, order: number): number {
    return unlessRefused(() => this.problem.starts[index](this.x, 0, order)) ?? NaN;
  }

  private valueOf(tree: Tree): number {
    const filled = (node: Tree): Tree =>
      node.kind === "u"
        ? build.number(node.orders.t > 0 ? 0 : this.at(node.index ?? 0, node.orders.x))
        : mapChildren(node, filled);
    return compile(filled(tree))(this.x, 0);
  }
}

/** The rate at which the fastest small wave of wavenumber 1/`length` turns or decays. */
export function rateAt(problem: Problem, length: number): number {
  const { equation, domain } = problem;
  const state = equation.normal ? [0] : backgroundOf(problem);
  const waves = smallWaves(equation, state, 1 / length, domain.left + domain.length / 2);
  return Math.max(...waves.map(({ growth, frequency }) => Math.hypot(growth, frequency) || 0));
}

/** The time scale of that wave, up to a thousandth of the run. */
export function timeScaleOf(problem: Problem, length: number): number {
  return Math.min(problem.end / 1000, 1 / rateAt(problem, length));
}
