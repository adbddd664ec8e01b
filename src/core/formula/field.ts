import { differentiate } from "./derivative";
import { compile, type Evaluator } from "./evaluate";
import type { Tree } from "./tree";

/** A known function of x and t, or its x-derivative of the given order. */
export type Field = (x: number, t: number, order?: number) => number;

/** The field of a tree whose parameters have been put in. Derivatives are made when first used. */
export function fieldOf(tree: Tree): Field {
  const derivatives: Evaluator[] = [compile(tree)];
  return (x, t, order = 0) => {
    derivatives[order] ??= compile(differentiate(tree, { x: order, t: 0 }));
    return derivatives[order](x, t);
  };
}

export function sumOfFields(fields: readonly Field[]): Field {
  return (x, t, order) => {
    let sum = 0;
    for (const field of fields) sum += field(x, t, order);
    return sum;
  };
}
