import type { LucideIcon } from "lucide-react";
import {
  useId,
  useRef,
  useState,
  type ReactElement,
  type ReactNode,
  type ToggleEvent,
} from "react";
import "./menu.css";

interface Props {
  readonly icon: LucideIcon;
  readonly label: string;
  readonly className?: string;
  readonly onClick?: () => void;
  /** Rendered only while the menu is open. */
  readonly children: ReactNode;
}

/** A button that opens a small panel beneath itself. */
export function Menu({ icon: Icon, label, className, onClick, children }: Props): ReactElement {
  const id = useId();
  const button = useRef<HTMLButtonElement>(null);
  const [place, setPlace] = useState<{ top: number; right: number }>();
  const follow = ({ newState }: ToggleEvent): void => {
    const box = button.current?.getBoundingClientRect();
    setPlace(
      newState === "open" && box
        ? { top: box.bottom + 6, right: document.documentElement.clientWidth - box.right }
        : undefined,
    );
  };
  return (
    <>
      <button
        ref={button}
        className={className}
        popoverTarget={id}
        aria-label={label}
        title={label}
        onClick={onClick}
      >
        <Icon />
        <span className="wide-only">{label}</span>
      </button>
      <div
        id={id}
        className="menu"
        popover="auto"
        role="group"
        aria-label={label}
        onBeforeToggle={follow}
        style={
          place && {
            top: place.top,
            right: `min(${place.right}px, 100vw - var(--width) - 0.5rem)`,
            maxHeight: `calc(100dvh - ${place.top + 8}px)`,
          }
        }
      >
        {place && children}
      </div>
    </>
  );
}

/** Closes the menu that a control is in. */
export function closeMenuOf(control: Element): void {
  control.closest<HTMLElement>("[popover]")?.hidePopover();
}
