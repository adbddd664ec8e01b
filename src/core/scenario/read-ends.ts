import { heldAt, type EndCondition, type Ends, type Side } from "../equations/ends";
import type { Domain, ExactSolution } from "../equations/problem";
import { InputError } from "../errors";
import { compile } from "../formula/evaluate";
import type { FormulaReader } from "./formula-reader";
import type { Conditions } from "./schema";

export const conditionNames = ["u", "u_x", "u_xx", "u_xxx", "u_xxxx"] as const;

export function readEnds(
  spec: Record<Side, Conditions>,
  reader: FormulaReader,
  domain: Domain,
  exact?: ExactSolution,
): Ends {
  const read = (side: Side, x: number): EndCondition[] =>
    conditionNames.flatMap((name, order): EndCondition[] => {
      const source = spec[side][name];
      const field = `boundary.${side}.${name}`;
      if (source === undefined) return [];
      if (source === "exact") {
        if (!exact)
          throw new InputError(
            'An end value is "exact", but no exact solution is given or known.',
            { field },
          );
        return [{ order, value: (t) => exact.field(x, t, order) }];
      }
      const tree = reader.formula(field, source, ["x", "t"]);
      const formula = compile(tree);
      if (!Number.isFinite(formula(x, 0)))
        throw new InputError("This end value is not finite at t = 0.", { field });
      return [
        tree.kind === "number" ? heldAt(order, tree.value) : { order, value: (t) => formula(x, t) },
      ];
    });
  return { left: read("left", domain.left), right: read("right", domain.left + domain.length) };
}
