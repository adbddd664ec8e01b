import { fromBase64url, toBase64url } from "@exodus/bytes/base64.js";
import adler32 from "adler-32";
import { Unzlib, strFromU8, strToU8, zlibSync } from "fflate";
import { InputError } from "../../errors";
import { limits } from "../../limits";
import { LINK_VERSION, requireKnownLink, restoreLink, type Link } from "./restore";
import { checkScenario } from "../schema";

/** The part of a link after `#`: the version, a dot, and the JSON, zlib-compressed and in base64url. A study's has `studies/` first. */
export function encodeLink({ scenario, view, place, study }: Link): string {
  // Checking puts the fields in one order, so equal scenarios have equal links.
  const link = { scenario: checkScenario(scenario), view, place, study };
  return `${study === undefined ? "" : "studies/"}v${LINK_VERSION}.${pack(link)}`;
}

/** A value as a link's payload. */
export function pack(value: object): string {
  return toBase64url(zlibSync(strToU8(JSON.stringify(value)), { level: 9 }));
}

/** Undoes the percent-encoding of ASCII, however many times it was applied. */
export function percentDecoded(text: string): string {
  return text.replace(/%(?:25)*([0-9a-f]{2})/gi, (_, code: string) =>
    String.fromCharCode(parseInt(code, 16)),
  );
}

/** Reads a link, or the part from its `#`, forgiving what mail and chat programs do to one. */
export function decodeLink(address: string): Link {
  const cleaned = percentDecoded(address).replace(/\s+/g, "");
  const [, version, payload] = /(?:^|#)(?:studies\/)?v(\d+)\.([\w-]*)/.exec(cleaned) ?? [];
  if (version === undefined)
    throw new InputError("This is not a Wavetank link: it has no scenario after its #.");
  requireKnownLink(Number(version));
  const link = restoreLink(unpack(payload));
  if (!link)
    throw new InputError("This link is incomplete or damaged. Copy the whole of it again.");
  return link;
}

/** The JSON value in a link's payload, or nothing if the payload is damaged. */
export function unpack(payload: string): unknown {
  try {
    const packed = fromBase64url(payload);
    const bytes = inflate(packed);
    // A zlib stream ends with the Adler-32 checksum of its data (RFC 1950), which fflate does not verify.
    const checksum = new DataView(packed.slice(-4).buffer).getInt32(0);
    return checksum === adler32.buf(bytes) ? JSON.parse(strFromU8(bytes)) : undefined;
  } catch (error) {
    if (error instanceof InputError) throw error;
    return undefined;
  }
}

const CHUNK_BYTES = 256;

/** Inflates in small pieces, so that a link which unpacks to gigabytes is stopped early. */
function inflate(packed: Uint8Array): Uint8Array {
  const pieces: Uint8Array[] = [];
  let size = 0;
  const stream = new Unzlib((piece) => {
    size += piece.length;
    pieces.push(piece);
  });
  for (let at = 0; at < packed.length; at += CHUNK_BYTES) {
    stream.push(packed.subarray(at, at + CHUNK_BYTES), at + CHUNK_BYTES >= packed.length);
    if (size > limits.scenarioBytes)
      throw new InputError(
        `This link unpacks to more than the limit of ${limits.scenarioBytes / 1e6} MB.`,
      );
  }
  const whole = new Uint8Array(size);
  pieces.reduce((at, piece) => (whole.set(piece, at), at + piece.length), 0);
  return whole;
}
