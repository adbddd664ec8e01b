import { isNumber, minus, negate, number, over, plus, power, times } from "../formula/build";
import { isPointwise, mentionsU, type Leaf, type Tree } from "../formula/tree";
import { code, type Printer } from "./expression";
import { SIDE } from "./mirror";
import { placeholder } from "./names";
import { isSum } from "./split-terms";
import { withOperands, type TypedProblem } from "./typed-problem";

const ZERO = number(0);
const IK = code("ik");
const OPERATIONS = { "+": plus, "-": minus, "*": times, "/": over, "^": power };

/**
 * The Fourier symbol of the terms that are linear in one field, as a formula in the script's `ik`. A coefficient
 * that varies in x is replaced by its mean, and a term whose coefficient varies in t is left out. Given
 * `atRest`, the value of each leaf in a uniform state, every coefficient is kept, and taken there at the first time.
 */
export function symbolOf(
  whole: Tree,
  isField: (leaf: Leaf) => boolean,
  typed: TypedProblem,
  printer: Printer,
  atRest?: (leaf: Leaf) => Tree,
): Tree {
  const frozen = (tree: Tree, value: (leaf: Leaf) => Tree): Tree => {
    if (tree.kind === "u") return value(tree);
    if (tree.kind === "derivative" || tree.kind === "operator")
      return mentionsU(tree) || tree.kind === "operator" ? ZERO : typed.expanded(tree);
    const own = withOperands(tree, (operand) => frozen(operand, value));
    if (own.kind !== "binary" || own.written) return own;
    return OPERATIONS[own.operator](own.left, own.right);
  };
  /** The part of a factor that has no unknown: h for h + eta. */
  const level = (given: Tree): Tree => {
    const tree = atRest ? frozen(given, atRest) : given;
    if (mentionsU(tree)) return isSum(tree) ? summed(tree, level) : ZERO;
    if (tree === SIDE || (!atRest && typed.dependsOn(tree, "t"))) return ZERO;
    if (!typed.dependsOn(tree, "x")) return tree;
    return code(`np.mean(${printer.print(typed.expanded(tree))})`);
  };
  const of = (tree: Tree): Tree => {
    if (tree.written || !mentionsU(tree)) return ZERO;
    if (isSum(tree)) return summed(tree, of);
    switch (tree.kind) {
      case "u":
        return isField(tree) ? power(IK, number(tree.orders.x)) : ZERO;
      case "negate":
        return negate(of(tree.operand));
      case "derivative":
        return times(of(tree.operand), power(IK, number(tree.orders.x)));
      case "operator":
        if (typed.operators.has(tree.name))
          return times(code(placeholder("symbol", `${tree.name}_symbol`)), of(tree.operand));
        return isPointwise(tree.name) ? ZERO : times(code("hilbert_symbol"), of(tree.operand));
      case "binary": {
        const { operator, left, right } = tree;
        if (operator === "*")
          return plus(times(level(left), of(right)), times(of(left), level(right)));
        if (operator !== "/" || (mentionsU(right) && !atRest)) return ZERO;
        if (!typed.varies(right) && !mentionsU(right)) return over(of(left), right);
        return times(of(left), level(over(number(1), right)));
      }
      default:
        return ZERO;
    }
  };
  return of(whole);
}

function summed(sum: Tree & { kind: "binary" }, of: (term: Tree) => Tree): Tree {
  const [left, right] = [of(sum.left), of(sum.right)];
  return plus(left, sum.operator === "+" || isNumber(right, 0) ? right : negate(right));
}
