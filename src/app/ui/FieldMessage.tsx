import type { ReactElement } from "react";
import { useRefusal } from "./use-refusal";

/** Characters shown on each side of the place. */
const CONTEXT = 40;

/** Under a table of fields, the message may lie below the screen's edge. */
function revealToTypist(message: HTMLElement | null): void {
  if (message?.closest(".section")?.querySelector(":is([type=text], textarea):focus"))
    message.scrollIntoView({ block: "nearest" });
}

/** Says why these fields of the scenario were refused, and marks the place in a formula. */
export function FieldMessage({
  fields,
}: {
  readonly fields: readonly string[];
}): ReactElement | undefined {
  const refusal = useRefusal(...fields);
  if (!refusal) return undefined;
  const { message, text, span } = refusal;
  return (
    <div key={message} ref={revealToTypist} id="refusal" className="field-message" role="alert">
      {text && span && (
        <code translate="no">
          {span.start > CONTEXT && "…"}
          {text.slice(Math.max(0, span.start - CONTEXT), span.start)}
          <mark>{text.slice(span.start, span.end) || "\u00a0"}</mark>
          {text.slice(span.end, span.end + CONTEXT)}
          {span.end + CONTEXT < text.length && "…"}
        </code>
      )}
      {message}
    </div>
  );
}
