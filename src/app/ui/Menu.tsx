import type { LucideIcon } from "lucide-react";
import { useLayoutEffect, useRef, useState, type ReactElement, type ReactNode } from "react";
import { createPortal } from "react-dom";
import { ErrorBoundary } from "./ErrorBoundary";
import { IconButton } from "./IconButton";
import "./menu.css";

interface Props {
  readonly icon: LucideIcon;
  readonly label: string;
  readonly className?: string;
  readonly onClick?: () => void;
  /** Rendered only while the menu is open. */
  readonly children: ReactNode;
}

/** A popover stays next to its button in the order of focus. Without that API, the panel goes last in the page, where nothing clips it. */
const hasPopover = "showPopover" in HTMLElement.prototype;

/** A button that opens a small panel beneath itself. */
export function Menu({ icon, label, className, onClick, children }: Props): ReactElement {
  const button = useRef<HTMLButtonElement>(null);
  const element = useRef<HTMLDivElement>(null);
  const [place, setPlace] = useState<{ top: number; right: number }>();

  useLayoutEffect(() => {
    if (place && element.current)
      return openPanel(element.current, button.current, () => setPlace(undefined));
  }, [place]);

  const panel = place && (
    <div
      ref={element}
      className="menu"
      role="group"
      aria-label={label}
      tabIndex={-1}
      style={{
        top: place.top,
        right: `min(${place.right}px, 100vw - var(--width) - 0.5rem)`,
        maxHeight: `calc(100dvh - ${place.top + 8}px)`,
      }}
    >
      <ErrorBoundary what="This menu">{children}</ErrorBoundary>
    </div>
  );
  return (
    <>
      <IconButton
        ref={button}
        icon={icon}
        label={label}
        caption={label}
        className={className}
        aria-expanded={place !== undefined}
        onClick={({ currentTarget }) => {
          if (place) return setPlace(undefined);
          const { bottom, right } = currentTarget.getBoundingClientRect();
          setPlace({ top: bottom + 6, right: document.documentElement.clientWidth - right });
          onClick?.();
        }}
      />
      {hasPopover ? panel : createPortal(panel, document.body)}
    </>
  );
}

/** Shows the panel, and calls `close` on Escape or on a click elsewhere. Returns how to stop listening. */
function openPanel(panel: HTMLElement, button: HTMLElement | null, close: () => void): () => void {
  // eslint-disable-next-line wavetank/oldest-browsers -- There is a fallback.
  if (hasPopover) Object.assign(panel, { popover: "manual" }).showPopover();
  else panel.focus();
  const leave = (): void => {
    if (panel.contains(document.activeElement)) button?.focus();
    close();
  };
  const closeIfElsewhere = (event: Event): void => {
    if (!event.composedPath().some((node) => node === panel || node === button)) close();
  };
  const closeOnEscape = (event: KeyboardEvent): void => {
    // A dialog that the menu has opened takes the key first.
    if (event.key !== "Escape" || panel.querySelector("dialog")) return;
    event.preventDefault();
    leave();
  };
  const listening = new AbortController();
  const options = { signal: listening.signal, capture: true };
  panel.addEventListener("closemenu", leave, options);
  addEventListener("keydown", closeOnEscape, options);
  addEventListener("pointerdown", closeIfElsewhere, options);
  addEventListener("click", closeIfElsewhere, options);
  addEventListener("hashchange", close, options);
  return () => listening.abort();
}

/** Closes the menu that a control is in. */
export function closeMenuOf(control: Element): void {
  control.closest(".menu")?.dispatchEvent(new Event("closemenu"));
}
