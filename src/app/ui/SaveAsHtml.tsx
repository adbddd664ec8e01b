import { useState, type ReactElement } from "react";
import { unlessRefused } from "../../core/errors";
import { decodeLink, encodeLink } from "../../core/scenario/saved/link";
import { BLANK_FILE, singleFile, titleOf } from "../../core/scenario/saved/single-file";
import { withWorksheet } from "../../core/scenario/saved/worksheet";
import { siteFile } from "../browser/site-file";
import { builtInLessons } from "../state/lessons/lesson-store";
import { attempt } from "../state/view/message-store";
import { download, fileNameFor } from "../browser/download";

async function withoutKeys(hash: string): Promise<string> {
  const link = unlessRefused(() => decodeLink(hash));
  const id = link?.place?.lesson;
  if (!link || typeof id !== "string") return hash;
  const named = (await builtInLessons()).find((lesson) => lesson.id === id);
  return `#${encodeLink(withWorksheet(link, named))}`;
}

/** Saves the whole of Wavetank as one file, which opens on the part of an address that `hash` gives. */
export function SaveAsHtml({ hash }: { hash(): string }): ReactElement {
  const [isSaving, setSaving] = useState(false);
  const save = async (shown: string): Promise<void> => {
    setSaving(true);
    await attempt("Could not save the HTML file", async () => {
      const opening = await withoutKeys(shown);
      const blank = await siteFile(BLANK_FILE);
      const page = new Blob([singleFile(blank, opening)], { type: "text/html" });
      download(fileNameFor(titleOf(opening) ?? "", "html"), page);
    });
    setSaving(false);
  };
  return (
    <button
      className="outlined"
      aria-label="Save as one HTML file"
      disabled={isSaving}
      onClick={() => void save(hash())}
    >
      One HTML file{isSaving && "…"}
    </button>
  );
}
