import { useState, type MouseEvent, type ReactElement } from "react";
import { siteFile } from "../browser/site-file";
import { Dialog } from "./Dialog";
import { attempt } from "../state/view/message-store";
import "./licences.css";

const NOTICES = "notices.txt";

/** A link to the notices of what the page bundles. They open in a dialog, as a single file has no other page to go to. */
export function Licences(): ReactElement {
  const [text, setText] = useState<string>();
  const show = (event: MouseEvent): void => {
    event.preventDefault();
    void attempt("The licences could not be loaded", async () => setText(await siteFile(NOTICES)));
  };
  return (
    <>
      <p className="hint">
        Wavetank is free to pass on.{" "}
        <a className="licence-link" href={NOTICES} rel="license" onClick={show}>
          Licences and notices
        </a>
      </p>
      {text && (
        <Dialog
          title="Licences and notices"
          className="licences"
          onClose={() => setText(undefined)}
        >
          <pre tabIndex={0}>{text}</pre>
        </Dialog>
      )}
    </>
  );
}
