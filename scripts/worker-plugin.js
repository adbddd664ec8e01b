import { resolve } from "node:path";

const PREFIX = "worker:";

/**
 * `import start from "worker:NAME"` gives a function that starts src/worker/NAME.ts. Vite's own way bundles each
 * worker apart; the site builds them with the page, so the core that they all use is downloaded once. A page on a
 * disk can start only a worker that imports nothing, so the single file has one script that holds every entry.
 */
export function workers() {
  let config;
  return {
    name: "wavetank-workers",
    configResolved: (resolved) => void (config = resolved),
    resolveId: (id) => (id.startsWith(PREFIX) ? `\0${id}` : undefined),
    load(id) {
      if (!id.startsWith(`\0${PREFIX}`)) return undefined;
      const name = id.slice(1 + PREFIX.length);
      const path = `src/worker/${name}.ts`;
      if (config.mode === "single-file")
        return `import Inline from "/src/worker/single-file-entry.ts?worker&inline"; export default () => new Inline({ name: "${name}" });`;
      const url =
        config.command === "build"
          ? `import.meta.ROLLUP_FILE_URL_${this.emitFile({ type: "chunk", id: resolve(path), name })}`
          : `"/${path}"`;
      return `export default () => new Worker(${url}, { type: "module" });`;
    },
  };
}
