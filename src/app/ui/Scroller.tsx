import type { ReactElement, ReactNode } from "react";
import { watchColumns } from "./wide-table";

interface Props {
  /** Names the table for those who scroll it by keyboard. */
  readonly label?: string;
  /** One table. */
  readonly children: ReactNode;
}

/** Lets a table that is too wide scroll sideways. It shows that there is more, and the first columns stay. */
export function Scroller({ label, children }: Props): ReactElement {
  return (
    <div ref={watchColumns} className="scroller" role={label && "group"} aria-label={label}>
      {children}
    </div>
  );
}
