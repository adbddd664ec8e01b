import { fieldLeaf } from "../equations/general/general-form";
import { isKnown } from "../equations/general/linear-terms";
import { paritiesOf } from "../equations/general/parity";
import type { Problem, Sign } from "../equations/problem";
import { InputError } from "../errors";
import { isNumber, number, times } from "../formula/build";
import { mentionsU, type Tree } from "../formula/tree";
import { code } from "./expression";
import { isSum, asLinearMap } from "./split-terms";
import { withOperands, type TypedProblem } from "./typed-problem";

/** The script's array that is 1 in the domain and −1 in its mirror image. */
export const SIDE = code("side");

/**
 * Beyond a wall a script's x is mirrored, so every coefficient and forcing is even there. A term that then has the wrong
 * parity for its equation, such as sin(x)·u_x beside u_t, is multiplied by `side`.
 */
export class Mirror {
  constructor(
    private readonly problem: Problem,
    private readonly typed: TypedProblem,
  ) {}

  /** A row's terms, all with the parity of its first time derivative. */
  row(mass: Tree, terms: Tree): { mass: Tree; terms: Tree } {
    let first = mass;
    while (isSum(first)) first = first.left;
    const sign = this.signOf(first);
    return { mass: this.withSign(mass, sign), terms: this.withSign(terms, sign) };
  }

  /** None if some of its terms are even and some odd. */
  private parityOf(tree: Tree): Sign | undefined {
    const { equation, symmetry, domain } = this.problem;
    const reflection = { signs: symmetry?.signs ?? [], walls: domain };
    return paritiesOf(this.withUnitCoefficients(tree), equation, reflection)[0];
  }

  private signOf(tree: Tree): Sign {
    const sign = this.parityOf(tree);
    if (sign !== undefined) return sign;
    throw new InputError(
      "A script cannot mirror a product of sums whose terms are some even and some odd about the walls. Multiply it out.",
      { field: "equation" },
    );
  }

  private withSign(tree: Tree, wanted: Sign): Tree {
    if (isNumber(tree, 0)) return tree;
    if (isSum(tree)) return withOperands(tree, (term) => this.withSign(term, wanted));
    const isMixed = (part: Tree): boolean => this.parityOf(part) === undefined;
    const linear = mentionsU(tree) && asLinearMap(tree, isMixed(tree) ? isMixed : mentionsU);
    if (linear) {
      const flips = this.signOf(linear.apply(fieldLeaf(0))) !== this.signOf(fieldLeaf(0));
      return linear.apply(this.withSign(linear.operand, flips ? (-wanted as Sign) : wanted));
    }
    return this.signOf(tree) === wanted ? tree : times(SIDE, tree);
  }

  /** The tree on the real fields, with 1 for each coefficient. Only an exponent needs its value. */
  private withUnitCoefficients(tree: Tree): Tree {
    const { fields, operators } = this.problem.equation;
    if (isKnown(tree)) return number(1);
    if (tree.kind === "binary" && tree.operator === "^") {
      const exponent = this.typed.reader.substituted(tree.right);
      const right = exponent.kind === "number" ? exponent : this.withUnitCoefficients(tree.right);
      return { ...tree, left: this.withUnitCoefficients(tree.left), right };
    }
    if (tree.kind === "u") {
      const index = fields.findIndex(({ unknown }) => unknown === (tree.index ?? 0));
      return { ...tree, index };
    }
    if (tree.kind === "operator") {
      const name = [...operators.keys()].find((piece) => piece.split(" ")[0] === tree.name);
      return { ...tree, name: name ?? tree.name, operand: this.withUnitCoefficients(tree.operand) };
    }
    return withOperands(tree, (operand) => this.withUnitCoefficients(operand));
  }
}
