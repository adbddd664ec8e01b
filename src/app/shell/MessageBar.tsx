import { CircleAlert, CircleCheck, X } from "lucide-react";
import { lazy, Suspense, type ReactElement } from "react";
import { IconButton } from "../ui/IconButton";
import { useRetake } from "../state/lessons/retake-store";
import { usePresenter } from "../state/view/present-store";
import { declineUpdate, useUpdate } from "./offline";
import { dismissMessage, useMessage } from "../state/view/message-store";
import { Notice } from "../ui/Notice";
import "../ui/notices.css";

const RetakeBar = lazy(async () => ({
  default: (await import("../screens/lessons/RetakeBar")).RetakeBar,
}));

export function MessageBar(): ReactElement {
  const retaken = useRetake((state) => state.step);
  const message = useMessage((state) => state.message);
  return (
    <div className="message-bar" role="status">
      {message ? (
        <Notice
          icon={message.tone === "done" ? CircleCheck : CircleAlert}
          look={message.tone === "caution" ? undefined : message.tone}
          text={message.text}
        >
          {message.offer && (
            <button className="link" onClick={message.offer.accept}>
              {message.offer.label}
            </button>
          )}
          <IconButton icon={X} label="Dismiss" onClick={dismissMessage} />
        </Notice>
      ) : (
        <UpdateOffer />
      )}
      <Suspense>{retaken !== undefined && <RetakeBar step={retaken} />}</Suspense>
    </div>
  );
}

/** It waits until a presentation is over. */
function UpdateOffer(): ReactElement | undefined {
  const accept = useUpdate((state) => state.accept);
  const isPresenting = usePresenter((state) => state.isPresenting);
  if (!accept || isPresenting) return undefined;
  return (
    <p className="notice done">
      <span>
        A new version of Wavetank is ready. Updating reloads this tab, which keeps the run but not
        undo or a study’s results.
      </span>
      <button className="link" onClick={accept}>
        Update
      </button>
      <IconButton icon={X} label="Not now" onClick={declineUpdate} />
    </p>
  );
}
