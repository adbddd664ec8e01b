import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gunzipSync, inflateSync } from "node:zlib";
import { afterAll } from "vitest";

/** Runs `wavetank export` on a path or a link, or on the JSON of an object. */
export function exported(source: string | object, ...flags: string[]) {
  const isNamed = typeof source === "string";
  return spawnSync(
    "node",
    ["dist/node/cli.js", "export", isNamed ? source : "-", "--as", "html", ...flags],
    {
      input: isNamed ? "" : JSON.stringify(source),
      encoding: "utf8",
      maxBuffer: 1e7,
    },
  );
}

/** Writes each file alone into a fresh folder with an awkward name, and gives its address. */
export function useDisk() {
  const root = mkdtempSync(join(tmpdir(), "wavetank-disk-"));
  afterAll(() => rmSync(root, { recursive: true }));
  return (content: string | Buffer, name = "week 1.html") => {
    const path = join(mkdtempSync(join(root, "Übung #")), name);
    writeFileSync(path, content);
    return pathToFileURL(path).href;
  };
}

/** All that can be read from an exported file: its text, its link unpacked, and the files of its archive. */
export function everythingIn(html: string) {
  const [, link] = /"wavetank-opens" content="#v1\.([\w-]+)/.exec(html)!;
  const [, archive] = /id="archive">([\w+/=]+)/.exec(html)!;
  const { files, ...rest } = JSON.parse(String(gunzipSync(Buffer.from(archive, "base64"))));
  return [
    html.replace(archive, ""),
    inflateSync(Buffer.from(link, "base64url")),
    ...Object.values(rest),
    ...Object.values<string>(files).map((file) => Buffer.from(file, "latin1")),
  ].join("\n");
}
