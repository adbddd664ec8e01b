import { useState, type ReactElement } from "react";
import { encodeLink, decodeLink } from "../../../core/scenario/saved/link";
import { useIsRunChanged, useLesson } from "../../state/lessons/lesson-store";
import { addressOf, currentHash, isHosted } from "../../state/link/address";
import { showQrCode } from "../../state/view/present-store";
import { Dialog } from "../../ui/Dialog";
import { LocalWarning } from "../../ui/LocalWarning";
import { LONGEST_FOR_QR, QrCode } from "./QrCode";
import "./share.css";

/** The QR code of what is presented, as large as the screen allows. */
export function FollowAlong(): ReactElement {
  const isChanged = useIsRunChanged();
  const [{ address, remark }] = useState(() => codeFor(isChanged));
  return (
    <Dialog
      title="Scan to follow along"
      className="large-qr follow-along"
      onClose={() => showQrCode(false)}
    >
      {address && <QrCode text={address} />}
      {remark && <p>{remark}</p>}
      <LocalWarning />
    </Dialog>
  );
}

/** The shorter an address, the larger its dots, so a built-in step goes by its name. */
function codeFor(isChanged: boolean): { address?: string; remark?: string } {
  if (!isHosted)
    return { remark: "A QR code needs Wavetank to be on a web site. Hand out this file instead." };
  const { lesson, place } = useLesson.getState();
  if (lesson?.id && place && !isChanged)
    return { address: addressOf(`#lessons/${lesson.id}/${place.step + 1}/${place.phase}`) };
  const hash = currentHash();
  if (addressOf(hash).length <= LONGEST_FOR_QR) return { address: addressOf(hash) };
  const run = addressOf(`#${encodeLink({ ...decodeLink(hash), place: undefined })}`);
  return run.length <= LONGEST_FOR_QR
    ? { address: run, remark: "The lesson is too long for a QR code, so this opens only its run." }
    : { remark: "This link is too long for a QR code." };
}
