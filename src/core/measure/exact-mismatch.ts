import { fieldsNamed } from "../equations/general/general-form";
import { linearTerms, sumOfTerms } from "../equations/general/linear-terms";
import type { Problem } from "../equations/problem";
import { unlessRefused } from "../errors";
import { saidTime } from "../formula/coordinates";
import { differentiate, rateOf } from "../formula/derivative";
import { compile, type Evaluator } from "../formula/evaluate";
import { nodesOf, type Tree } from "../formula/tree";
import { inNames } from "../formula/variables";
import type { Warning } from "../warning";
import { rounded } from "../wording";

/** The relative errors allowed. A solution whose constants are typed to five digits stays within them. */
const ALLOWED = { residual: 2e-4, start: 1e-3 };
const PLACES = 257;
const TIME_FRACTIONS = [0, 0.37, 1];

/** Whether the typed exact solution can be put into the equation. It must give every unknown. */
export function canTestExact({ equation, exact }: Problem): boolean {
  const nodes = nodesOf([...equation.mass, ...equation.terms]);
  return Boolean(exact?.fields?.every(Boolean)) && nodes.every(({ kind }) => kind !== "operator");
}

/** Puts a typed exact solution into the equation, and compares it with the start. */
export function exactMismatch(problem: Problem): Warning | undefined {
  const { exact, domain, starts, equation } = problem;
  if (!exact?.rate) return undefined;
  const fields = (exact.fields ?? []).map((field) => field?.boundingFormula);
  // The offset keeps the samples off round numbers, where abs and step usually have their corners.
  const places = Array.from(
    { length: PLACES },
    (_, i) => domain.left + (domain.length * (i + 0.382)) / PLACES,
  );
  const warning = (
    cause: string,
    advice = "Check its constants and signs, such as a wave's speed and height.",
  ): Warning => ({
    code: "exact-mismatch",
    message: `The exact solution ${cause}, so the errors measured from it mean nothing. ${advice}`,
  });
  const whole = fields.filter((tree) => tree !== undefined);
  const residual =
    (canTestExact(problem) && unlessRefused(() => relativeResidual(problem, whole, places))) || 0;
  if (residual > ALLOWED.residual)
    return warning(
      `does not solve the equation: its terms fail to cancel by ${rounded(100 * residual, 2)}% of the largest`,
    );
  const measured = (name: string): [gap: number, size: number] => {
    const indexes = fieldsNamed(equation, name);
    const gaps = indexes.flatMap((i) =>
      places.map((x) => (exact.fields?.[i]?.(x, 0) ?? NaN) - starts[i](x, 0)),
    );
    return [most(gaps), most(indexes.flatMap((i) => places.map((x) => starts[i](x, 0))))];
  };
  for (const name of equation.unknowns) {
    const rate = `${name}_t`;
    const [[gap, size], [rateGap, rateSize]] = [name, rate].map(measured);
    const of = equation.unknowns.length > 1 ? ` of ${name}` : "";
    if (gap > ALLOWED.start * Math.max(size, rateSize * problem.end * ALLOWED.start))
      return warning(`is up to ${rounded(gap, 2)} from the start${of} at ${saidTime(problem, 0)}`);
    if (rateGap > ALLOWED.start * Math.max(rateSize, size / problem.end))
      return warning(
        `has a ${inNames(rate, problem.variables)} that is up to ${rounded(rateGap, 2)} from the start's`,
        `Give its ${inNames(rate, problem.variables)} in "initial.fields".`,
      );
  }
  return undefined;
}

function withFields(tree: Tree, fields: readonly Tree[]): Tree {
  if (tree.kind === "u") return differentiate(fields[tree.index ?? 0], tree.orders);
  if (tree.kind === "binary")
    return { ...tree, left: withFields(tree.left, fields), right: withFields(tree.right, fields) };
  return "operand" in tree ? { ...tree, operand: withFields(tree.operand, fields) } : tree;
}

function relativeResidual(
  { equation, end }: Problem,
  fields: readonly Tree[],
  places: readonly number[],
): number {
  const rates = fields.map(rateOf);
  const termsOf = (row: Tree, given: readonly Tree[]): Evaluator[] =>
    linearTerms(row).map((term) => compile(withFields(sumOfTerms([term]), given)));
  // The rows that define u_t as a field hold by construction.
  const terms = equation.terms
    .slice(0, equation.fields.filter(({ isRate }) => !isRate).length)
    .flatMap((row, n) => {
      const all = [...termsOf(equation.mass[n], [...rates, ...fields]), ...termsOf(row, fields)];
      return TIME_FRACTIONS.flatMap((fraction) =>
        places.map((x) => [
          ...all.map((term) => term(x, fraction * end)),
          -(equation.forcing[n]?.(x, fraction * end) ?? 0),
        ]),
      );
    });
  return most(terms.map((own) => own.reduce((sum, term) => sum + term))) / most(terms.map(most));
}

/** The largest size among the values that are finite, since a formula may overflow far out in a tail. */
function most(values: readonly number[]): number {
  return values.reduce(
    (size, value) => (Number.isFinite(value) ? Math.max(size, Math.abs(value)) : size),
    0,
  );
}
