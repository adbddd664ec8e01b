/** Hands the user a file. Text is saved as UTF-8. */
export function download(name: string, content: string | Blob): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(typeof content === "string" ? new Blob([content]) : content);
  link.download = `wavetank-${name}`;
  link.click();
  // The browser reads the address after the click has returned.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** File systems allow 255 bytes in a name, and a letter may take four. */
const LONGEST_NAME = 56;

export function fileNameFor(title: string, extension: string): string {
  const words = title.toLowerCase().match(/[\p{L}\p{M}\d]+/gu) ?? ["page"];
  return `${[...words.join("-")].slice(0, LONGEST_NAME).join("")}.${extension}`;
}
