import { Link } from "lucide-react";
import { useId, useState, type ReactElement } from "react";
import { useRoute } from "../shell/route";
import { currentLink } from "./address";
import "./share.css";

/** Copies the link, and shows it for copying by hand where the clipboard is barred. */
export function ShareButton(): ReactElement {
  const id = useId();
  const isSimulating = useRoute(({ route }) => route.screen === "simulate");
  const [link, setLink] = useState("");
  const [isCopied, setCopied] = useState<boolean>();

  async function share(): Promise<void> {
    const address = currentLink();
    setLink(address);
    setCopied(undefined);
    try {
      await navigator.clipboard.writeText(address);
      setCopied(true);
    } catch {
      setCopied(false);
    }
  }

  return (
    <>
      <button className="primary" popoverTarget={id} onClick={() => void share()}>
        <Link />
        Share
      </button>
      <div id={id} className="share" popover="auto">
        <h2 role="status">{isCopied ? "Link copied" : "Copy this link"}</h2>
        <input
          type="text"
          aria-label="Link"
          readOnly
          value={link}
          onFocus={(event) => event.target.select()}
        />
        {isSimulating && (
          <p className="hint">
            It holds the whole problem and the view. Pause first to share one moment.
          </p>
        )}
      </div>
    </>
  );
}
