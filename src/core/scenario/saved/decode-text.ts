import { legacyHookDecode } from "@exodus/bytes/encoding-browser.js";
import { analyse } from "chardet";

/**
 * The text of a file in UTF-8 or UTF-16, with or without a byte-order mark, or else in Windows-1252.
 * The detector's other guesses are ignored, since a table of numbers has too few letters for them:
 * it takes the heading "h (µm)" for Shift JIS.
 */
export function decodeText(bytes: Uint8Array): string {
  const unicode = analyse(bytes).find(({ name }) => /^UTF-(8|16)/.test(name));
  return legacyHookDecode(bytes, unicode?.name ?? "windows-1252");
}
