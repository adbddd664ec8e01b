// Writes an equation as a difference scheme, given a rule for each of its parts.
import { binary, isNumber, negate, number, operator, over, times } from "../formula/build";
import { type Equation } from "../formula/parse";
import { toText } from "../formula/plain-text";
import {
  childrenOf,
  mapChildren,
  mentionsU,
  namesIn,
  nodesOf,
  type Leaf,
  type Tree,
} from "../formula/tree";
import { FormulaReader } from "./formula-reader";

/** How a scheme writes each part of an equation. */
export interface Rule {
  /** An unknown, or its time derivative, without derivatives in x. */
  value(name: string, timeOrder: number): string;
  difference?(operand: Tree, order: number): Tree;
  /** The indices of x and of t. */
  readonly x?: string;
  readonly t?: string;
  /** Whether the u of u·u_x is the mean of three nodes. */
  readonly averages?: boolean;
}

/** Text as a node. It must be safe as a factor. */
export const literal = (text: string): Tree => ({ kind: "name", name: text });

/** The second-order central difference. */
export function central(operand: Tree, order: number): Tree {
  if (order === 0) return operand;
  return order % 2 === 1
    ? operator("D0", central(operand, order - 1))
    : operator("D2", central(operand, order - 2));
}

/** The error of that difference is this times h² and two more derivatives. */
export const centralError = (order: number): number => (order + (order % 2 === 1 ? 3 : 0)) / 24;

export function orderInX(tree: Tree): number {
  return (
    ("orders" in tree && mentionsU(tree) ? tree.orders.x : 0) +
    Math.max(0, ...childrenOf(tree).map(orderInX))
  );
}

export const orderInT = (tree: Tree): number =>
  Math.max(0, ...nodesOf(tree).map((node) => (node.kind === "u" ? node.orders.t : 0)));

export function factorsOf(tree: Tree): Tree[] {
  if (tree.kind === "negate") return [number(-1), ...factorsOf(tree.operand)];
  if (tree.kind !== "binary" || tree.written) return [tree];
  if (tree.operator === "*") return [tree.left, tree.right].flatMap(factorsOf);
  return tree.operator === "/" && !mentionsU(tree.right)
    ? [...factorsOf(tree.left), over(number(1), tree.right)]
    : [tree];
}

export function productOf(factors: readonly Tree[]): Tree {
  const isReciprocal = (tree: Tree): boolean =>
    tree.kind === "binary" && tree.operator === "/" && isNumber(tree.left, 1);
  const top = factors.filter((tree) => !isReciprocal(tree)).reduce(times, number(1));
  return factors
    .filter(isReciprocal)
    .reduce((whole, tree) => over(whole, childrenOf(tree)[1]), top);
}

export const isBare = (tree: Tree): tree is Leaf =>
  tree.kind === "u" && tree.orders.x + tree.orders.t === 0;

export function signedSum(terms: readonly (readonly [Tree, number])[]): Tree {
  const [first, ...others] = terms.filter(([term]) => !isNumber(term, 0));
  if (!first) return number(0);
  return others.reduce(
    (sum, [term, sign]) => binary(sign > 0 ? "+" : "-", sum, term),
    first[1] > 0 ? first[0] : negate(first[0]),
  );
}

export class ExampleWriter {
  readonly h: string;
  readonly dt: string;
  private readonly taken: readonly string[];

  constructor(
    readonly equations: readonly Equation[],
    readonly unknowns: readonly string[],
    readonly reader: FormulaReader,
  ) {
    this.taken = [...reader.names, ...unknowns];
    this.h = this.taken.includes("h") ? "Δx" : "h";
    this.dt = this.taken.includes("dt") ? "Δt" : "dt";
  }

  /** A name for an abbreviation that belongs to one unknown. */
  nameFor(stem: string, unknown = ""): string {
    let name = this.unknowns.length > 1 ? stem + unknown : stem;
    while (this.taken.includes(name)) name += "1";
    return name;
  }

  varies(tree: Tree): boolean {
    return namesIn(this.reader.substituted(tree)).some((name) => name !== "i");
  }

  discretised(tree: Tree, rule: Rule): Tree {
    const { difference = central, x = "j", t = "n" } = rule;
    const of = (node: Tree): Tree => {
      if (node.written)
        return { ...node, written: { ...node.written, operands: node.written.operands.map(of) } };
      if (node.kind === "u")
        return difference(literal(rule.value(node.label ?? "u", node.orders.t)), node.orders.x);
      if (node.kind === "derivative" && mentionsU(node))
        return difference(of(node.operand), node.orders.x);
      if (node.kind === "name" && this.varies(node)) {
        const uses = namesIn(this.reader.substituted(node));
        const indices = [uses.includes("x") ? x : [], uses.includes("t") ? t : []].flat();
        return literal(
          node.name === "t" && t === "n"
            ? "t"
            : node.name === "x" && x === "j"
              ? "x"
              : `${node.name}[${indices.join()}]`,
        );
      }
      const factors = factorsOf(node);
      const [a, b, c] = factors.filter(mentionsU);
      if (
        rule.averages &&
        !c &&
        a &&
        isBare(a) &&
        b?.kind === "u" &&
        b.orders.x === 1 &&
        b.orders.t === 0
      ) {
        const name = a.label ?? "u";
        const mean = over(literal(`(${name}[j+1,n] + ${name}[j,n] + ${name}[j-1,n])`), number(3));
        return productOf(
          factors.map((factor) => (factor === a ? literal(toText(mean)) : of(factor))),
        );
      }
      return mapChildren(node, of);
    };
    return of(tree);
  }

  lines(rule: Rule): string[] {
    return this.equations.map(({ left, right }) =>
      [left, right].map((side) => toText(this.discretised(side, rule))).join(" = "),
    );
  }

  forward(name: string): string {
    return `(${name}[j,n+1] - ${name}[j,n])/${this.dt}`;
  }
}
