import type { Fields } from "./runs";

/**
 * The same problem, begun at `start`: its formulas have `since` for t, and its end, tables and measurements are moved.
 * The end must be a number.
 */
export function startedAt(fields: Fields, start: number, since = `(t - (${start}))`): Fields {
  const moved = (value: unknown, key: string, isOfEnds: boolean): unknown => {
    if (typeof value === "string") return value.replace(/(?<![\w.])t\b(?!\[)/g, since);
    if (!value || typeof value !== "object") return value;
    if (key === "measured" || (key === "points" && isOfEnds))
      return (value as number[][]).map(([t, u]) => [t + start, u]);
    if (Array.isArray(value)) return value.map((item) => moved(item, "", isOfEnds));
    return Object.fromEntries(
      Object.entries(value).map(([name, own]) => [
        name,
        moved(own, name, isOfEnds || name === "boundary"),
      ]),
    );
  };
  return { ...(moved(fields, "", false) as Fields), start, end: start + Number(fields.end) };
}
