import { InputError } from "../core/errors";

const EXCERPT = 60;

/** An error as the terminal shows it: the cause, the field, and a mark under the place. Never a stack trace. */
export function describeError(error: unknown): string {
  if (!(error instanceof InputError))
    return `error: ${error instanceof Error ? error.message : String(error)}`;
  const { field, text, span } = error.place;
  const heading = `error: ${field && !error.message.startsWith(`"${field}"`) ? `${field}: ` : ""}${error.message}`;
  if (text === undefined || !span) return heading;
  const from = Math.max(0, span.start - EXCERPT);
  const excerpt = text.slice(from, span.start + EXCERPT).replace(/\s/g, " ");
  const mark =
    " ".repeat(span.start - from) +
    "^".repeat(Math.max(1, Math.min(EXCERPT, span.end - span.start)));
  return `${heading}\n  ${excerpt}\n  ${mark}`;
}
