import { existsSync, readFileSync, readdirSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "vite";
import { NOTICES } from "./notices-plugin.js";
import { namingBrowsers } from "./oldest-browsers.js";
import { singleFilePolicy, withPolicy } from "./policy-plugin.js";

/** The file must stay small enough to mail. */
const MOST_BYTES = 4_000_000;

/** Lets a picture that is imported from `public` be inlined like any other. */
const publicPictures = {
  name: "wavetank-public-pictures",
  resolveId: (id) =>
    id.startsWith("/") && existsSync(`public${id}`) ? resolve(`public${id}`) : undefined,
};

/** An entry as one classic script and one style sheet, with every lazy chunk, worker, font and picture inside. */
async function bundleWhole(input, config) {
  const { output } = await build({
    ...config,
    configFile: false,
    mode: "single-file",
    logLevel: "error",
    publicDir: false,
    plugins: [publicPictures, ...config.plugins],
    build: {
      ...config.build,
      write: false,
      assetsInlineLimit: Infinity,
      cssCodeSplit: false,
      modulePreload: false,
      rolldownOptions: { input, output: { format: "iife" } },
    },
  });
  const [script, ...others] = output;
  const loose = others.find(({ fileName }) => !fileName.endsWith(".css"));
  if (loose) throw new Error(`${loose.fileName} would be left out of the single file.`);
  return { script: script.code, style: others.map(({ source }) => source).join("") };
}

/** Each file of `public` by its path, with a character for each byte. */
function publicFiles() {
  const paths = readdirSync("public", { recursive: true }).sort();
  return Object.fromEntries(
    paths
      .filter((path) => statSync(`public/${path}`).isFile())
      .map((path) => [path.replaceAll("\\", "/"), readFileSync(`public/${path}`, "latin1")]),
  );
}

/** The site's own page, with nothing left in it that would be loaded, and an empty place for the archive. */
function shellOf({ start, unpack, script, notices }) {
  const icon = `data:image/svg+xml;base64,${readFileSync("public/icon.svg", "base64")}`;
  const noticeText = notices.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  const page = namingBrowsers(readFileSync("index.html", "utf8"));
  return withPolicy(page, singleFilePolicy([start, unpack, script]))
    .replace("/icon.svg", icon)
    .replace("</title>", '$&\n    <meta name="wavetank-opens" content="" />')
    .replace(/<script src=.*/, () => `<script>${start}</script>`)
    .replace(/<script type="module".*/, () =>
      [
        `<script>${unpack}</script>`,
        `<template id="notices">${noticeText}</template>`,
        '<script type="text/plain" id="archive"></script>',
      ].join("\n    "),
    );
}

/**
 * Adds wavetank.html to the site: all of it in one file, which opens on no link yet. src/app/single-file/unpack.ts
 * reads the archive. `configOf` makes the settings that this build shares with the site's.
 */
export function singleFile(configOf) {
  return {
    name: "wavetank-single-file",
    async generateBundle(_, bundle) {
      const { script, style } = await bundleWhole("src/app/main.tsx", configOf());
      const { script: unpack } = await bundleWhole("src/app/single-file/unpack.ts", configOf());
      // A browser hashes a script after it has turned Windows line ends into its own.
      const start = readFileSync("public/start.js", "utf8").replaceAll("\r", "");
      const notices = bundle[NOTICES].source;
      const shell = shellOf({ start, unpack, script, notices });
      const files = publicFiles();
      const archive = gzipSync(JSON.stringify({ shell, script, style, files })).toString("base64");
      const source = shell.replace(/(?<=id="archive">)(?=<)/, archive);
      if (source.length > MOST_BYTES)
        this.error(`The single file has ${source.length} bytes, and may have ${MOST_BYTES}.`);
      this.emitFile({ type: "asset", fileName: "wavetank.html", source });
    },
  };
}
