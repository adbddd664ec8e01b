import { Maximize2, Minimize2 } from "lucide-react";
import type { ReactElement } from "react";
import { flushSync } from "react-dom";
import { IconButton } from "../../../ui/IconButton";
import { enlarge, stageShown, useView, type Stage } from "../../../state/view/view-store";

interface Props {
  readonly stage: Stage;
  readonly what: string;
}

/** Puts a plot on the main stage, or takes it off. */
export function StageButton({ stage, what }: Props): ReactElement {
  const shown = useView(stageShown);
  const isEnlarged = shown === stage;
  const toggle = (): void => {
    // A wave that has lost the stage only takes it back.
    flushSync(() => enlarge(isEnlarged || (shown && stage === "wave") ? undefined : stage));
    // The plot has moved, and this button with it.
    document.querySelector<HTMLElement>(`[data-enlarges=${stage}]`)?.focus({ preventScroll: true });
  };
  return (
    <IconButton
      icon={isEnlarged ? Minimize2 : Maximize2}
      label={`${isEnlarged ? "Shrink" : "Enlarge"} ${what}`}
      data-enlarges={stage}
      onClick={toggle}
    />
  );
}
