import { attempt } from "../../state/view/message-store";

export function importFile(file: File): Promise<void> {
  return attempt(`${file.name} could not be opened`, async () =>
    (await import("./open-file")).openFile(file),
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
    const file = event.dataTransfer?.files[0];
    mark(false);
    if (!file) return;
    event.preventDefault();
    void importFile(file);
  });
}
