import { useEffect, useMemo, useState, type ReactElement } from "react";
import type { proseHtml } from "./prose-html";
import "./prose.css";

let loaded: { readonly proseHtml: typeof proseHtml } | undefined;

/** Whoever waits for this never shows a text untypeset. If the code cannot be fetched, texts stay as written. */
export async function loadTypesetter(): Promise<void> {
  loaded = await import("./prose-html").catch(() => undefined);
}

interface Props {
  readonly text: string;
  /** For a label or a title, which has no paragraphs. */
  readonly inline?: boolean;
  /** A word in bold, which begins the first paragraph. */
  readonly lead?: string;
}

/** A user's Markdown, with mathematics. It is shown as written until the typesetter has loaded. */
export function Prose({ text, inline = false, lead }: Props): ReactElement {
  const [typesetter, setTypesetter] = useState(loaded);
  useEffect(() => {
    void loadTypesetter().then(() => setTypesetter(loaded));
  }, []);
  const html = useMemo(
    () => typesetter && { __html: typesetter.proseHtml(text, inline, lead) },
    [typesetter, text, inline, lead],
  );
  const Tag = inline ? "span" : "div";
  return html ? (
    <Tag key="typeset" className="prose" dangerouslySetInnerHTML={html} />
  ) : (
    <Tag className="prose">
      {inline ? (
        text
      ) : (
        <p>
          {lead && <strong>{lead}</strong>} {text}
        </p>
      )}
    </Tag>
  );
}
