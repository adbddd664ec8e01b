import { InputError } from "../errors";
import { compile } from "../formula/evaluate";
import { nodesOf, type JacobiCall, type Tree } from "../formula/tree";
import { placeholder, widthOf } from "./names";
import type { TypedProblem } from "./typed-problem";

/** How tightly Python's operators bind. A minus sign counts as a sum, so that it is bracketed as on paper. */
const [SUM, PRODUCT, POWER, ATOM] = [0, 1, 2, 3];
const LINE_WIDTH = 100;
const VERBATIM = "`";

const NUMPY_NAMES: Partial<Record<string, string>> = {
  ln: "np.log",
  atan: "np.arctan",
  sech: "sech",
  step: "step",
  erf: "erf",
  ellipk: "ellipk",
  ellipe: "ellipe",
  re: "np.real",
  im: "np.imag",
  conj: "np.conj",
  hilbert: "hilbert",
};
const CONSTANTS: Partial<Record<string, string>> = { pi: "np.pi", e: "np.e", i: "1j" };
const RELATIONS: Partial<Record<string, string>> = { "<": "<", ">": ">", "≤": "<=", "≥": ">=" };

/** A leaf that is printed as it is: one of the script's own names, or a call. */
export function code(text: string): Tree {
  return { kind: "name", name: VERBATIM + text };
}

/** `value` with the derivative of this order taken by the script's `D`. */
export function differentiated(value: string, order: number): string {
  return order === 0 ? value : order === 1 ? `D(${value})` : `D(${value}, ${order})`;
}

/**
 * Writes formulas as NumPy expressions. The unknowns in them must have been replaced by `code`. Every expression is a
 * float, since NumPy's integers overflow and have no negative powers. A whole number keeps its plain form where it is
 * combined with a float, as in 6*u or u**2.
 */
export class Printer {
  constructor(private readonly typed: TypedProblem) {}

  print(tree: Tree, asFloat = true): string {
    return this.bound(tree, asFloat)[0];
  }

  /** `opening`, the formula and `closing`, on several lines if its terms do not fit on one. */
  lines(opening: string, tree: Tree, closing = ""): string {
    const whole = opening + this.print(tree) + closing;
    const terms = this.signedTerms(tree);
    if (widthOf(whole) <= LINE_WIDTH || terms.length === 1) return whole;
    const indent = " ".repeat(widthOf(opening));
    const lines = [`${opening}(${terms[0]}`];
    for (const term of terms.slice(1)) {
      const longer = `${lines[lines.length - 1]} ${term}`;
      if (widthOf(longer + closing) < LINE_WIDTH) lines[lines.length - 1] = longer;
      else lines.push(`${indent} ${term}`);
    }
    return `${lines.join("\n")})${closing}`;
  }

  private signedTerms(tree: Tree, asFloat = true): string[] {
    if (tree.kind !== "binary" || tree.written || !"+-".includes(tree.operator))
      return [this.print(tree, asFloat)];
    const { left, right, operator } = tree;
    const last = operator === "+" ? this.print(right, false) : this.within(PRODUCT, right, false);
    const isNegative = operator === "+" && last.startsWith("-");
    return [
      ...this.signedTerms(left, isLiteral(right)),
      isNegative ? `- ${last.slice(1)}` : `${operator} ${last}`,
    ];
  }

  private within(level: number, tree: Tree, asFloat: boolean): string {
    const [text, binding] = this.bound(tree, asFloat);
    return binding < level ? `(${text})` : text;
  }

