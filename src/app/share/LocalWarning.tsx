import type { ReactElement } from "react";

const THIS_MACHINE = /^(localhost|.*\.localhost|127\..*|\[::1\]|0\.0\.0\.0|)$/;
const THIS_NETWORK = /^(10\.[\d.]+|192\.168\.[\d.]+|172\.(1[6-9]|2\d|3[01])\.[\d.]+|.*\.local)$/;

export function LocalWarning(): ReactElement | undefined {
  const { hostname } = location;
  if (!THIS_MACHINE.test(hostname) && !THIS_NETWORK.test(hostname)) return undefined;
  return (
    <p className="notice boxed">
      This address is local: it opens only on this{" "}
      {THIS_MACHINE.test(hostname) ? "computer" : "network"}. For a class, put the built page on a
      static host, as docs/sharing.md describes.
    </p>
  );
}
