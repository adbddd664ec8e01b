// What an equation in Ostrovsky's form requires of its ends and of its start.
import { InputError } from "../../errors";
import { inTrueTime } from "../../formula/coordinates";
import { compile } from "../../formula/evaluate";
import { toText } from "../../formula/plain-text";
import { mapChildren, mentionsU, namesIn, type Tree } from "../../formula/tree";
import { gaussRule } from "../../numerics/quadrature";
import { rounded } from "../../wording";
import { displayed } from "../algebra/display";
import { expand } from "../algebra/expand";
import type { Boundary, Problem } from "../problem";
import { startDetail } from "../start-detail";
import type { Constraint, GeneralForm } from "./general-form";

/** A mean counts as zero below this fraction of the largest value. */
const ZERO_MEAN = 1e-6;
/** The start is integrated by Gauss's rule of so many `points`, on equal `panels` that are cut again at its features. */
const RULE = { points: 4, panels: 1024 };

/** Only on a periodic domain is it known what the constant of integration must be. */
export function requirePeriodic({ constraints, fields }: GeneralForm, boundary: Boundary): void {
  if (!constraints || boundary === "periodic") return;
  const { name } = fields[constraints[0].field];
  throw new InputError(
    `This equation gives ${name}_t only as an integral over x, and its longest waves cross any domain at once, so it is solved on a periodic domain alone. Use one that is wide enough for the waves not to come round.`,
    { field: "boundary" },
  );
}

/** Refuses a start on which the integral of the equation over one period is not zero. */
export function requireConstraintsMet(problem: Problem): void {
  for (const constraint of problem.equation.constraints ?? []) {
    const [density, slope] = [constraint.density, constraint.slope].map((tree) =>
      meanOnStart(tree, problem),
    );
    if (Math.abs(density.mean) > ZERO_MEAN * density.size)
      throw new InputError(whyNotMet(constraint, problem, density.mean), { field: "initial" });
    if (!(Math.abs(slope.mean) > ZERO_MEAN * slope.size)) {
      const { name } = problem.equation.fields[constraint.field];
      throw new InputError(
        `The mean of ${said(constraint.slope, problem)} is zero on this start, and then the equation does not give the mean of ${name}_t. Try a start of another size.`,
        { field: "initial" },
      );
    }
  }
}

function whyNotMet({ field, density, slope }: Constraint, problem: Problem, mean: number): string {
  const { name, part } = problem.equation.fields[field];
  const own = { whole: name, re: `the real part of ${name}`, im: `the imaginary part of ${name}` }[
    part
  ];
  const reason = "Integrating the equation over the periodic domain shows that the mean of";
  if (mentionsU(slope) || namesIn(slope).length > 0)
    return `${reason} ${said(density, problem)} must be zero, and on this start it is ${rounded(mean, 3)}. Try a start for which it is, such as one that is odd about the middle of the domain.`;
  const excess = mean / compile(slope)(0, 0);
  const found = meanOnStart({ kind: "u", index: field, orders: { x: 0, t: 0 } }, problem).mean;
  const needed = Math.abs(found - excess) > ZERO_MEAN * Math.abs(excess) ? found - excess : 0;
  const amount = `${rounded(Math.abs(excess), 8)}${part === "im" ? "*i" : ""}`;
  return `${reason} ${own} must be ${needed ? rounded(needed) : "zero"}, and that of the start is ${rounded(found)}. ${excess > 0 ? `Subtract ${amount} from` : `Add ${amount} to`} the start.`;
}

/** A formula in the real fields, in the user's names and up to a sign. */
function said(tree: Tree, problem: Problem): string {
  const text = inTrueTime(problem, displayed(expand(tree), problem.equation));
  return toText(text.kind === "negate" ? text.operand : text);
}

function meanOnStart(tree: Tree, { starts, domain }: Problem): { mean: number; size: number } {
  const leaves: ((x: number) => number)[] = [];
  const numbered = (node: Tree): Tree => {
    if (node.kind !== "u") return mapChildren(node, numbered);
    const slot = leaves.push((x) => starts[node.index ?? 0](x, 0, node.orders.x)) - 1;
    return { ...node, orders: { x: slot, t: 0 } };
  };
  const local: number[] = [];
  const formula = compile(numbered(tree), local);
  const { left, length } = domain;
  const cuts = [
    ...Array.from({ length: RULE.panels + 1 }, (_, i) => left + (length * i) / RULE.panels),
    ...starts.flatMap((start) => {
      const { switches, landmarks } = startDetail(start, domain);
      return [...switches, ...landmarks, ...(start.knots ?? [])];
    }),
  ]
    .filter((x) => x >= left && x <= left + length)
    .sort((a, b) => a - b);
  const { points, weights } = gaussRule(RULE.points);
  let [sum, size] = [0, 0];
  for (let i = 1; i < cuts.length; i++) {
    const width = cuts[i] - cuts[i - 1];
    points.forEach((point, n) => {
      const x = cuts[i - 1] + point * width;
      leaves.forEach((leaf, slot) => (local[slot] = leaf(x)));
      const value = formula(x, 0) || 0;
      sum += weights[n] * width * value;
      size = Math.max(size, Math.abs(value));
    });
  }
  return { mean: sum / length, size };
}
