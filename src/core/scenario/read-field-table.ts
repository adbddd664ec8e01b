import type { Domain } from "../equations/problem";
import { InputError } from "../errors";
import { saidPlace } from "../formula/coordinates";
import type { Field } from "../formula/field";
import type { FormulaReader } from "./formula-reader";
import { joinPoints } from "./join-points";
import type { Quantity } from "./schema";

/**
 * Joins the points of a table at `field`. They are pairs [x, value], or for a complex unknown also triples
 * [x, re, im]. There is one start for each column after x.
 */
export function readFieldTable(
  field: string,
  rows: readonly (readonly Quantity[])[],
  reader: FormulaReader,
  domain: Domain,
  isComplex = false,
): Field[] {
  const points = rows
    .map((row, i) => row.map((value) => reader.number(`${field}.${i}`, value)))
    .sort((a, b) => a[0] - b[0]);
  if (points.length < 2) throw new InputError("A profile needs at least two points.", { field });
  const repeated = points.find(([x], i) => x === points[i + 1]?.[0]);
  if (repeated)
    throw new InputError(`The profile has two points at ${saidPlace(reader, repeated[0], 15)}.`, {
      field,
    });
  if (!isComplex && points.some((row) => row.length > 2))
    throw new InputError(
      "This table has an imaginary part, but the equation is real. Give pairs [x, value].",
      { field },
    );
  return (isComplex ? [1, 2] : [1]).map((column) =>
    joinPoints(
      points.map((row) => [row[0], row[column] ?? 0]),
      domain,
    ),
  );
}
