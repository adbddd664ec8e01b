import { nameToLatex, toLatex } from "../../formula/latex";
import { mapChildren, type Tree } from "../../formula/tree";
import { SPACING, STEP, type Placed } from "./grid-tree";
import type { Notation } from "./notation";

const DIFFERENCES: Partial<Record<string, string>> = {
  Dp: "D_{+}",
  Dm: "D_{-}",
  D0: "D_{0}",
  D2: "D^{2}",
};

function indexOf(letter: string, offset: number): string {
  const size = Math.abs(offset);
  const amount = size % 1 === 0.5 ? `${2 * size}/2` : String(Number(size.toPrecision(4)));
  return offset === 0 ? letter : `${letter}${offset < 0 ? "-" : "+"}${amount}`;
}

/** Each line of a scheme, as a textbook prints it. */
export function schemeLatex({ lines }: Notation, hName: string): string[] {
  const atom = (latex: string): Tree => ({ kind: "name", name: "", latex });
  const typeset = (tree: Placed): Tree => {
    if (tree.written)
      return {
        ...tree,
        written: { ...tree.written, operands: tree.written.operands.map(typeset) },
      };
    if (tree.kind === "name" && tree.name === SPACING.name)
      return atom(hName === "h" ? "h" : "\\Delta x");
    if (tree.kind === "name" && tree.name === STEP.name) return atom("\\Delta t");
    if (tree.kind === "name" && tree.name === "∂") return atom("");
    if (tree.at && (tree.kind === "name" || tree.kind === "u")) {
      const { j, n } = tree.at;
      const dots = tree.kind === "u" ? ["", "\\dot", "\\ddot"][tree.orders.t] : "";
      const name = nameToLatex(tree.kind === "u" ? (tree.label ?? "u") : tree.name);
      const level = n === undefined ? "" : `${name === "t" ? "_" : "^"}{${indexOf("n", n)}}`;
      return atom(
        `{${dots}{${name}}}${j === undefined || name === "t" ? "" : `_{${indexOf("j", j)}}`}${level}`,
      );
    }
    if (tree.kind === "operator" && DIFFERENCES[tree.name]) {
      const operand = typeset(tree.operand);
      const inner = toLatex(operand);
      const isBare = operand.kind === "name" || operand.kind === "u";
      return atom(`${DIFFERENCES[tree.name]}${isBare ? inner : `\\!\\left(${inner}\\right)`}`);
    }
    const node = mapChildren(tree, typeset);
    // A power of a grid value needs brackets, since the level is a superscript too.
    if (node.kind !== "binary" || node.operator !== "^" || node.left.kind !== "name") return node;
    return /[_^]|\\Delta/.test(node.left.latex ?? "")
      ? { ...node, left: atom(`\\left(${node.left.latex}\\right)`) }
      : node;
  };
  return lines.map(({ left, right }) =>
    [left, right]
      .map((side) => toLatex(typeset(side)).replaceAll("\\tfrac", "\\dfrac"))
      .join(" = "),
  );
}
