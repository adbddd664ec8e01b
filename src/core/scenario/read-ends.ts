import { sides, weightsOf, type EndCondition, type Ends, type Side } from "../equations/ends";
import type { OpenEnd, Problem } from "../equations/problem";
import { InputError } from "../errors";
import { adviceOnEnds, plainConditions } from "./check-ends";
import type { FormulaReader } from "./formula-reader";
import { fixedSides, openSides } from "./open-sides";
import { readCondition, type Setting } from "./read-condition";
import { requireRegularEnds } from "./regular-ends";
import type { Conditions, EndValue, Quantity } from "./schema";

export const conditionNames = ["u", "u_x", "u_xx", "u_xxx", "u_xxxx"] as const;

/** An end value that is a number or a formula. */
export function unlessTable(value: EndValue | undefined): Quantity | undefined {
  return typeof value === "object" ? undefined : value;
}

/** The conditions as they are given, whether or not they suit the equation. */
export function readGivenEnds(
  spec: Record<Side, Conditions>,
  reader: FormulaReader,
  setting: Setting,
): Ends {
  const [left, right] = sides.map((side) => {
    const conditions = Object.entries(spec[side]).flatMap(([key, source]) =>
      source === undefined ? [] : readCondition(side, key, source, reader, setting),
    );
    refuseRepeats(side, conditions);
    return conditions.sort((a, b) => a.order - b.order || (a.field ?? 0) - (b.field ?? 0));
  });
  return { left, right };
}

/**
 * The conditions, which must be those that the equation needs. But where it has a normal form and they are plain
 * values, each method fills or shortens the set: see `closeEnds`.
 */
export function readEnds(
  spec: Record<Side, Conditions>,
  reader: FormulaReader,
  setting: Setting & Pick<Problem, "variables">,
): Pick<Problem, "form"> & { ends: Ends; openEnd?: OpenEnd } {
  const ends = readGivenEnds(spec, reader, setting);
  requireRegularEnds(setting, ends);
  const openEnd = readOpenEnd(spec, ends, setting);
  const { normal } = setting.equation;
  const isPlain = sides.every((side) => ends[side].every(({ relation }) => !relation));
  const fault = (normal && isPlain) || openEnd ? undefined : adviceOnEnds(setting, ends).fault;
  if (fault) throw fault;
  // The banded methods treat a Robin condition as one on its highest derivative.
  const isBanded = sides.every((side) =>
    ends[side].every((own, i, all) => weightsOf(own) && own.order !== all[i - 1]?.order),
  );
  return { ends, form: isBanded ? normal : undefined, openEnd };
}

/** The end that is open, if one is. The other must then have exactly the conditions that the equation needs. */
function readOpenEnd(
  spec: Record<Side, Conditions>,
  ends: Ends,
  setting: Setting & Pick<Problem, "variables">,
): OpenEnd | undefined {
  const [side, other] = openSides(spec);
  if (!side) return undefined;
  if (other)
    throw new InputError('For two open ends, choose "open" as the kind of ends.', {
      field: "boundary",
    });
  if (ends[side].length > 0)
    throw new InputError(
      `The ${side} end is open, so it takes no condition. Remove the one on ${ends[side][0].key}.`,
      {
        field: `boundary.${side}.${ends[side][0].key}`,
      },
    );
  const keys = adviceOnEnds(setting, ends).keys[side];
  const conditions = plainConditions(setting).filter(({ key = "" }) => keys.includes(key));
  const { fault } = adviceOnEnds(setting, { ...ends, [side]: conditions });
  if (fault) throw fault;
  return { side, conditions };
}

function refuseRepeats(side: Side, conditions: readonly EndCondition[]): void {
  const plain = conditions.filter(({ relation }) => !relation);
  for (const { field, order, key } of plain) {
    const first = plain.find((own) => own.field === field && own.order === order)?.key;
    if (first !== key)
      throw new InputError(
        `"${first}" and "${key}" prescribe the same thing at the ${side} end. Keep one of them.`,
        { field: `boundary.${side}.${key}` },
      );
  }
}

/** Whether the ends let the exact solution pass: all that they prescribe is taken from it, or at least u itself is. */
export function followsExact(spec: Record<Side, Conditions>): boolean {
  const fixed = fixedSides(spec);
  const values = fixed.flatMap((side) => Object.values(spec[side]));
  const isAll =
    values.every((source) => source === "exact") &&
    fixed.every((side) => Object.keys(spec[side]).length > 0);
  const isOfU = (side: Side): boolean =>
    Object.keys(spec[side]).every((key) => /^u(_|$)/.test(key));
  return isAll || fixed.every((side) => spec[side].u === "exact" && isOfU(side));
}
