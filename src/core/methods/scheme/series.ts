// Taylor series of a scheme's formulas in h and dt, whose terms are computed as they are asked for.
import { expand } from "../../equations/algebra/expand";
import {
  basesOf,
  called,
  constant,
  known,
  product,
  raised,
  scaled,
  sum,
  type Base,
  type Expansion,
} from "../../equations/algebra/expansion";
import { isKnown } from "../../equations/general/linear-terms";
import { InputError } from "../../errors";
import { binary, call, number, sumOf, times } from "../../formula/build";
import { differentiate } from "../../formula/derivative";
import { toText } from "../../formula/plain-text";
import { namesIn, nodesOf, X, type Tree } from "../../formula/tree";
import { cached } from "../../numerics/cached";
import { mapLeaves, offsetOf, SPACING, STEP, summands, valueOf, type Offset } from "./grid-tree";
import { jet, jetsIn, type Algebra } from "./jets";

/** The terms of each total degree in h and dt. None has a degree below `low`. */
export interface Series {
  readonly low: number;
  at(degree: number): Expansion;
}

/** The coefficient of h^h · dt^dt. */
export interface Group {
  readonly h: number;
  readonly dt: number;
  readonly coefficient: Expansion;
}

const [H, DT] = [known(SPACING), known(STEP)];
const [H_KEY, DT_KEY] = [H, DT].map(([{ factors }]) => factors[0].base.key);
/** A series whose first so many degrees vanish is taken to have no leading term. */
const MOST_VANISHING = 10;
/** A number up to this size that is added to a difference in a divisor only guards against 0/0. */
export const LARGEST_GUARD = 1e-6;

const isIncrement = ({ key }: Base): boolean => key === H_KEY || key === DT_KEY;
const hasIncrement = (tree: Tree): boolean =>
  namesIn(tree).some((name) => name === SPACING.name || name === STEP.name);

function lazy(low: number, at: (degree: number) => Expansion): Series {
  const terms = new Map<number, Expansion>();
  return { low, at: (degree) => (degree < low ? [] : cached(terms, degree, at)) };
}

const monomial = (degree: number, term: Expansion): Series =>
  lazy(degree, (own) => (own === degree ? term : []));

function trimmed(series: Series): Series {
  let { low } = series;
  while (low < series.low + MOST_VANISHING && series.at(low).length === 0) low++;
  return { ...series, low };
}

/** The terms of one degree, by their powers of h and dt. */
export function groupsOf(terms: Expansion): Group[] {
  const groups = new Map<string, { h: number; dt: number; coefficient: Expansion[number][] }>();
  for (const { coefficient, factors } of terms) {
    const [h, dt] = [H_KEY, DT_KEY].map(
      (key) => factors.find(({ base }) => base.key === key)?.power ?? 0,
    );
    const term = { coefficient, factors: factors.filter(({ base }) => !isIncrement(base)) };
    if (basesOf([term]).some(isIncrement))
      throw new InputError("it has a function of dt/h, or a sum of h and dt in a divisor");
    cached(groups, `${h} ${dt}`, () => ({ h, dt, coefficient: [] })).coefficient.push(term);
  }
  return [...groups.values()];
}

/** A row times a divisor such as 1 + 2dt/h², which has no series of its own. */
function withoutDivisor(row: Tree): Tree {
  const terms = summands(row);
  const divisorOf = (tree: Tree): Tree | undefined =>
    tree.kind === "binary" &&
    tree.operator === "/" &&
    isKnown(tree.right) &&
    hasIncrement(tree.right) &&
    summands(tree.right).length > 1
      ? tree.right
      : tree.kind === "binary" && tree.operator === "*"
        ? (divisorOf(tree.left) ?? divisorOf(tree.right))
        : undefined;
  const divisor = terms.map(([, operand]) => divisorOf(operand)).find(Boolean);
  if (!divisor) return row;
  const hasIt = (tree: Tree): boolean => toText(divisorOf(tree) ?? X) === toText(divisor);
  const cleared = (tree: Tree): Tree => {
    if (tree.kind !== "binary" || !hasIt(tree)) return binary("*", divisor, tree);
    if (tree.operator === "/") return tree.left;
    return hasIt(tree.left)
      ? { ...tree, left: cleared(tree.left) }
      : { ...tree, right: cleared(tree.right) };
  };
  return sumOf(terms.map(([coefficient, operand]) => times(number(coefficient), cleared(operand))));
}

