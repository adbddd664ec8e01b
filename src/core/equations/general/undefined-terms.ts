import { mentionsU, nodesOf, type Tree } from "../../formula/tree";
import type { GeneralForm } from "./general-form";

/** How a node of a formula can fail to have a value, if it can. It completes "… because it …". */
function riskIn(node: Tree): string | undefined {
  if (node.kind === "call" && mentionsU(node)) {
    const { name, operand } = node;
    const isNeverNegative = operand.kind === "call" && operand.name === "abs";
    if (name === "log" || name === "ln")
      return "takes the logarithm of a value that is not positive";
    return name === "sqrt" && !isNeverNegative ? "takes the root of a negative value" : undefined;
  }
  if (node.kind !== "binary") return undefined;
  const { operator, left, right } = node;
  if (operator === "/" && mentionsU(right)) return "divides by zero";
  if (operator !== "^" || !mentionsU(left) || right.kind !== "number") return undefined;
  if (right.value < 0) return "divides by zero";
  return Number.isInteger(right.value) ? undefined : "takes the root of a negative value";
}

/** The likely cause, and the remedy, where a term of the equation has stopped being a number. */
export function undefinedTerm({ terms }: GeneralForm): string | undefined {
  const risks = [...new Set(nodesOf(terms).flatMap((node) => riskIn(node) ?? []))];
  if (risks.length === 0) return undefined;
  return (
    `A term of the equation has no value, probably because it ${risks.join(", or ")}. ` +
    "Round-off alone can make a tail negative. Try abs(…) inside the term, or a start that keeps clear of zero."
  );
}
