import type { ReactElement, ReactNode } from "react";

/** A control under a small caption. */
export function Labelled({
  caption,
  children,
}: {
  readonly caption: ReactNode;
  readonly children: ReactNode;
}): ReactElement {
  return (
    <label className="labelled">
      <span className="hint">{caption}</span>
      {children}
    </label>
  );
}