  private bound(tree: Tree, asFloat: boolean): [text: string, binding: number] {
    const written = this.written(tree);
    if (written) return [written, ATOM];
    switch (tree.kind) {
      case "number":
        return [numeral(tree.value, asFloat), tree.value < 0 ? SUM : ATOM];
      case "name":
        return [this.name(tree), ATOM];
      case "u":
        throw new Error("an unknown has no name in the script");
      case "negate":
        return [`-${this.within(PRODUCT, tree.operand, asFloat)}`, SUM];
      case "call":
        if ("m" in tree) return [this.jacobi(tree), ATOM];
        return [
          `${NUMPY_NAMES[tree.name] ?? `np.${tree.name}`}(${this.print(tree.operand)})`,
          ATOM,
        ];
      case "operator": {
        const isOwn = this.typed.operators.has(tree.name);
        const name = isOwn ? placeholder("operator", tree.name) : NUMPY_NAMES[tree.name];
        return [`${name}(${this.print(tree.operand)})`, ATOM];
      }
      case "derivative":
        return [differentiated(this.print(tree.operand), tree.orders.x), ATOM];
      case "binary":
        return this.binary(tree);
    }
  }

  private binary(tree: Tree & { kind: "binary" }): [text: string, binding: number] {
    const { operator, left, right } = tree;
    if ("+-".includes(operator)) return [this.signedTerms(tree).join(" "), SUM];
    const asFloat = operator !== "/" && isLiteral(right);
    if (operator === "^")
      return [`${this.within(ATOM, left, asFloat)}**${this.within(ATOM, right, false)}`, POWER];
    const isSigned = left.kind === "negate" || left.kind === "number";
    const first = isSigned ? this.print(left, asFloat) : this.within(PRODUCT, left, asFloat);
    const product = first + operator + this.within(POWER, right, false);
    if (masksNonFinite(tree)) return [`np.nan_to_num(${product})`, ATOM];
    return [product, product.startsWith("-") ? SUM : PRODUCT];
  }

  private jacobi({ name, operand, m }: JacobiCall): string {
    const value = compile(this.typed.reader.substituted(m))(0, 0);
    if (!(value >= 0 && value <= 1))
      throw new InputError(
        `SciPy has ${name}(x, m) only for m from 0 to 1, and here m is ${value}.`,
      );
    return `${name}(${this.print(operand)}, ${this.print(m)})`;
  }

  private name(tree: Tree & { kind: "name" }): string {
    const { name } = tree;
    if (name.startsWith(VERBATIM)) return name.slice(1);
    if (!this.typed.parameters.has(name)) return CONSTANTS[name] ?? name;
    return placeholder("parameter", name) + (this.typed.dependsOn(tree, "t") ? "(t)" : "");
  }

  /** A tree expresses comparisons, max, min and conditions by `step`. This prints them as they were typed, in NumPy's forms. */
  private written({ written }: Tree): string | undefined {
    if (!written) return undefined;
    const { name } = written;
    const operands = written.operands.map((operand) => this.print(operand));
    if (RELATIONS[name]) return `np.where(${operands.join(` ${RELATIONS[name]} `)}, 1.0, 0.0)`;
    if (name === "max" || name === "min")
      return operands.reduce((a, b) => `np.${name}imum(${a}, ${b})`);
    return /^(where|If|piecewise)$/.test(name) ? `np.where(${operands.join(", ")})` : undefined;
  }
}

function isLiteral(tree: Tree): boolean {
  return tree.kind === "negate" ? isLiteral(tree.operand) : tree.kind === "number";
}

function numeral(value: number, asFloat: boolean): string {
  if (!Number.isFinite(value))
    return String(value).replace("NaN", "np.nan").replace("Infinity", "np.inf");
  if (Math.abs(value) > Number.MAX_SAFE_INTEGER) return value.toExponential();
  return asFloat && Number.isInteger(value) ? value.toFixed(1) : String(value);
}

/** In Wavetank a step that is 0 makes a product 0 even where the other factor is not finite, as in step(x)*log(x). */
function masksNonFinite({ left, right }: Tree & { kind: "binary" }): boolean {
  const hasStep = (tree: Tree): boolean =>
    nodesOf(tree).some((node) => node.kind === "call" && node.name === "step");
  const mayFail = (node: Tree): boolean =>
    node.kind === "call"
      ? /^(log|ln|sqrt|exp)$/.test(node.name)
      : node.kind === "binary" && "/^".includes(node.operator);
  return (
    [left, right].some(hasStep) && [left, right].flatMap((side) => nodesOf(side)).some(mayFail)
  );
}
