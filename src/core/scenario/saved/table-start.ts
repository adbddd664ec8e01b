import {
  fieldsNamed,
  type GeneralForm,
  type RealField,
} from "../../equations/general/general-form";
import type { Start } from "../schema";
import { parseNamedColumns, parseProfile } from "./table-file";

/** The heading of a real field's column: its name, after "Re" or "Im" for a part of a complex one. */
export function headingOf({ name, part }: Pick<RealField, "name" | "part">): string {
  return { whole: "", re: "Re ", im: "Im " }[part] + name;
}

/**
 * The start that a file's table gives. Under a header that names them it holds any of the equation's fields.
 * Otherwise it is a profile of x and the first unknown.
 */
export function startOfTable(text: string, equation?: GeneralForm): Start {
  const headings = equation?.fields.map(headingOf) ?? [];
  const table = equation && headings.join() !== "u" && parseNamedColumns(text, headings);
  if (!table) return { points: parseProfile(text) };
  const columnOf = (index: number): number => table.names.indexOf(headings[index]);
  const given = equation.fields.filter((_, index) => columnOf(index) >= 0);
  const tables = given.map(({ name }) => {
    const columns = fieldsNamed(equation, name).map(columnOf);
    const points = table.rows.map(([x, ...values]) => [x, ...columns.map((i) => values[i] ?? 0)]);
    return [name, { points }] as const;
  });
  return { fields: Object.fromEntries(tables) };
}

/** The values of x in an initial condition that came from a table. */
export function abscissaeOf({ points, fields = {} }: Start): number[] {
  const [table] = Object.values(fields);
  return (typeof table === "object" ? table.points : (points ?? [])).map(([x]) => Number(x));
}
