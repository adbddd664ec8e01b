import { unzipSync } from "fflate";
import { InputError } from "../errors";
import { limits } from "../limits";
import { decodeText } from "../scenario/saved/decode-text";
import { percentDecoded, unpack } from "../scenario/saved/link";
import { jsonIn } from "../scenario/saved/scenario-file";
import { checkHandIn, type HandIn } from "./hand-in";

/** A hand-in, or why it cannot be read. `source` names its file or link. */
export type Received = { readonly source: string } & (
  | { readonly handIn: HandIn; readonly fault?: undefined }
  | { readonly handIn?: undefined; readonly fault: string }
);

/** What an operating system leaves in a folder or an archive. */
export const SYSTEM_FILE = /(^|[/\\])(__MACOSX|\.DS_Store|Thumbs\.db|desktop\.ini)($|[/\\])/i;

/** The hand-ins of a file, which may be the ZIP archive of a course site. There is always at least one entry. */
export function handInsInFile(source: string, bytes: Uint8Array): Received[] {
  if (!/\.zip$/i.test(source)) return handInsInText(source, decodeText(bytes));
  const tooLarge: Received[] = [];
  let room = 10 * limits.scenarioBytes;
  let files: Record<string, Uint8Array>;
  try {
    files = unzipSync(bytes, {
      filter({ name, originalSize }) {
        if (name.endsWith("/") || SYSTEM_FILE.test(name)) return false;
        const fits = originalSize <= Math.min(room, limits.scenarioBytes);
        if (fits) room -= originalSize;
        else tooLarge.push({ source: `${source}/${name}`, fault: "It is too large to unpack." });
        return fits;
      },
    });
  } catch {
    return [{ source, fault: "The archive is damaged, or has a password." }];
  }
  const all = Object.entries(files)
    .flatMap(([name, file]) => handInsInText(`${source}/${name}`, decodeText(file)))
    .concat(tooLarge);
  return all.length > 0 ? all : [{ source, fault: "The archive is empty." }];
}

/** The hand-in in some JSON, or those of all the links in a text such as an e-mail. There is always at least one entry. */
export function handInsInText(source: string, text: string): Received[] {
  if (text.trim() === "") return [{ source, fault: "It is empty." }];
  // A link within a hand-in is part of an answer.
  const isJson = /^\s*\{\s*"|"handIn"\s*:/.test(text);
  const [, ...parts] = isJson ? [] : unwrapped(text).split(LINK_START);
  const count = parts.length / 2;
  const links = Array.from({ length: count }, (_, i) =>
    received(count > 1 ? `${source}, link ${i + 1}` : source, () =>
      linked(parts[2 * i], parts[2 * i + 1]),
    ),
  );
  if (links.length > 0) return links;
  return [
    received(source, () => {
      const data = jsonIn(text, "It");
      if (data === undefined) throw new InputError("It is not a hand-in, or a link to one.");
      return data;
    }),
  ];
}

function received(source: string, read: () => unknown): Received {
  try {
    return { source, handIn: checkHandIn(read()) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { source, fault: error.message };
  }
}

/** Links to runs are found too, so that one which was sent by mistake is named. */
const LINK_START = /(#\s*(?:studies\/)?|hand-\s*in\/\s*)v\d+\./;
/** Of a link that a mail program has wrapped. */
const MOST_LINES = 1000;

/** Undoes percent-encoding, the soft line breaks of quoted-printable, and the marks of a quoted reply. */
function unwrapped(text: string): string {
  return percentDecoded(text.replace(/=\r?\n/g, "")).replace(/^[> ]*>/gm, "");
}

/** The JSON of the link that starts a text. Words may follow a wrapped link, so its checksum tells where it ends. */
function linked(start: string, text: string): unknown {
  if (start.startsWith("#"))
    throw new InputError("It holds a run or a worksheet, and not a hand-in with answers.");
  const lines = (/^[\w\s-]*/.exec(text)?.[0] ?? "").trim().split(/\s+/, MOST_LINES);
  let payload = "";
  for (const line of lines) {
    const data = unpack((payload += line));
    if (data !== undefined) return data;
  }
  throw new InputError("The link is incomplete or damaged. Ask for the whole of it again.");
}
