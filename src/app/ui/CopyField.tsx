import { Check, Copy } from "lucide-react";
import { useState, type ReactElement } from "react";
import { IconButton } from "./IconButton";

/** Whether the text reached the clipboard, which a browser may block. */
export async function copyText(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}

/** Text to take away: by the button, or by hand where the clipboard is blocked. */
export function CopyField({
  label,
  text,
}: {
  readonly label: string;
  readonly text: string;
}): ReactElement {
  const [copied, setCopied] = useState<string>();
  return (
    <div className="copy-field">
      <input
        type="text"
        aria-label={label}
        readOnly
        value={text}
        onFocus={(event) => event.target.select()}
      />
      <IconButton
        icon={copied === text ? Check : Copy}
        label={`Copy the ${label.toLowerCase()}`}
        onClick={() => void copyText(text).then((isDone) => isDone && setCopied(text))}
      />
    </div>
  );
}
