import { CircleAlert, CircleCheck, X } from "lucide-react";
import type { ReactElement } from "react";
import { IconButton } from "../fields/IconButton";
import { dismissMessage, useMessage } from "./message-store";
import "./notices.css";

export function MessageBar(): ReactElement {
  const message = useMessage((state) => state.message);
  return (
    <div className="message-bar" role="status">
      {message && (
        <p className={`notice ${message.tone}`}>
          {message.tone === "done" ? <CircleCheck /> : <CircleAlert />}
          <span>{message.text}</span>
          <IconButton icon={X} label="Dismiss" onClick={dismissMessage} />
        </p>
      )}
    </div>
  );
}
