import { gzipSync } from "node:zlib";

/** Fails the build if the chunks of these names, with all that they import, pass `most` bytes gzipped. */
export function scriptBudget(names, most) {
  return {
    name: "wavetank-budget",
    generateBundle(_, bundle) {
      const needed = new Set(
        names.map(
          (name) =>
            Object.values(bundle).find((file) => file.type === "chunk" && file.name === name) ??
            this.error(`The first screen should have a chunk named ${name}.`),
        ),
      );
      for (const { imports } of needed) for (const path of imports) needed.add(bundle[path]);
      const bytes = [...needed].reduce((sum, { code }) => sum + gzipSync(code).length, 0);
      const [kB, mostKB] = [bytes, most].map((size) => Math.ceil(size / 1000));
      const message = `The first screen needs ${kB} kB of gzipped JavaScript, and may have ${mostKB} kB.`;
      if (bytes > most) this.error(message);
      this.info(message);
    },
  };
}
