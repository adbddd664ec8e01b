import { useMemo, type ReactElement } from "react";
import { encode } from "uqr";

/** Past this, a code's dots are too small to scan across a room. The format ends at 2,953 bytes. */
export const LONGEST_FOR_QR = 2900;

/** Always dark on light, with the quiet border that scanners need. */
export function QrCode({ text }: { readonly text: string }): ReactElement {
  const { size, path } = useMemo(() => {
    const { data } = encode(text, { ecc: "L", border: 4 });
    return {
      size: data.length,
      path: data
        .flatMap((row, y) => row.flatMap((isDark, x) => (isDark ? [`M${x} ${y}h1v1h-1z`] : [])))
        .join(""),
    };
  }, [text]);
  return (
    <svg
      className="qr"
      role="img"
      aria-label="QR code of the link"
      viewBox={`0 0 ${size} ${size}`}
      shapeRendering="crispEdges"
    >
      <path d={path} />
    </svg>
  );
}
