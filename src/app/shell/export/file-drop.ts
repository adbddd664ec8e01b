import { attempt } from "../../state/view/message-store";

export function importFile(...files: File[]): Promise<void> {
  return attempt(`${files[0].name} could not be opened`, async () =>
    (await import("./open-files")).openFiles(files),
  );
}

/** Lets a file be dropped anywhere on the page. */
export function acceptDroppedFiles(): void {
  const mark = (isOver: boolean): boolean => document.body.classList.toggle("dropping", isOver);
  addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    mark(true);
  });
  addEventListener("dragleave", () => mark(false));
  addEventListener("drop", (event) => {
    const files = [...(event.dataTransfer?.files ?? [])];
    mark(false);
    if (files.length === 0) return;
    event.preventDefault();
    void importFile(...files);
  });
}
