import type { LucideIcon } from "lucide-react";
import {
  useCallback,
  useLayoutEffect,
  useRef,
  useState,
  type ReactElement,
  type ReactNode,
  type RefObject,
} from "react";
import { createPortal } from "react-dom";
import "./menu.css";

interface Props {
  readonly icon: LucideIcon;
  readonly label: string;
  readonly className?: string;
  readonly onClick?: () => void;
  /** Rendered only while the menu is open. */
  readonly children: ReactNode;
}

interface Place {
  readonly top: number;
  readonly right: number;
}

/** A button that opens a small panel beneath itself. */
export function Menu({ icon: Icon, label, className, onClick, children }: Props): ReactElement {
  const button = useRef<HTMLButtonElement>(null);
  const [place, setPlace] = useState<Place>();
  const close = useCallback(() => setPlace(undefined), []);
  return (
    <>
      <button
        ref={button}
        className={className}
        aria-label={label}
        aria-expanded={place !== undefined}
        title={label}
        onClick={({ currentTarget }) => {
          if (place) return close();
          const { bottom, right } = currentTarget.getBoundingClientRect();
          setPlace({ top: bottom + 6, right: document.documentElement.clientWidth - right });
          onClick?.();
        }}
      >
        <Icon />
        <span className="wide-only">{label}</span>
      </button>
      {place && (
        <Panel label={label} place={place} button={button} close={close}>
          {children}
        </Panel>
      )}
    </>
  );
}

interface PanelProps extends Pick<Props, "label" | "children"> {
  readonly place: Place;
  readonly button: RefObject<HTMLButtonElement | null>;
  close(): void;
}

/** A popover stays next to its button in the order of focus. Without that API, the panel goes last in the page, where nothing clips it. */
const hasPopover = "showPopover" in HTMLElement.prototype;

/** Closes on Escape, or on a click elsewhere. */
function Panel({
  label,
  place: { top, right },
  button,
  close,
  children,
}: PanelProps): ReactElement {
  const element = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const panel = element.current;
    if (!panel) return;
    // eslint-disable-next-line wavetank/oldest-browsers -- There is a fallback.
    if (hasPopover) Object.assign(panel, { popover: "manual" }).showPopover();
    else panel.focus();
    const leave = (): void => {
      if (panel.contains(document.activeElement)) button.current?.focus();
      close();
    };
    const closeIfElsewhere = (event: Event): void => {
      if (!event.composedPath().some((node) => node === panel || node === button.current)) close();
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
  }, [button, close]);
  const panel = (
    <div
      ref={element}
      className="menu"
      role="group"
      aria-label={label}
      tabIndex={-1}
      style={{
        top,
        right: `min(${right}px, 100vw - var(--width) - 0.5rem)`,
        maxHeight: `calc(100dvh - ${top + 8}px)`,
      }}
    >
      {children}
    </div>
  );
  return hasPopover ? panel : createPortal(panel, document.body);
}

/** Closes the menu that a control is in. */
export function closeMenuOf(control: Element): void {
  control.closest(".menu")?.dispatchEvent(new Event("closemenu"));
}
