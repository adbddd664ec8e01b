import { isKnown } from "../equations/general/linear-terms";
import { expandDerivatives } from "../formula/derivative";
import { compile, type Evaluator } from "../formula/evaluate";
import { nodesOf, type Tree } from "../formula/tree";
import { cached } from "../numerics/cached";
import { nodeAt, type Grid } from "./grid";
import { realFields, type Solution } from "./space";

/**
 * A formula compiled as a function of x, t and its `parts`: the fields, derivatives and operators
 * that the space must sample.
 */
interface Prepared {
  readonly parts: readonly Tree[];
  /** Where the parts' values at one point go. */
  readonly local: number[];
  readonly formula: Evaluator;
}

const known = new WeakMap<Tree, Prepared>();

const keyOf = (part: Tree): Tree | string =>
  part.kind === "u" ? `${part.index ?? 0} ${part.orders.x}` : part;

function prepare(tree: Tree): Prepared {
  const parts: Tree[] = [];
  const onParts = (node: Tree): Tree => {
    if (isKnown(node)) return node;
    if (node.kind === "binary")
      return { ...node, left: onParts(node.left), right: onParts(node.right) };
    if (node.kind === "negate" || node.kind === "call")
      return { ...node, operand: onParts(node.operand) };
    if (!parts.map(keyOf).includes(keyOf(node))) parts.push(node);
    return { kind: "u", orders: { x: parts.map(keyOf).indexOf(keyOf(node)), t: 0 } };
  };
  const local: number[] = [];
  const formula = compile(
    onParts(
      nodesOf(tree).some(({ kind }) => kind === "derivative") ? expandDerivatives(tree) : tree,
    ),
    local,
  );
  return { parts, local, formula };
}

/**
 * Makes the function that evaluates formulas in the real fields at a grid's nodes. Shared parts are
 * sampled once, so the caller must not modify a result.
 */
export function formulaSampler(
  solution: Solution,
  grid: Grid,
  t: number,
): (tree: Tree) => Float64Array {
  const fields = realFields(solution);
  const samples = new Map<Tree | string, Float64Array>();
  const sampleOf = (part: Tree): Float64Array =>
    cached(samples, keyOf(part), () => {
      const own =
        part.kind === "u"
          ? fields[part.index ?? 0]
          : solution.space.termOf?.(solution.state, part, t);
      if (!own) throw new Error("Only Fourier modes can apply an operator.");
      return own.space.sample(own.state, grid, part.kind === "u" ? part.orders.x : 0);
    });
  return (tree) => {
    if (tree.kind === "u") return sampleOf(tree);
    const { parts, local, formula } = cached(known, tree, prepare);
    const columns = parts.map(sampleOf);
    const values = new Float64Array(grid.nodeCount);
    for (let i = 0; i < values.length; i++) {
      for (let n = 0; n < columns.length; n++) local[n] = columns[n][i];
      values[i] = formula(nodeAt(grid, i), t);
    }
    return values;
  };
}

/** A formula in the real fields, such as an energy density, at a grid's nodes. */
export function valuesOf(solution: Solution, tree: Tree, grid: Grid, t: number): Float64Array {
  return formulaSampler(solution, grid, t)(tree);
}
