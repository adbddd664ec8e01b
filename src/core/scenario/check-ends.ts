import type { EndModes } from "../equations/end-modes";
import { modesAt, needsInWords, partsIn, type EndSetting } from "../equations/end-needs";
import {
  heldAt,
  relationOf,
  sides,
  type EndCondition,
  type Ends,
  type Side,
} from "../equations/ends";
import { fieldsNamed } from "../equations/general/general-form";
import { HIGHEST_ORDER } from "../equations/normal-form";
import { InputError } from "../errors";
import { expandDerivatives } from "../formula/derivative";
import { nodesOf } from "../formula/tree";
import { USUAL_VARIABLES, type Variables } from "../formula/variables";
import { listed } from "../wording";

type Setting = EndSetting & { readonly variables?: Variables };

const keysOf = (conditions: readonly EndCondition[]): string[] => [
  ...new Set(conditions.map(({ key }) => key ?? "")),
];

/** For each end, the modes that have as many conditions as it was given, or else those to go by. */
function bestModes(setting: Setting, ends: Ends): Record<Side, EndModes> {
  const [left, right] = sides.map((side) => {
    const all = modesAt(setting, side, ends[side]);
    const fitting = all.filter(({ count }) => count === ends[side].length);
    const relations = ends[side].map(relationOf);
    return fitting.find((modes) => modes.areIndependent(relations)) ?? fitting[0] ?? all[0];
  });
  return { left, right };
}

export interface EndAdvice {
  /** "The equation needs …", as a sentence. */
  readonly needs: string;
  /** The keys of a set that would do, which keeps what it can of those given. */
  readonly keys: Readonly<Record<Side, readonly string[]>>;
  /** Why the given set will not do. */
  readonly fault?: InputError;
}

export function adviceOnEnds(setting: Setting, ends: Ends): EndAdvice {
  const { equation } = setting;
  const modes = bestModes(setting, ends);
  const needed = { left: modes.left.count, right: modes.right.count };
  const given = { left: ends.left.length, right: ends.right.length };
  const [left, right] = sides.map((side) => workingKeys(setting, modes[side], ends[side]));
  const keys = { left, right };
  const needs = needsInWords(equation, needed, given);
  const advice = { needs: `${needs}.`, keys };
  const advised = (side: Side, place = ` on the ${side}`): string => {
    if (needed[side] === 0) return ` Give none${place}, since nothing comes in there.`;
    return keys[side].length > 0 ? ` Giving ${listed(keys[side])}${place} would do.` : "";
  };

  const miscounted = sides.filter((side) => given[side] !== needed[side]);
  if (miscounted.length > 0) {
    const has = (side: Side): string =>
      `${given[side] / partsIn(equation.isComplex, needed, given) || "none"}`;
    const areAlike =
      miscounted.length > 1 &&
      has("left") === has("right") &&
      advised("left", "") === advised("right", "");
    const message = areAlike
      ? `${needs}, but each has ${has("left")}.${advised("left", " at each")}`
      : `${needs}, but ${listed(miscounted.map((side) => `the ${side} has ${has(side)}`))}.${miscounted.map((side) => advised(side)).join("")}`;
    return { ...advice, fault: new InputError(message, { field: "boundary" }) };
  }

  const side = sides.find((own) => !modes[own].areIndependent(ends[own].map(relationOf)));
  if (!side) {
    const faults = sides.map((own) => unevenShare(setting, modes[own], ends[own], own));
    return { ...advice, fault: faults.find(Boolean) };
  }
  const kept = keysOf(ends[side]).filter((key) => keys[side].includes(key));
  const [key = ends[side][0].key] = keysOf(ends[side]).filter((own) => !kept.includes(own));
  const reason =
    kept.length === 0
      ? "holds for a short wave of any size that comes in there"
      : `says no more than ${listed(kept)} of the short waves that come in there`;
  const hasRelation = ends[side].some((own) => own.key === key && own.relation);
  const sign = hasRelation ? " If it is meant to let waves out, check its sign." : "";
  const message = `The condition on ${key} at the ${side} end ${reason}, so the problem is ill-posed (Lopatinskii's condition fails).${sign}${advised(side)}`;
  return { ...advice, fault: new InputError(message, { field: `boundary.${side}.${key}` }) };
}

/**
 * In u_t = u_xx + v; v_t = v_xx, giving u and u_x fixes v only through u_xx. That is well-posed, but Galerkin's method
 * has no energy bound for it, and its solution grows.
 */
function unevenShare(
  { equation }: Setting,
  { isDiagonal, orders }: EndModes,
  given: readonly EndCondition[],
  side: Side,
): InputError | undefined {
  if (!isDiagonal || orders.some((order) => order !== 2) || given.some(({ relation }) => relation))
    return undefined;
  const isOf = (unknown: number, { field = 0 }: EndCondition): boolean =>
    equation.fields[field].unknown === unknown;
  const name = equation.unknowns.find((_, unknown) => !given.some((own) => isOf(unknown, own)));
  return name === undefined
    ? undefined
    : new InputError(
        `No condition at the ${side} end is on ${name}, so it is fixed there only through the other equations, and no method here can do that stably. Give one condition on each unknown.`,
        { field: "boundary" },
      );
}

function workingKeys(setting: Setting, modes: EndModes, given: readonly EndCondition[]): string[] {
  const plain = plainConditions(setting);
  const rank = ({ field = 0, order, relation }: EndCondition): number =>
    relation ? -1 : plain.findIndex((own) => own.field === field && own.order === order);
  const chosen: EndCondition[] = [];
  for (const pool of [given.toSorted((a, b) => rank(a) - rank(b)), plain])
    for (const key of keysOf(pool)) {
      const group = pool.filter((own) => own.key === key);
      const isNew =
        !keysOf(chosen).includes(key) &&
        !chosen.some((own) => !own.relation && rank(own) === rank(group[0]));
      if (isNew && modes.areIndependent([...chosen, ...group].map(relationOf)))
        chosen.push(...group);
    }
  chosen.sort((a, b) => a.order - b.order || (a.field ?? 0) - (b.field ?? 0));
  return chosen.length === modes.count ? keysOf(chosen) : [];
}

/**
 * The values of the unknowns, then their slopes and so on. An unknown comes first if the equation differentiates it
 * more often, and else the last does, which in a model of water is the velocity that a wall stops.
 */
export function plainConditions({
  equation,
  variables = USUAL_VARIABLES,
}: Setting): EndCondition[] {
  const { unknowns, fields, mass, terms } = equation;
  const leaves = nodesOf([...mass, ...terms].map(expandDerivatives)).filter(
    (node) => node.kind === "u",
  );
  const orders = unknowns.map((_, unknown) =>
    Math.max(
      ...leaves.map(({ index = 0, orders }) =>
        fields[index % fields.length].unknown === unknown ? orders.x : 0,
      ),
    ),
  );
  const names = unknowns
    .toReversed()
    .sort((a, b) => orders[unknowns.indexOf(b)] - orders[unknowns.indexOf(a)]);
  return Array.from({ length: HIGHEST_ORDER }, (_, order) =>
    names.flatMap((name) =>
      fieldsNamed(equation, name).map((field) => ({
        ...heldAt(order, 0),
        field,
        key: order === 0 ? name : `${name}_${variables.x.repeat(order)}`,
      })),
    ),
  ).flat();
}
