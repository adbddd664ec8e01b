import { useState, type ReactElement } from "react";
import { BLANK_FILE, singleFile, titleOf } from "../../core/scenario/saved/single-file";
import { siteFile } from "../browser/site-file";
import { attempt } from "../state/view/message-store";
import { download, fileNameFor } from "../browser/download";

/** Saves the whole of Wavetank as one file, which opens on the part of an address that `hash` gives. */
export function SaveAsHtml({ hash }: { hash(): string }): ReactElement {
  const [isSaving, setSaving] = useState(false);
  const save = async (opening: string): Promise<void> => {
    setSaving(true);
    await attempt("Could not save the HTML file", async () => {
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
