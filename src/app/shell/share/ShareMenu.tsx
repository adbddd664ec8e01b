import { Link } from "lucide-react";
import { lazy, useState, type ReactElement } from "react";
import { copyText } from "../../ui/CopyField";
import { Menu } from "../../ui/Menu";
import { ErrorBoundary } from "../../ui/ErrorBoundary";
import { currentAddress } from "../../state/link/address";
import { hasShareSheet, openShareSheet } from "./share-sheet";

const ShareChoices = lazy(async () => ({ default: (await import("./ShareChoices")).ShareChoices }));

/** Copies the link at once, and offers the other ways to hand it out. */
export function ShareMenu(): ReactElement {
  const [shared, setShared] = useState({ address: "", isCopied: false });
  const share = (): void => {
    const address = currentAddress();
    setShared({ address, isCopied: false });
    void copyText(address).then((isCopied) => setShared({ address, isCopied }));
    // On a computer the sheet would cover the QR code and the embed, so there it has a button.
    if (hasShareSheet(address) && matchMedia("(pointer: coarse)").matches)
      void openShareSheet(address);
  };
  return (
    <Menu icon={Link} label="Share" className="primary" onClick={share}>
      <h2 role="status">{shared.isCopied ? "Link copied" : "Copy this link"}</h2>
      <ErrorBoundary what="The link">
        <ShareChoices address={shared.address} />
      </ErrorBoundary>
    </Menu>
  );
}
