import katex from "katex";
import "katex/dist/katex.min.css";
import { useLayoutEffect, useRef, type ReactElement } from "react";

/** Typeset mathematics. The LaTeX comes from our own formula trees, never straight from the user. */
export function Tex({ latex }: { readonly latex: string }): ReactElement {
  const element = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => {
    if (element.current) katex.render(latex, element.current, { throwOnError: false });
  }, [latex]);
  return <span ref={element} translate="no" />;
}
