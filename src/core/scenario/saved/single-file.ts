import { InputError, unlessRefused } from "../../errors";
import { rounded } from "../../wording";
import { decodeLink } from "./link";
import { withoutAnswersTo } from "./without-answers";

/** The whole built site as one HTML file, before a link is written into it. */
export const BLANK_FILE = "wavetank.html";

/** It keeps the file small enough to mail. The limit is on the link, so that what fits does not depend on Wavetank's own size. */
const LONGEST_LINK = 2_400_000;
const LONGEST_TITLE = 200;
const OPENING = /(<meta name="wavetank-opens" content=")([^"]*)/;

/** What a link is called: by its own lesson, or else by its scenario. */
export function titleOf(hash: string): string | undefined {
  const link = unlessRefused(() => decodeLink(hash));
  return (
    (typeof link?.place?.lesson === "object" && link.place.lesson.title) || link?.scenario.title
  );
}

/** The blank file, made to open on the part of an address from its `#`: a link, or a route such as `#papers/008`. */
export function singleFile(blank: string, hash: string): string {
  if (!OPENING.test(blank)) throw new InputError(`This copy of Wavetank lacks its ${BLANK_FILE}.`);
  // A link that is too long to be opened must not be handed out.
  const lesson = /^#(studies\/)?v\d/.test(hash) && decodeLink(hash).place?.lesson;
  if (hash.length > LONGEST_LINK)
    throw new InputError(
      `This would add ${rounded(hash.length / 1e6, 3)} MB to the file, and may add ${LONGEST_LINK / 1e6} MB. Use fewer points in the start, or fewer steps in the lesson.`,
    );
  const title = titleOf(hash);
  const isWorksheet = typeof lesson === "object" && lesson.isWorksheet;
  return (isWorksheet ? withoutAnswersTo(lesson, blank) : blank)
    .replace(OPENING, (_, tag: string) => tag + escaped(hash))
    .replace("<title>", (tag) =>
      title ? `${tag}${escaped(title.slice(0, LONGEST_TITLE))} · ` : tag,
    );
}

/** The link that a single file opens on. Any other text is returned as it is. */
export function linkInSingleFile(text: string): string {
  return (/^\s*</.test(text) && OPENING.exec(text)?.[2]) || text;
}

/** Escapes text for HTML, in ASCII, so that it survives a shell or a host that changes the encoding. */
function escaped(text: string): string {
  return text.replace(/[&<>"]|\P{ASCII}/gu, (mark) => `&#${mark.codePointAt(0)};`);
}
