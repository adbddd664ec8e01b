import { resolve } from "node:path";

const PREFIX = "worker-url:";

/**
 * `import url from "worker-url:NAME"` gives the address of src/worker/NAME.ts. Vite's own way bundles each worker
 * apart; this one builds them with the page, so the core that they all use is downloaded once.
 */
export function workerUrls() {
  let isBuild;
  return {
    name: "wavetank-workers",
    configResolved: ({ command }) => void (isBuild = command === "build"),
    resolveId: (id) => (id.startsWith(PREFIX) ? `\0${id}` : undefined),
    load(id) {
      if (!id.startsWith(`\0${PREFIX}`)) return undefined;
      const name = id.slice(1 + PREFIX.length);
      const path = `src/worker/${name}.ts`;
      if (!isBuild) return `export default "/${path}";`;
      const chunk = this.emitFile({ type: "chunk", id: resolve(path), name });
      return `export default import.meta.ROLLUP_FILE_URL_${chunk};`;
    },
  };
}
