import { greekLetters } from "./greek";
import type { Sides } from "./parse";
import type { Orders, Tree } from "./tree";

const SUM = 0;
const PRODUCT = 1;
const POWER = 2;
const ATOM = 3;

/** How tightly a node holds together when it is set beside another. */
function binding(tree: Tree): number {
  if (tree.kind === "negate") return SUM;
  if (tree.kind === "number")
    return tree.value < 0 ? SUM : /e/.test(String(tree.value)) ? PRODUCT : ATOM;
  if (tree.kind === "call") return POWER;
  if (tree.kind !== "binary") return ATOM;
  return { "+": SUM, "-": SUM, "*": PRODUCT, "/": PRODUCT, "^": POWER }[tree.operator];
}

const bracketed = (latex: string): string => `\\left(${latex}\\right)`;
const subscript = ({ x, t }: Orders): string =>
  x + t === 0 ? "" : `_{${"x".repeat(x)}${"t".repeat(t)}}`;

function within(level: number, tree: Tree): string {
  return binding(tree) < level ? bracketed(toLatex(tree)) : toLatex(tree);
}

/** A parameter's name, with Greek names as letters and a trailing number as a subscript. */
export function nameToLatex(name: string): string {
  const [, stem, index] = /^([A-Za-z]*)_?(.*)$/.exec(name) ?? ["", name, ""];
  const greek = stem.startsWith("eps") ? "varepsilon" : stem;
  const letters = greekLetters.has(stem)
    ? `\\${greek} `
    : stem.length > 1
      ? `\\mathit{${stem}}`
      : stem;
  return index ? `{${letters}_{${index.replace(/\W|_/g, "")}}}` : letters;
}

export function toLatex(tree: Tree): string {
  switch (tree.kind) {
    case "number":
      return String(tree.value).replace(/e\+?(.+)/, "\\times 10^{$1}");
    case "name":
      return nameToLatex(tree.name);
    case "u":
      return `u${subscript(tree.orders)}`;
    case "negate":
      return `-${within(PRODUCT, tree.operand)}`;
    case "derivative":
      return bracketed(toLatex(tree.operand)) + subscript(tree.orders);
    case "call":
      return callToLatex(tree, "");
    case "binary":
      return binaryToLatex(tree);
  }
}

function callToLatex({ name, operand }: Tree & { kind: "call" }, exponent: string): string {
  if (name === "sqrt") return `\\sqrt{${toLatex(operand)}}${exponent}`;
  if (name === "abs") return `\\left|${toLatex(operand)}\\right|${exponent}`;
  return `\\operatorname{${name}}${exponent}\\!${bracketed(toLatex(operand))}`;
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
      return `\\tfrac{${toLatex(left)}}{${toLatex(right)}}`;
    case "^": {
      const exponent = `^{${toLatex(right)}}`;
      return left.kind === "call" ? callToLatex(left, exponent) : within(ATOM, left) + exponent;
    }
  }
}

export function equationToLatex({ left, right }: Sides): string {
  return `${toLatex(left)} = ${toLatex(right)}`;
}

/** ∫ integrand, with brackets only round a sum. */
export function integralToLatex(integrand: Tree): string {
  return `\\textstyle\\int ${within(PRODUCT, integrand)}`;
}
