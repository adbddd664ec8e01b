import { useEffect, useRef, type KeyboardEvent, type ReactElement, type ReactNode } from "react";
import { usePresenter } from "../../state/view/present-store";
import { listenForGestures, type GestureHandlers } from "./gestures";
import { ARROWS, canPan, panBy } from "./zoom-axis";
import "./zoom.css";

interface Props {
  readonly label: string;
  readonly className: string;
  /** It must keep its identity between renders. */
  readonly gestures: GestureHandlers;
  readonly children?: ReactNode;
}

/** Covers the axes of a plot that can be zoomed and panned. */
export function ZoomArea({ label, className, gestures, children }: Props): ReactElement {
  const area = useRef<HTMLDivElement>(null);
  useEffect(
    () => (area.current ? listenForGestures(area.current, gestures) : undefined),
    [gestures],
  );

  // A presenter's clicker sends the arrows too, and they must reach the lesson.
  const panByArrow = (event: KeyboardEvent): void => {
    const axes = gestures.axes();
    if (event.target !== area.current || usePresenter.getState().isPresenting) return;
    if (!axes || !canPan(axes) || !ARROWS[event.key] || event.altKey) return;
    event.preventDefault();
    panBy(axes, event.key);
  };
  return (
    <div
      ref={area}
      className={`zoom-area ${className}`}
      role="group"
      aria-label={`${label}. Plus and minus zoom, the arrows pan, and 0 resets.`}
      tabIndex={0}
      onKeyDown={panByArrow}
    >
      {children}
    </div>
  );
}
