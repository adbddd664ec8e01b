import type { ReactElement } from "react";
import { isHosted } from "../state/link/address";

const THIS_MACHINE = /^(localhost|.*\.localhost|127\..*|\[::1\]|0\.0\.0\.0)$/;
const THIS_NETWORK = /^(10\.[\d.]+|192\.168\.[\d.]+|172\.(1[6-9]|2\d|3[01])\.[\d.]+|.*\.local)$/;

export function LocalWarning(): ReactElement | undefined {
  const { hostname } = location;
  if (!isHosted)
    return (
      <p className="hint">
        This page is a file, with no address on the web. Whoever has Wavetank, as a file or a site,
        can paste this link into it. To anyone else, send the HTML file.
      </p>
    );
  if (!THIS_MACHINE.test(hostname) && !THIS_NETWORK.test(hostname)) return undefined;
  return (
    <p className="notice boxed">
      This address is local: it opens only on this{" "}
      {THIS_MACHINE.test(hostname) ? "computer" : "network"}. For a class, hand out the HTML file.
    </p>
  );
}
