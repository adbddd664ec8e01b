import { ChevronRight } from "lucide-react";
import { useState, type ReactElement, type ReactNode } from "react";
import { useRefusal } from "./use-refusal";
import "./fields.css";

interface SectionProps {
  readonly title: string;
  /** Buttons beside the title. */
  readonly actions?: ReactNode;
  readonly children: ReactNode;
}

export function Section({ title, actions, children }: SectionProps): ReactElement {
  return (
    <section className="section">
      <div className="title-row">
        <h2>{title}</h2>
        {actions}
      </div>
      {children}
    </section>
  );
}

interface FoldProps extends Omit<SectionProps, "actions"> {
  /** The fields of the scenario inside. It unfolds itself when one of them is refused. */
  readonly fields: readonly string[];
  /** Whether its content is rendered, and so loaded, only while it is open. */
  readonly isLazy?: boolean;
}

/** A section that stays folded away until it is asked for. */
export function Fold({ title, fields, isLazy, children }: FoldProps): ReactElement {
  const [isOpen, setOpen] = useState(false);
  if (useRefusal(...fields) && !isOpen) setOpen(true);
  return (
    <details className="fold" open={isOpen} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        <ChevronRight />
        {title}
      </summary>
      <div className="section">{(isOpen || !isLazy) && children}</div>
    </details>
  );
}
