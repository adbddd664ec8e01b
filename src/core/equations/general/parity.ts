import { compile } from "../../formula/evaluate";
import { X, type Tree } from "../../formula/tree";
import type { Domain, Problem, Sign } from "../problem";
import type { GeneralForm } from "./general-form";
import { isKnown } from "./linear-terms";

/** A change of the real fields by these signs, together with a reflection in the walls of a domain if one is given. */
export interface Reflection {
  readonly signs: readonly Sign[];
  readonly walls?: Domain;
}

/** A coefficient counts as zero at a wall below this fraction of its size. */
const VANISHING = 1e-6;
/** Functions are tested at these generic values, at which none should vanish by accident. */
const TRIED = [0.137, 0.618, 0.909];
const PLACES = 64;
const BOTH: readonly Sign[] = [1, -1];

const products = (a: readonly Sign[], b: readonly Sign[]): Sign[] =>
  BOTH.filter((sign) => a.some((first) => b.some((second) => first * second === sign)));

/** The signs s for which the reflection turns a real tree into s times itself. There may be none, one, or both. */
export function paritiesOf(
  tree: Tree,
  equation: GeneralForm,
  reflection: Reflection,
): readonly Sign[] {
  const { signs, walls } = reflection;
  const of = (part: Tree): readonly Sign[] => paritiesOf(part, equation, reflection);
  const flipped = (own: readonly Sign[], isOdd: boolean): readonly Sign[] =>
    isOdd && walls ? products(own, [-1]) : own;
  if (isKnown(tree)) return vanishes(tree, walls) ? BOTH : [1];
  switch (tree.kind) {
    case "u":
      return flipped([signs[(tree.index ?? 0) % signs.length]], tree.orders.x % 2 === 1);
    case "derivative":
      return flipped(of(tree.operand), tree.orders.x % 2 === 1);
    case "operator":
      return flipped(of(tree.operand), equation.operators.get(tree.name)?.isOdd ?? false);
    case "negate":
      return of(tree.operand);
    case "call":
      return through({ ...tree, operand: X }, of(tree.operand));
    case "binary": {
      const [left, right] = [of(tree.left), of(tree.right)];
      if (tree.operator === "*" || tree.operator === "/") return products(left, right);
      if (tree.operator !== "^") return left.filter((sign) => right.includes(sign));
      if (tree.right.kind === "number") return through({ ...tree, left: X }, left);
      return left.includes(1) && right.includes(1) ? [1] : [];
    }
    default:
      return [1];
  }
}

/** The parities of f(w), where `formula` is f(x) and w has the parities `inner`. */
function through(formula: Tree, inner: readonly Sign[]): Sign[] {
  const f = compile(formula);
  const has = (sign: Sign): boolean =>
    TRIED.every((x) => Math.abs(f(-x, 0) - sign * f(x, 0)) <= 1e-12 * Math.abs(f(x, 0)));
  return BOTH.filter(
    (sign) => (sign === 1 && inner.includes(1)) || (inner.includes(-1) && has(sign)),
  );
}

/**
 * Whether a coefficient may be extended as an odd function about the walls, because it is zero at both. Any may be
 * extended as an even one.
 */
function vanishes(coefficient: Tree, walls: Domain | undefined): boolean {
  if (coefficient.kind === "number" || !walls)
    return coefficient.kind === "number" && coefficient.value === 0;
  const f = compile(coefficient);
  return TRIED.every((t) => {
    const sizes = Array.from({ length: PLACES + 1 }, (_, i) =>
      Math.abs(f(walls.left + (walls.length * i) / PLACES, t)),
    );
    return Math.max(sizes[0], sizes[PLACES]) <= VANISHING * Math.max(...sizes);
  });
}

/** The sign by which each row changes, if the reflection leaves the equation as it is. */
export function rowSigns(equation: GeneralForm, reflection: Reflection): Sign[] | undefined {
  const found = equation.mass.map((mass, row) => {
    const terms = paritiesOf(equation.terms[row], equation, reflection);
    return paritiesOf(mass, equation, reflection).find((sign) => terms.includes(sign));
  });
  return found.every((sign) => sign !== undefined) ? found : undefined;
}

/** The sign that each row takes beyond the ends of a problem's domain. */
export function signsOfRows({ equation, symmetry, domain }: Problem): Sign[] {
  const walls = symmetry?.hasWalls ? domain : undefined;
  return (
    (symmetry && rowSigns(equation, { signs: symmetry.signs, walls })) ??
    equation.terms.map(() => 1)
  );
}

/**
 * Every way to give each unknown a sign, as the signs of the real fields. Choices in which the first unknowns are even
 * come first.
 */
export function signChoices({ unknowns, fields }: GeneralForm): Sign[][] {
  return Array.from({ length: 2 ** unknowns.length }, (_, choice) =>
    fields.map(({ unknown }) => ((choice >> (unknowns.length - 1 - unknown)) % 2 === 0 ? 1 : -1)),
  );
}