/**
 * The series of a row about a point of its stencil. In space alone, the level 1 stands for a time derivative.
 * If the equation `hasTinyNumbers`, one that is added to a slope may be its own, and is kept.
 */
export function seriesOf(
  row: Tree,
  centre: Offset,
  isInSpaceAlone: boolean,
  algebra: Algebra,
  hasTinyNumbers: boolean,
): Series {
  const multiplied = (a: Series, b: Series): Series =>
    lazy(a.low + b.low, (degree) =>
      sum(
        Array.from({ length: degree - a.low - b.low + 1 }, (_, k) => {
          const first = a.at(a.low + k);
          return first.length === 0 ? [] : algebra.times(first, b.at(degree - a.low - k));
        }),
      ),
    );

  /** Taylor's series of a function whose derivatives are given, at a distance from the centre. */
  const shifted = (derivative: (x: number, t: number) => Expansion, j: number, n: number): Series =>
    lazy(0, (degree) =>
      sum(
        Array.from({ length: degree + 1 }, (_, x) => {
          const t = degree - x;
          const weight = (j ** x * n ** t) / (factorial(x) * factorial(t));
          return weight === 0
            ? []
            : algebra.times(scaled(weight, product(raised(H, x), raised(DT, t))), derivative(x, t));
        }),
      ),
    );

  /** Σ weight(k) · rest^k, where `rest` is the series without its leading term, and weight(k) has the degree low − k · series.low. */
  const composed = (series: Series, low: number, weight: (k: number) => Expansion): Series => {
    const rest = {
      ...series,
      low: series.low + 1,
      at: (degree: number) => (degree > series.low ? series.at(degree) : []),
    };
    const powers = [monomial(0, constant(1))];
    const weights: Expansion[] = [];
    return lazy(low, (degree) =>
      sum(
        Array.from({ length: degree - low + 1 }, (_, k) => {
          powers[k] ??= multiplied(powers[k - 1], rest);
          weights[k] ??= weight(k);
          return weights[k].length === 0
            ? []
            : algebra.times(weights[k], powers[k].at(degree - low + k * series.low));
        }),
      ),
    );
  };

  const power = (base: Series, p: number): Series => {
    if (!Number.isInteger(base.low * p))
      throw new InputError("it has a fractional power of h or dt");
    const lead = base.at(base.low);
    const groups = groupsOf(lead);
    const leadTo = (exponent: number): Expansion =>
      groups.length === 1
        ? product(
            raised(H, groups[0].h * exponent),
            raised(DT, groups[0].dt * exponent),
            raised(groups[0].coefficient, exponent),
          )
        : raised(lead, exponent);
    return composed(base, base.low * p, (k) => {
      const binomial = Array.from({ length: k }, (_, i) => (p - i) / (i + 1)).reduce(
        (a, b) => a * b,
        1,
      );
      return binomial === 0 ? [] : scaled(binomial, leadTo(p - k));
    });
  };

  const applied = (tree: Tree & { kind: "call" }, operand: Series): Series => {
    if (tree.name === "sqrt") return power(operand, 0.5);
    // Where the leading term is not zero, it alone decides the sign.
    if (tree.name === "abs" || tree.name === "sign" || tree.name === "step") {
      const [lead = { coefficient: [] }, other] = groupsOf(operand.at(operand.low));
      if (other) throw new InputError("a sign in it depends on dt/h");
      const outer = { ...tree, name: tree.name === "abs" ? "sign" : tree.name };
      const sign = monomial(0, called(outer, lead.coefficient));
      return tree.name === "abs" ? multiplied(sign, operand) : sign;
    }
    if (operand.low < 0)
      throw new InputError(`the argument of ${tree.name} grows as h and dt shrink`);
    let derivative: Tree = { ...tree, operand: X };
    return composed({ ...operand, low: 0 }, 0, (k) => {
      if (k > 0) derivative = differentiate(derivative, { x: 1, t: 0 });
      return scaled(1 / factorial(k), expand(derivative, undefined, operand.at(0)));
    });
  };

  /** The series of a difference without the tiny number that is added to it. As h → 0 that number would outweigh it. */
  const unguarded = (tree: Tree): Series | undefined => {
    const terms = summands(tree);
    const rest = terms.filter(
      ([by, operand]) => operand.kind !== "number" || Math.abs(by) > LARGEST_GUARD,
    );
    if (rest.length === terms.length || rest.every(([, own]) => isKnown(own))) return undefined;
    const series = of(sumOf(rest.map(([by, operand]) => times(number(by), operand))));
    const isSlope = series.at(0).every((term) => jetsIn([term]).some(({ x }) => x > 0));
    return series.low > 0 || (series.low === 0 && isSlope && !hasTinyNumbers) ? series : undefined;
  };

  const of = (tree: Tree): Series => {
    if (tree.kind === "u") {
      const { field, j, n } = valueOf(tree);
      return isInSpaceAlone
        ? shifted((x) => jet({ field, x, t: n }), j - centre.j, 0)
        : shifted((x, t) => jet({ field, x, t }), j - centre.j, n - centre.n);
    }
    if (tree.kind === "name" && hasIncrement(tree))
      return monomial(1, tree.name === STEP.name ? DT : H);
    if (isKnown(tree) && !hasIncrement(tree)) {
      const offsets = nodesOf(tree).flatMap((node) => (node.kind === "name" ? offsetOf(node) : []));
      const [{ j, n } = centre] = offsets;
      if (offsets.every((other) => other.j === j && other.n === n)) {
        const value = expand(
          mapLeaves(tree, (leaf) =>
            leaf.kind === "name" ? { kind: "name", name: leaf.name } : leaf,
          ),
        );
        const derivatives = new Map([["0 0", value]]);
        const derivative = (x: number, t: number): Expansion =>
          cached(derivatives, `${x} ${t}`, () =>
            x > 0
              ? algebra.derivative(derivative(x - 1, t), "x")
              : algebra.derivative(derivative(0, t - 1), "t"),
          );
        return shifted(derivative, j - centre.j, n - centre.n);
      }
    }
    const terms = summands(tree);
    if (terms.length !== 1 || terms[0][1] !== tree) {
      const parts = terms.map(([by, operand]) => [by, of(operand)] as const);
      const low = parts.length > 0 ? Math.min(...parts.map(([, part]) => part.low)) : 0;
      return trimmed(
        lazy(low, (degree) => sum(parts.map(([by, part]) => scaled(by, part.at(degree))))),
      );
    }
    if (tree.kind === "call") return applied(tree, of(tree.operand));
    if (tree.kind !== "binary")
      throw new Error(`A scheme cannot have a node of the kind ${tree.kind}.`);
    const { operator, left, right } = tree;
    if (operator === "*") return multiplied(of(left), of(right));
    if (operator === "/") {
      const divisor = unguarded(right);
      return multiplied((divisor && unguarded(left)) ?? of(left), power(divisor ?? of(right), -1));
    }
    return right.kind === "number"
      ? power(of(left), right.value)
      : of(call("exp", binary("*", right, call("ln", left))));
  };
  return of(withoutDivisor(row));
}

function factorial(n: number): number {
  return n < 2 ? 1 : n * factorial(n - 1);
}
