import {
  fieldsNamed,
  type GeneralForm,
  type RealField,
} from "../../equations/general/general-form";
import type { Scenario, Start } from "../schema";
import { variablesOf } from "../variable-names";
import { readSheet } from "./records/sheet";
import { columnHeaded, inUsualNames, readColumns } from "./table-file";

/** The heading of a real field's column: its name, after "Re" or "Im" for a part of a complex one. */
export function headingOf({ name, part }: Pick<RealField, "name" | "part">): string {
  return { whole: "", re: "Re ", im: "Im " }[part] + name;
}

/**
 * The start that a file's table gives. Under a header that names them it holds any of the equation's fields.
 * Otherwise it is a profile of x and the first unknown.
 */
export function startOfTable(
  text: string,
  equation?: GeneralForm,
  { units = {}, variables }: Pick<Scenario, "units" | "variables"> = {},
): { initial: Start; notes: string[] } {
  const sheet = inUsualNames(readSheet(text, "profile"), variablesOf({ variables }));
  const fields = equation?.fields ?? [];
  const given = fields.filter((field) => columnHeaded(sheet, headingOf(field)) >= 0);
  const isPlain = fields.map(headingOf).join() === "u" || columnHeaded(sheet, "x") < 0;
  if (!equation || isPlain || given.length === 0) {
    const { rows, notes } = readColumns(sheet, ["x", "u"], { units: [units.x, units.u] });
    return { initial: { points: rows.map(([x, u]) => [x, u]) }, notes };
  }
  // The scenario's unit is that of the first unknown alone.
  const { rows, notes } = readColumns(sheet, ["x", ...given.map(headingOf)], {
    units: [units.x, ...given.map(({ name }) => (name === fields[0].name ? units.u : undefined))],
  });
  const tables = given.map(({ name }) => {
    const columns = fieldsNamed(equation, name).map((index) => given.indexOf(fields[index]));
    const points = rows.map(([x, ...values]) => [x, ...columns.map((i) => values[i] ?? 0)]);
    return [name, { points }] as const;
  });
  return { initial: { fields: Object.fromEntries(tables) }, notes };
}

/** The values of x in an initial condition that came from a table. */
export function abscissaeOf({ points, fields = {} }: Start): number[] {
  const [table] = Object.values(fields);
  return (typeof table === "object" ? table.points : (points ?? [])).map(([x]) => Number(x));
}
