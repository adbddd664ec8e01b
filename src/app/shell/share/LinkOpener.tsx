import { useRef, type ReactElement } from "react";
import { closeMenuOf } from "../../ui/Menu";
import { openPasted } from "./pasted-link";

/** For a link to another copy of Wavetank, which may be out of reach, or to none. */
export function LinkOpener(): ReactElement {
  const field = useRef<HTMLInputElement>(null);
  const open = (): void => {
    const input = field.current;
    if (!input?.value.trim()) return input?.focus();
    void openPasted(input.value.trim());
    closeMenuOf(input);
  };
  return (
    <div className="copy-field">
      <input
        ref={field}
        type="text"
        aria-label="Paste an address to open it here"
        placeholder="Paste a link to open it here"
        onKeyDown={(event) => {
          if (event.key !== "Enter") return;
          // Focus returns to the menu's button, which the same key would press.
          event.preventDefault();
          open();
        }}
      />
      <button className="outlined" onClick={open}>
        Open
      </button>
    </div>
  );
}
