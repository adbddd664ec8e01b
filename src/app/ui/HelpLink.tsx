import { CircleHelp } from "lucide-react";
import type { MouseEvent, ReactElement } from "react";
import { closeMenuOf } from "./Menu";
import { isEmbedded } from "../browser/route";
import { isPlainClick, showHelp } from "../state/view/help-store";
import "./help-link.css";

interface Props {
  readonly topic: string;
  readonly label: string;
  /** Whether a question mark stands for the label. */
  readonly isIcon?: boolean;
}

/** Opens a topic in the drawer, beside what the question is about. */
export function HelpLink({ topic, label, isIcon }: Props): ReactElement | undefined {
  if (isEmbedded) return undefined;
  const show = (event: MouseEvent): void => {
    if (!isPlainClick(event)) return;
    event.preventDefault();
    closeMenuOf(event.currentTarget);
    showHelp(topic);
  };
  return (
    <a
      className={isIcon ? "help-link icon" : "help-link"}
      href={`#help/${topic}`}
      title={isIcon ? label : undefined}
      aria-label={isIcon ? label : undefined}
      onClick={show}
    >
      {isIcon ? <CircleHelp /> : label}
    </a>
  );
}
