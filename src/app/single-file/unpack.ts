// The single file's own script. It unpacks the archive that scripts/single-file-plugin.js made, and starts the page.

interface Archive {
  /** The whole file but for the archive, as it was before a browser or a course site touched it. */
  readonly shell: string;
  readonly script: string;
  readonly style: string;
  /** The site's other files by their paths, with a character for each byte. */
  readonly files: Partial<Record<string, string>>;
}

function bytesOf(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

async function unpack(packed: string): Promise<Archive> {
  if (typeof DecompressionStream === "undefined") throw new Error("This browser is too old.");
  try {
    const unzipped = new Response(bytesOf(atob(packed))).body?.pipeThrough(
      new DecompressionStream("gzip"),
    );
    return (await new Response(unzipped).json()) as Archive;
  } catch {
    throw new Error("The file is incomplete or damaged. Download it again.");
  }
}

function noticesIn(shell: string): string | undefined {
  const page = new DOMParser().parseFromString(shell, "text/html");
  return page.querySelector<HTMLTemplateElement>("#notices")?.content.textContent;
}

function addToHead(tag: string, properties: object): void {
  document.head.append(Object.assign(document.createElement(tag), properties));
}

async function start(): Promise<void> {
  const packed = document.getElementById("archive")?.textContent ?? "";
  const { shell, script, style, files } = await unpack(packed);
  const bodyOf = (path: string): BodyInit | undefined => {
    if (path === "wavetank.html") return shell.replace(/(id="archive">)</, `$1${packed}<`);
    if (path === "notices.txt") return noticesIn(shell);
    const file = files[path];
    return file && bytesOf(file);
  };
  // The file stands in for the host, so the page asks for its data, and for a blank single file, as it does there.
  window.fetch = (address) => {
    const path = typeof address === "string" ? address.replace(/^\.\//, "") : "";
    const body = bodyOf(path);
    return Promise.resolve(new Response(body, { status: body === undefined ? 404 : 200 }));
  };
  // In a frame that was given the file as text, a link such as #lessons would lead to the page around it.
  if (location.protocol === "about:") addToHead("base", { href: `about:${location.pathname}` });
  addToHead("style", { textContent: style });
  addToHead("script", { textContent: script });
}

addEventListener("DOMContentLoaded", () => {
  // An error that is thrown outside a promise reaches public/start.js, which shows it.
  start().catch((error: unknown) =>
    setTimeout(() => {
      throw error;
    }),
  );
});
