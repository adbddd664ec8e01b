import { useEffect, useMemo, useState, type ReactElement } from "react";
import type { proseHtml } from "./prose-html";
import "./prose.css";

let loaded: { readonly proseHtml: typeof proseHtml } | undefined;

interface Props {
  readonly text: string;
  /** For a label or a title, which has no paragraphs. */
  readonly inline?: boolean;
}

/** A user's Markdown, with mathematics. It is shown as written until the typesetter has loaded. */
export function Prose({ text, inline = false }: Props): ReactElement {
  const [typesetter, setTypesetter] = useState(loaded);
  useEffect(() => {
    import("./prose-html").then(
      (module) => setTypesetter((loaded = module)),
      () => undefined,
    );
  }, []);
  const html = useMemo(
    () => typesetter && { __html: typesetter.proseHtml(text, inline) },
    [typesetter, text, inline],
  );
  const Tag = inline ? "span" : "div";
  return html ? (
    <Tag key="typeset" className="prose" dangerouslySetInnerHTML={html} />
  ) : (
    <Tag className="prose">{inline ? text : <p>{text}</p>}</Tag>
  );
}
