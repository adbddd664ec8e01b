import { isObject } from "../../../core/scenario/schema-parts";

/** One difference between two versions of plain data. */
export interface Change {
  /** The keys and indexes that lead to it. */
  readonly path: readonly (string | number)[];
  readonly before: unknown;
  readonly after: unknown;
}

/** The innermost values that differ. A list that has grown or shrunk is one change. */
export function changesBetween(
  before: unknown,
  after: unknown,
  path: Change["path"] = [],
): Change[] {
  if (Object.is(before, after)) return [];
  if (Array.isArray(before) && Array.isArray(after) && before.length === after.length)
    return after.flatMap((item, i) => changesBetween(before[i], item, [...path, i]));
  if (isObject(before) && isObject(after))
    return Object.keys({ ...before, ...after }).flatMap((key) =>
      changesBetween(before[key], after[key], [...path, key]),
    );
  return [{ path, before, after }];
}
