import { ATOM, precedenceOf, PRODUCT } from "./precedence";
import { isGreek } from "./greek";
import type { Equation } from "./parse";
import { plainName } from "./respell";
import { subscriptOf, type Orders, type Tree, type Written } from "./tree";

const OPERATOR_SYMBOLS: ReadonlyMap<string, string> = new Map([
  ["hilbert", "\\mathcal{H}"],
  ["∂⁻¹", "\\partial_x^{-1}"],
  ["re", "\\operatorname{Re}"],
  ["im", "\\operatorname{Im}"],
]);

const bracketed = (latex: string): string => `\\left(${latex}\\right)`;

function subscript({ orders, variables }: Tree & { orders: Orders }): string {
  const letters = variables && { x: nameToLatex(variables.x), t: nameToLatex(variables.t) };
  return subscriptOf(orders, letters).replace(/.+/, "_{$&}");
}

function within(level: number, tree: Tree): string {
  return precedenceOf(tree) < level ? bracketed(toLatex(tree)) : toLatex(tree);
}

/** A parameter's name, with Greek names as letters and a trailing number as a subscript. */
export function nameToLatex(name: string): string {
  const [, stem, index] = /^([A-Za-z]*)_?(.*)$/.exec(plainName(name)) ?? ["", name, ""];
  const greek = stem.startsWith("eps") ? "varepsilon" : stem;
  const letters = isGreek(stem) ? `\\${greek} ` : stem.length > 1 ? `\\mathit{${stem}}` : stem;
  return index ? `{${letters}_{${index.replace(/\W|_/g, "")}}}` : letters;
}

export function toLatex(tree: Tree): string {
  if (tree.written) return writtenToLatex(tree.written);
  switch (tree.kind) {
    case "number":
      return String(tree.value).replace(/e\+?(.+)/, "\\times 10^{$1}");
    case "name":
      return tree.latex ?? nameToLatex(tree.name);
    case "u":
      return nameToLatex(tree.label ?? "u") + subscript(tree);
    case "negate":
      return `-${within(PRODUCT, tree.operand)}`;
    case "derivative":
      if (tree.operand.kind === "name") return toLatex(tree.operand) + subscript(tree);
      return bracketed(toLatex(tree.operand)) + subscript(tree);
    case "operator":
      return operatorToLatex(tree);
    case "call":
      return callToLatex(tree, "");
    case "binary":
      return binaryToLatex(tree);
  }
}

function writtenToLatex({ name, operands }: Written): string {
  const parts = operands.map(toLatex);
  if (/\w/.test(name)) return `\\operatorname{${name}}\\!${bracketed(parts.join(", "))}`;
  return name === "&" ? `{${parts.join("")}}` : `\\left[${parts.join(` ${name} `)}\\right]`;
}

function callToLatex(tree: Tree & { kind: "call" }, exponent: string): string {
  const { name, operand } = tree;
  if (name === "sqrt") return `\\sqrt{${toLatex(operand)}}${exponent}`;
  if (name === "abs") return `\\left|${toLatex(operand)}\\right|${exponent}`;
  const operands = "m" in tree ? [operand, tree.m] : [operand];
  return `\\operatorname{${name}}${exponent}\\!{${bracketed(operands.map(toLatex).join(", "))}}`;
}

/** The textbook's signs: a bar, Re and Im, and ℋ for the Hilbert transform. */
function operatorToLatex({ name, operand }: Tree & { kind: "operator" }): string {
  if (name === "conj") return `\\overline{${toLatex(operand)}}`;
  const symbol = OPERATOR_SYMBOLS.get(name) ?? nameToLatex(name);
  return `${symbol}\\!${bracketed(toLatex(operand))}`;
}

function binaryToLatex({ operator, left, right }: Tree & { kind: "binary" }): string {
  switch (operator) {
    case "+":
    case "-":
      return `${toLatex(left)} ${operator} ${within(PRODUCT, right)}`;
    case "*": {
      const second = within(PRODUCT, right);
      const first = left.kind === "negate" ? toLatex(left) : within(PRODUCT, left);
      return `${first}${/^(\d|\\tfrac)/.test(second) ? " \\cdot " : "\\,"}${second}`;
    }
    case "/":
      // Subscripts on a bracket would be too small to read in a numerator.
      if (left.kind === "derivative" && (right.kind === "number" || left.operand.kind !== "name"))
        return `\\tfrac{1}{${toLatex(right)}}${toLatex(left)}`;
      return `\\tfrac{${toLatex(left)}}{${toLatex(right)}}`;
    case "^": {
      const exponent = `^{${toLatex(right)}}`;
      return left.kind === "call" && !left.written
        ? callToLatex(left, exponent)
        : within(ATOM, left) + exponent;
    }
  }
}

export function equationToLatex({ left, right }: Equation): string {
  return `${toLatex(left)} = ${toLatex(right)}`;
}

/** ∫ integrand, with brackets only round a sum. A line may break within these, unlike \left and \right. */
export function integralToLatex(integrand: Tree): string {
  const latex = toLatex(integrand);
  return `\\textstyle\\int ${precedenceOf(integrand) < PRODUCT ? `\\bigl(${latex}\\bigr)` : latex}`;
}
