import katex from "katex";
import "katex/dist/katex.min.css";
import { useLayoutEffect, useRef, type ReactElement } from "react";

/** KaTeX limits the expansions of macros, in case one calls itself. Ours define none, but spend some on each term. */
const OPTIONS = { throwOnError: false, maxExpand: Infinity };

/** KaTeX may break a line after any "=", which would leave an equation's 0 alone on the next. */
const BEFORE_NUMBER = /= (?=[\d.]+(,|$))/g;

/** Typeset mathematics. The LaTeX comes from our own formula trees, never straight from the user. */
export function Tex({ latex }: { readonly latex: string }): ReactElement {
  const element = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => {
    if (element.current)
      katex.render(latex.replace(BEFORE_NUMBER, "=\\nobreak "), element.current, OPTIONS);
  }, [latex]);
  return <span ref={element} translate="no" />;
}
