import { Share } from "lucide-react";
import { useState, type ReactElement } from "react";
import { SaveAsHtml } from "../../ui/SaveAsHtml";
import { CopyField } from "../../ui/CopyField";
import { Dialog } from "../../ui/Dialog";
import { isHosted, useRoute } from "../../state/link/address";
import { Licences } from "../../ui/Licences";
import { LinkOpener } from "./LinkOpener";
import { LocalWarning } from "../../ui/LocalWarning";
import { LONGEST_FOR_QR, QrCode } from "./QrCode";
import { embedCode } from "./embed-code";
import { EmbedChooser } from "./EmbedChooser";
import { hasShareSheet, openShareSheet } from "./share-sheet";
import { useEmbed } from "./use-embed";
import "./share.css";

const LONGEST_FOR_A_HALL = 900;

export function ShareChoices({ address }: { readonly address: string }): ReactElement {
  const isSimulating = useRoute(({ route }) => route.screen === "simulate");
  return (
    <>
      <CopyField label="Link" text={address} />
      {hasShareSheet(address) && (
        <button className="outlined" onClick={() => void openShareSheet(address)}>
          <Share /> Share with an app…
        </button>
      )}
      <LocalWarning />
      {isHosted && <QrChoice address={address} />}
      {isSimulating && <EmbedChoice />}
      <p className="hint">To hand out, with no need of a host or a network:</p>
      <div className="button-row">
        <SaveAsHtml hash={() => address.slice(address.search(/#|$/))} />
      </div>
      {!isHosted && <LinkOpener />}
      <Licences />
    </>
  );
}

function EmbedChoice(): ReactElement {
  const [embed, change] = useEmbed();
  const [isChoosing, setChoosing] = useState(false);
  return (
    <>
      <p className="hint">To put it in lecture notes or slides:</p>
      {isHosted && !isChoosing && <CopyField label="Embed code" text={embedCode(embed)} />}
      <div className="button-row">
        <button className="outlined" onClick={() => setChoosing(true)}>
          Choose sliders and plots…
        </button>
      </div>
      {isChoosing && (
        <EmbedChooser embed={embed} onChange={change} onClose={() => setChoosing(false)} />
      )}
    </>
  );
}

/** The QR code, which needs an address on the web. */
function QrChoice({ address }: { readonly address: string }): ReactElement {
  const [isEnlarged, setEnlarged] = useState(false);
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
