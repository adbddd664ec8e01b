import { InputError, type Span } from "../errors";

export const CLOSING: ReadonlyMap<string, string> = new Map(
  Object.entries({ "(": ")", "[": "]", "{": "}" }),
);

/**
 * Refuses a bracket that has no partner, before anything that follows from it can be blamed. What comes after a
 * comma outside all brackets is left out, as it may be no formula at all.
 */
export function requireBalanced(text: string, spanAt: (index: number) => Span): void {
  const open: number[] = [];
  const unclosed = (at: number, instead = ""): InputError =>
    new InputError(`This "${text[at]}" has no "${CLOSING.get(text[at])}" to close it.${instead}`, {
      span: spanAt(at),
    });
  for (const { 0: mark, index } of text.matchAll(/[()[\]{},;]/g)) {
    if (CLOSING.has(mark)) open.push(index);
    else if (",;".includes(mark)) {
      if (open.length === 0) return;
    } else {
      const at = open.pop();
      if (at !== undefined && CLOSING.get(text[at]) === mark) continue;
      // In (a + b]) the "]" is the stray one, since the "(" does get closed.
      const isAwaited = open.some((own) => CLOSING.get(text[own]) === mark);
      const count = (own: string | undefined): number => text.split(own ?? "").length;
      if (at === undefined || (!isAwaited && count(text[at]) === count(CLOSING.get(text[at]))))
        throw new InputError(`This "${mark}" closes a bracket that was never opened.`, {
          span: spanAt(index),
        });
      throw unclosed(at, isAwaited ? "" : ` A "${mark}" stands in its place.`);
    }
  }
  const last = open.pop();
  if (last !== undefined) throw unclosed(last);
}
