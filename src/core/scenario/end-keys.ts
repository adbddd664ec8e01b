import { sides } from "../equations/ends";
import { hasRate, type GeneralForm } from "../equations/general/general-form";
import { unlessRefused } from "../errors";
import { expandDerivatives } from "../formula/derivative";
import { nodesOf, type Tree } from "../formula/tree";
import { shownIn, USUAL_VARIABLES } from "../formula/variables";
import { readerOf } from "./formula-reader";
import { readEquation } from "./read-equation";
import type { FullScenario } from "./schema";
import type { EndSpecs } from "./suit-ends";

/** Something that an end can prescribe. */
export interface EndKey {
  /** As each end has it, or would have it. Two spellings of one derivative share a row. */
  readonly keys: { readonly left: string; readonly right: string };
  /** For display, if the key can be read. */
  readonly tree?: Tree;
}

/** Each unknown's derivatives below its highest, and its rate if that is a field. Then any other keys that are given. */
export function endKeys(scenario: FullScenario, specs: EndSpecs): EndKey[] {
  const reader = unlessRefused(() => readerOf(scenario));
  const equation = reader && unlessRefused(() => readEquation(scenario, reader));
  const { x, t } = reader?.variables ?? USUAL_VARIABLES;
  const usual = (equation?.unknowns ?? []).flatMap((name, index, { length }) => {
    const own = length === 1 ? "u" : name;
    const slopes = Array.from({ length: Math.max(1, orderIn(index, equation) - 1) }, (_, k) =>
      x.repeat(k + 1),
    );
    const subscripts = [...slopes, ...(equation && hasRate(equation, index) ? [t] : [])];
    return [own, ...subscripts.map((subscript) => `${own}_${subscript}`)];
  });
  const rows = new Map<string, EndKey>();
  const add = (key: string, side?: string): void => {
    const read = reader && unlessRefused(() => reader.formula("", key, ["x", "t", "u", "i"]));
    const tree =
      read?.kind === "u" ? { ...read, label: equation?.unknowns[read.index ?? 0] } : read;
    const id = tree?.kind === "u" ? [tree.index ?? 0, tree.orders.x, tree.orders.t].join() : key;
    const { keys } = rows.get(id) ?? { keys: { left: key, right: key } };
    rows.set(id, {
      keys: side ? { ...keys, [side]: key } : keys,
      tree: tree && shownIn({ x, t }, tree),
    });
  };
  for (const key of usual) add(key);
  for (const side of sides) for (const key of Object.keys(specs[side])) add(key, side);
  return [...rows.values()];
}

function orderIn(unknown: number, equation?: GeneralForm): number {
  const { fields = [], mass = [], terms = [] } = equation ?? {};
  return Math.max(
    ...nodesOf([...mass, ...terms].map(expandDerivatives)).map((node) =>
      node.kind === "u" && fields[(node.index ?? 0) % fields.length].unknown === unknown
        ? node.orders.x
        : 0,
    ),
  );
}
