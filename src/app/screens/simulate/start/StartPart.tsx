import { X } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import { IconButton } from "../../../ui/IconButton";
import "./start.css";

interface Props {
  readonly title: string;
  readonly detail?: string;
  readonly onRemove?: () => void;
  readonly children: ReactNode;
}

/** One of the things that add up to the start. */
export function StartPart({ title, detail, onRemove, children }: Props): ReactElement {
  return (
    <div className="start-part">
      <div className="title-row">
        <h3>
          {title} <span className="hint">{detail}</span>
        </h3>
        {onRemove && (
          <IconButton icon={X} label={`Remove ${title.toLowerCase()}`} onClick={onRemove} />
        )}
      </div>
      {children}
    </div>
  );
}
