// Groupings that the grammar settles, but that a paper or another program may mean in another way.
import type { Span } from "../errors";
import { toText } from "./plain-text";
import { mentionsU, type Tree } from "./tree";

/** A stretch of text that may not mean what it was read as. */
export interface Doubt {
  readonly span: Span;
  /** What follows "was read as". */
  readonly reading: string;
}

type Parsed = Tree & { readonly span: Span };
type Binary = Tree & { kind: "binary" };

const isOperation = (tree: Tree, operator: string): tree is Binary =>
  tree.kind === "binary" && tree.operator === operator && !tree.written;
const isEuler = (tree: Tree): boolean => tree.kind === "name" && tree.name === "e";

/** Whether an operation ends with its right operand, and not with a bracket. */
const isOpen = ({ span, right }: Binary): boolean => right.span?.end === span?.end;

/** The last operand of a product, without its sign. */
function lastFactor(tree: Tree): Tree {
  if (tree.kind === "negate" && tree.operand.span?.end === tree.span?.end)
    return lastFactor(tree.operand);
  const isProduct = isOperation(tree, "*") || isOperation(tree, "/");
  return isProduct && isOpen(tree) ? lastFactor(tree.right) : tree;
}

function doubt(from: Tree, to: Parsed, reading: string, other: string): Doubt {
  const span = { start: from.span?.start ?? 0, end: to.span.end };
  return { span, reading: `${reading}. If you mean ${other}, write that.` };
}

const grouped = (tree: Tree): string =>
  tree.kind === "binary" && "+-".includes(tree.operator) ? `(${toText(tree)})` : toText(tree);

/** `1/2x`: a factor follows a divisor with no sign between them. In `b/2 u_xx` and `c/2 sech(x)` nobody divides by it. */
export function afterDivisor(before: Parsed, next: Parsed): Doubt | undefined {
  if (!isOperation(before, "/") || !isOpen(before) || mentionsU(next)) return undefined;
  const { left, right } = before;
  const isSpaced = next.span.start > before.span.end;
  const isFraction = [lastFactor(left), right].every(({ kind }) => kind === "number");
  const base = isOperation(next, "^") ? next.left : next;
  const isLetter = base.kind === "name" && (!isFraction || /^(?:x|t|pi)$/.test(base.name));
  if (isSpaced && !isLetter) return undefined;
  const [top, bottom, factor] = [lastFactor(left), right, next].map(grouped);
  return doubt(
    lastFactor(left),
    next,
    `(${top}/${bottom})*${factor}`,
    `${top}/(${bottom}*${factor})`,
  );
}

/** `e^2x`, `e^-x/2` and `x^1/2`: an exponent without brackets is followed by what may belong to it. */
export function afterExponent(before: Parsed, sign: "" | "/", next: Parsed): Doubt | undefined {
  const power = lastFactor(before);
  if (!isOperation(power, "^") || !isOpen(power) || mentionsU(next)) return undefined;
  const { left: base, right: exponent } = power;
  const isAttached = next.span.start === before.span.end;
  const isDoubtful = sign
    ? isEuler(base) || (/^-?1$/.test(toText(exponent)) && next.kind === "number")
    : (isEuler(base) && (isAttached || next.kind === "name")) ||
      (isAttached && (base.kind === "number" || exponent.kind === "name"));
  if (!isDoubtful) return undefined;
  const [join, factor] = [sign || "*", grouped(next)];
  const other = `${grouped(base)}^(${toText(exponent)}${join}${factor})`;
  return doubt(power, next, `(${toText(power)})${join}${factor}`, other);
}

/** `a^b^c`, which MATLAB groups from the left. */
export function stackedPowers(power: Parsed): Doubt | undefined {
  if (!isOperation(power, "^") || isEuler(power.left)) return undefined;
  const upper = lastFactor(power.right);
  if (!isOperation(upper, "^") || upper.left.span?.start !== upper.span?.start) return undefined;
  return {
    span: power.span,
    reading: `${toText(power)}. MATLAB takes the lower power first. Add brackets.`,
  };
}
