/** Hands the user a file. Text is saved as UTF-8. */
export function download(name: string, content: string | Blob): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(typeof content === "string" ? new Blob([content]) : content);
  link.download = `wavetank-${name}`;
  link.click();
  // The browser reads the address after the click has returned.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export function fileNameFor(title: string, extension: string): string {
  return `${title
    .toLowerCase()
    .match(/[a-z\d]+/g)
    ?.join("-")}.${extension}`;
}
