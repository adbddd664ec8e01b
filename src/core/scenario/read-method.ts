import { InputError } from "../errors";
import type { MethodOptions } from "../methods/options";
import { CONDITION_TOLERANCE } from "../time/order-conditions";
import { sumOf, tableauOf, type Tableau } from "../time/tableau";
import { rounded } from "../wording";
import type { FormulaReader } from "./formula-reader";
import type { MethodSpec, Quantity, TableauSpec } from "./schema";

/** The options that a scenario chooses, with their formulas read. */
export function readOptions(spec: MethodSpec, reader: FormulaReader): MethodOptions {
  const read = (key: string, value: unknown): unknown => {
    const field = `method.${key}`;
    if (key === "time" && typeof value === "object")
      return readTableau(value as TableauSpec, reader);
    if (key === "shape" || key === "penalty")
      return reader.positive(field, value as Quantity, `The ${key}`);
    if (key !== "tension" && (key !== "dealias" || typeof value === "boolean")) return value;
    const number = reader.number(field, value as Quantity);
    if (key === "tension" && number < 0)
      throw new InputError("The tension must not be negative.", { field });
    if (key === "dealias" && !(number > 0 && number <= 1))
      throw new InputError("The share of modes kept must be above 0 and at most 1, such as 2/3.", {
        field,
      });
    return number;
  };
  return Object.fromEntries(
    Object.entries(spec)
      .filter(([key, value]) => key !== "name" && value !== undefined)
      .map(([key, value]) => [key, read(key, value)]),
  );
}

function readTableau({ A, b, c }: TableauSpec, reader: FormulaReader): Tableau {
  const refusal = (part: string, message: string): InputError =>
    new InputError(message, { field: `method.time.${part}` });
  const numbers = (part: string, row: readonly Quantity[]): number[] =>
    row.map((entry, j) => reader.number(`method.time.${part}.${j}`, entry));
  if (A.length !== b.length)
    throw refusal(
      "A",
      `A tableau needs a row of A for each weight in b, but A has ${A.length} and b has ${b.length}. The first row of an explicit rule is all zeros.`,
    );
  const long = A.findIndex((row) => row.length > b.length);
  if (long >= 0)
    throw refusal(
      `A.${long}`,
      `Row ${long + 1} of A has ${A[long].length} entries, and b has only ${b.length}. Leave the column c out of A.`,
    );
  const tableau = tableauOf(
    A.map((row, i) => numbers(`A.${i}`, row)),
    numbers("b", b),
  );
  const total = sumOf(tableau.b);
  if (!(Math.abs(total - 1) <= CONDITION_TOLERANCE))
    throw refusal(
      "b",
      `The weights b add up to ${rounded(total, 9)} and not to 1, so the rule does not tend to the equation.` +
        (Math.abs(total - 1) < 0.02 ? " Give them as fractions, such as 1/6." : ""),
    );
  const [given, sums] = [c && numbers("c", c), tableau.A.map(sumOf)];
  const isOff = (sum: number, i: number): boolean =>
    !(Math.abs(sum - (given?.[i] ?? NaN)) <= CONDITION_TOLERANCE);
  if (given && (given.length !== sums.length || sums.some(isOff)))
    throw refusal(
      "c",
      `The nodes c must be the sums of the rows of A, which are ${sums.map((sum) => rounded(sum, 9)).join(", ")}. They may be left out.`,
    );
  return tableau;
}
