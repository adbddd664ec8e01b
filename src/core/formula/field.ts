import { sumOf } from "./build";
import { differentiate } from "./derivative";
import { compile, type Evaluator } from "./evaluate";
import type { Tree } from "./tree";

/** Where a function has narrow features, which sampling alone could miss. */
interface Detail {
  /**
   * The formula that interval arithmetic bounds in the function's place: its own, or one whose
   * features have the same positions, widths and heights.
   */
  readonly boundingFormula?: Tree;
  /** The abscissae of the table, if the function interpolates one. */
  readonly knots?: readonly number[];
}

/** A known function of x and t, or its x-derivative of the given order. */
export interface Field extends Detail {
  (x: number, t: number, order?: number): number;
}

export function withDetail(field: Field, detail: Detail): Field {
  return Object.assign(field, detail);
}

/**
 * The field of a tree whose parameters have been substituted. Each derivative is compiled when it
 * is first used.
 */
export function fieldOf(tree: Tree): Field {
  const derivatives: Evaluator[] = [compile(tree)];
  return withDetail(
    (x, t, order = 0) => {
      derivatives[order] ??= compile(differentiate(tree, { x: order, t: 0 }));
      return derivatives[order](x, t);
    },
    { boundingFormula: tree },
  );
}

/** The narrow features of all these fields together. */
export function jointDetail(fields: readonly Field[]): Detail {
  const formulas = fields.flatMap(({ boundingFormula }) => boundingFormula ?? []);
  return {
    boundingFormula: formulas.length > 0 ? sumOf(formulas) : undefined,
    knots: fields.find(({ knots }) => knots)?.knots,
  };
}

export function sumOfFields(fields: readonly Field[]): Field {
  return withDetail((x, t, order) => {
    let sum = 0;
    for (const field of fields) sum += field(x, t, order);
    return sum;
  }, jointDetail(fields));
}
