import { useState, type ReactElement } from "react";
import { SaveAsHtml } from "../../ui/SaveAsHtml";
import { CopyField } from "../../ui/CopyField";
import { Dialog } from "../../ui/Dialog";
import { isHosted, useRoute } from "../../state/link/address";
import { Licences } from "../../ui/Licences";
import { LinkOpener } from "./LinkOpener";
import { LocalWarning } from "../../ui/LocalWarning";
import { LONGEST_FOR_QR, QrCode } from "./QrCode";
import "./share.css";

const LONGEST_FOR_A_HALL = 900;

export function ShareChoices({ address }: { readonly address: string }): ReactElement {
  return (
    <>
      <CopyField label="Link" text={address} />
      <LocalWarning />
      {isHosted && <WaysByAddress address={address} />}
      <p className="hint">To hand out, with no need of a host or a network:</p>
      <div className="button-row">
        <SaveAsHtml hash={() => address.slice(address.search(/#|$/))} />
      </div>
      {!isHosted && <LinkOpener />}
      <Licences />
    </>
  );
}

/** The QR code and the embed code, which need an address on the web. */
function WaysByAddress({ address }: { readonly address: string }): ReactElement {
  const isSimulating = useRoute(({ route }) => route.screen === "simulate");
  const [isEnlarged, setEnlarged] = useState(false);
  // The address has nothing in it that HTML reads: the part after # is base64url, and the rest is escaped by the browser.
  const embedded = address.replace("#", "?embed#").replaceAll("&", "&amp;");
  return (
    <>
      {address.length > LONGEST_FOR_QR ? (
        <p className="hint">This link is too long for a QR code.</p>
      ) : (
        <div className="qr-row">
          <QrCode text={address} />
          <div>
            <button className="outlined" onClick={() => setEnlarged(true)}>
              Fill the screen
            </button>
            <p className="hint">
              {address.length > LONGEST_FOR_A_HALL
                ? "This code is dense, and scans only from nearby."
                : "So that a lecture hall can scan it."}
            </p>
          </div>
        </div>
      )}
      {isSimulating && (
        <>
          <p className="hint">To put the plot in a page of your own:</p>
          <CopyField
            label="Embed code"
            text={`<iframe src="${embedded}" title="Wavetank" width="720" height="420" style="border: 0; max-width: 100%"></iframe>`}
          />
        </>
      )}
      {isEnlarged && (
        <Dialog
          title="Scan to follow along"
          className="large-qr"
          onClose={() => setEnlarged(false)}
        >
          <QrCode text={address} />
        </Dialog>
      )}
    </>
  );
}
