import { EndTable } from "../equations/end-table";
import { heldAt, type EndCondition, type Ends, type Side } from "../equations/ends";
import type { Problem } from "../equations/problem";
import { InputError, unlessRefused } from "../errors";
import { saidTime } from "../formula/coordinates";
import { differentiate } from "../formula/derivative";
import { compile, substitute } from "../formula/evaluate";
import type { Tree } from "../formula/tree";
import type { FormulaReader } from "./formula-reader";
import { readReadings } from "./read-gauges";
import type { Conditions, Quantity } from "./schema";

export const conditionNames = ["u", "u_x", "u_xx", "u_xxx", "u_xxxx"] as const;

/** An end value that is a number or a formula. */
export function unlessTable(value: Conditions["u"]): Quantity | undefined {
  return typeof value === "object" ? undefined : value;
}

const at = (x: number, tree: Tree): Tree => substitute(tree, new Map([["x", x]]));

export function readEnds(
  spec: Record<Side, Conditions>,
  reader: FormulaReader,
  { domain, start, end, exact }: Pick<Problem, "domain" | "start" | "end" | "exact">,
): Ends {
  const read = (side: Side, x: number): EndCondition[] =>
    conditionNames.flatMap((name, order): EndCondition | [] => {
      const source = spec[side][name];
      const field = `boundary.${side}.${name}`;
      if (source === undefined) return [];
      if (typeof source === "object") {
        const [times, values] = readTable(field, source.points, reader);
        if (values.every((value) => value === values[0])) return heldAt(order, values[0]);
        const startValue = unlessRefused(() => start(x, 0, order)) ?? NaN;
        const table = new EndTable(times, values, end, startValue);
        if (table.onset)
          reader.notes.add(
            `The table at the ${side} end does not quite begin at the start's value, so the end is eased onto it by ${saidTime(reader, table.onset, 3)}.`,
          );
        return { order, value: table.valueAt, table };
      }
      if (source === "exact") {
        if (!exact)
          throw new InputError(
            'An end value is "exact", but no exact solution is given or known.',
            { field },
          );
        const { field: solution } = exact;
        const whole = solution.boundingFormula;
        const boundingFormula = whole && at(x, differentiate(whole, { x: order, t: 0 }));
        return { order, value: (t) => solution(x, t, order), boundingFormula };
      }
      const tree = reader.formula(field, source, ["x", "t"]);
      const formula = compile(tree);
      if (!Number.isFinite(formula(x, 0)))
        throw new InputError(`This end value is not finite at ${saidTime(reader, 0)}.`, { field });
      if (tree.kind === "number") return heldAt(order, tree.value);
      return { order, value: (t) => formula(x, t), boundingFormula: at(x, tree) };
    });
  return { left: read("left", domain.left), right: read("right", domain.left + domain.length) };
}

function readTable(
  field: string,
  points: readonly [Quantity, Quantity][],
  reader: FormulaReader,
): [times: number[], values: number[]] {
  const readings = readReadings(`${field}.points`, points, reader);
  const [times, values] = [readings.map(([t]) => t), readings.map(([, value]) => value)];
  if (times.length === 0)
    throw new InputError("A wavemaker's table needs at least one point.", { field });
  const fault = times.findIndex((t, i) => t <= times[i - 1]);
  if (fault >= 0)
    throw new InputError(
      `The times in a wavemaker's table must rise, but point ${fault + 1} has ${saidTime(reader, times[fault], 15)} after ${saidTime(reader, times[fault - 1], 15)}.`,
      { field },
    );
  return [times, values];
}
