import { Maximize2, Minimize2 } from "lucide-react";
import type { ReactElement } from "react";
import { flushSync } from "react-dom";
import { IconButton } from "../../../ui/IconButton";
import { enlarge, stageShown, useView, type Stage } from "../../../state/view/view-store";

interface Props {
  readonly stage: Stage;
  readonly what: string;
}

/** Enlarges a plot, or returns it to its usual place. */
export function StageButton({ stage, what }: Props): ReactElement {
  const shown = useView(stageShown);
  const isEnlarged = shown === stage;
  const toggle = (): void => {
    // While another plot is enlarged, the wave's button only restores the usual layout.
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
