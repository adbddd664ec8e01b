import type { Driving } from "../../equations/driving";
import { placeOf, relationOf, sides, type EndCondition, type Side } from "../../equations/ends";
import { hasRate, type GeneralForm } from "../../equations/general/general-form";
import { backgroundOf, smallWaves, symbolsAbout } from "../../equations/general/linear-waves";
import type { Problem } from "../../equations/problem";
import { unlessRefused } from "../../errors";
import * as build from "../../formula/build";
import { saidTime } from "../../formula/coordinates";
import { byChainRule, differentiate, expandDerivatives } from "../../formula/derivative";
import { compile } from "../../formula/evaluate";
import { mapChildren, nodesOf, type Tree } from "../../formula/tree";
import { largest } from "../../numerics/vectors";
import { closedEnds } from "../../space/splines/spline-space";
import { RIPPLE_LENGTH, startScales, type Singularity } from "./start-singularities";

type Leaf = Tree & { kind: "u" };
type History = (t: number) => number;

function orderOf(rows: readonly Tree[]): number {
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
  /** Each field's rate near the end, as a formula in the fields. They are known if M has no derivative. */
  private readonly rates?: readonly Tree[];
  private readonly inverseMass: readonly (readonly number[])[];
  private readonly scales: readonly number[];

  /** `scale` is the size of u. */
  constructor(
    private readonly problem: Problem,
    side: Side,
    scale: number,
  ) {
    const { equation, domain, starts } = problem;
    const x = (this.x = placeOf(domain, side));
    const own = startScales(problem);
    this.scales = own.map(
      (size) =>
        (scale && size ? (scale * size) / Math.max(...this.ofUnknowns(own)) : scale) || size,
    );
    const state = starts.map((start) => start(x, 0));
    const { inverse } = symbolsAbout(equation, state, x)(0).mass.inverted();
    this.inverseMass = state.map((_, field) => state.map((_, row) => inverse.get(field, row)[0]));
    if (orderOf(equation.mass) > 0) return;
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

  /** The change of a condition's value that a wave as high as its unknowns makes, if it has this length and duration. */
  unitOf(condition: EndCondition, length: number, duration: number): number {
    const { fields } = this.problem.equation;
    const relation = relationOf(condition);
    return nodesOf(relation).reduce((sum, node) => {
      if (node.kind !== "u") return sum;
      const { unknown, isRate } = fields[node.index ?? 0];
      const slope = this.valueOf(
        byChainRule(relation, (leaf) => build.number(Number(leaf === node))),
      );
      const size = this.scales[fields.findIndex((field) => field.unknown === unknown)];
      const span = length ** node.orders.x * duration ** (node.orders.t + Number(isRate));
      return sum + Math.abs((slope * size) / span || 0);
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

  private ofUnknowns(values: readonly number[]): number[] {
    return values.filter((_, index) => !this.problem.equation.fields[index].isRate);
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

/** The time in which the fastest small wave of this length turns by a radian or decays, or a thousandth of the run. */
export function timeScaleOf(problem: Problem, length: number): number {
  const { equation, domain, end } = problem;
  const state = equation.normal ? [0] : backgroundOf(problem);
  const rates = smallWaves(equation, state, 1 / length, domain.left + domain.length / 2).map(
    ({ growth, frequency }) => Math.hypot(growth, frequency) || 0,
  );
  return Math.min(end / 1000, 1 / Math.max(...rates));
}

/**
 * The singularities at the ends, relative to the size of the unknowns: incompatibility of the initial data with a boundary
 * condition, in its value or its time derivatives, and the corners and jumps in time of that value or of the forcing.
 */
export function endSingularities(problem: Problem, driving: Driving, scale: number): Singularity[] {
  const { equation, domain } = problem;
  const length = RIPPLE_LENGTH * domain.length;
  const duration = timeScaleOf(problem, length);
  const { ends } = closedEnds(problem);
  // A third difference is negligible for a smooth function, but not at a corner. It is off centre, since a centred one
  // would vanish there by symmetry.
  const cornerOf = (g: History, t: number): number =>
    Math.abs(
      [-1, 3, -3, 1].reduce((sum, w, i) => sum + w * g(Math.max(0, t + (i - 1.25) * duration)), 0),
    );
  return sides.flatMap((side) => {
    const start = new StartAtEnd(problem, side, scale);
    const cause = `the start does not fit the ${side} end`;
    const singularitiesOf = (condition: EndCondition): Singularity[] => {
      const { field = 0, order, value, table } = condition;
      const mismatch = { size: start.mismatch(condition), cause };
      if (followsEndsAtOnce(equation)) return [mismatch];
      const { unknown, isRate } = equation.fields[field];
      // How many derivatives in time take the condition's field to the one that the equation gives.
      const depth = hasRate(equation, unknown) && !isRate ? 2 : 1;
      const forced = start.forcedRate(field);
      const switches = driving.sources.flatMap((source) =>
        driving.switchTimes(source).map((t) => ({
          size:
            source.kind !== "forcing"
              ? cornerOf(value, t)
              : Number(order === 0) * duration ** depth * cornerOf(forced, t),
          cause: `the ${source.name} has a corner or a jump at ${saidTime(problem, t)}`,
        })),
      );
      if (table) {
        const size = largest(table.knots.map((t) => cornerOf(value, t)));
        return [
          mismatch,
          { size, cause: `the table at the ${side} end is not smooth` },
          ...switches,
        ];
      }
      const inTime = (n: number): number =>
        duration ** n * start.mismatch(condition, n, duration / 100 ** (1 / n)) || 0;
      // Two derivatives of a wave's boundary value make as strong a singularity as one of a diffusion's.
      const orders = depth > 1 || orderOf(equation.terms) === 1 ? [1, 2] : [1];
      const later = start.isAtRest
        ? cornerOf(value, 0)
        : order <= 1
          ? largest(orders.map(inTime))
          : 0;
      return [mismatch, { size: later, cause }, ...switches];
    };
    return ends[side].flatMap((condition) => {
      const unit = start.unitOf(condition, length, duration);
      return singularitiesOf(condition).map((own) => ({
        ...own,
        size: Math.min(1, own.size / unit),
      }));
    });
  });
}
