import { closest, distance } from "fastest-levenshtein";

/** A number for a sentence: a few significant digits and no trailing zeros. */
export function rounded(value: number, digits = 4): string {
  const near = Number(value.toPrecision(digits));
  const size = Math.abs(near);
  return size !== 0 && (size < 1e-3 || size >= 1e7) ? near.toExponential() : String(near);
}

/** A number with its thousands marked. `toLocaleString` would load the locale's data, and delay the page's start. */
export function counted(value: number): string {
  return String(Number(value.toFixed(3))).replace(/\d+/, (whole) =>
    whole.replace(/\B(?=(\d{3})+$)/g, ","),
  );
}

/** "1 equation", "2 equations". */
export function several(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export function capitalised(text: string): string {
  return text[0].toUpperCase() + text.slice(1);
}

/** "a", "a and b", "a, b and c". */
export function listed(items: readonly string[], conjunction = "and"): string {
  if (items.length < 2) return items.join("");
  return `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

/** A question that offers the known name nearest to `name`, or nothing if none is near. */
export function didYouMean(name: string, known: readonly string[]): string {
  if (known.length === 0 || name.length < 2) return "";
  const typed = name.toLowerCase();
  const small = known.map((own) => own.toLowerCase());
  const nearest = closest(typed, small);
  const isNear = distance(typed, nearest) <= Math.max(1, typed.length / 3);
  return isNear ? ` Did you mean "${known[small.indexOf(nearest)]}"?` : "";
}
