/** Each import that is cut out, with the file that makes it and the name that it imports. */
const CUTS = [
  { id: "./read-scheme", importer: "scheme-reader.ts", name: "readScheme" },
  { id: "./line", importer: "line-of.ts", name: "layOutLine" },
];
const PREFIX = "\0wavetank-without-";

/** Leaves the code for typed schemes and for open ends out of the core, so that it loads on demand. */
export function schemesOnDemand() {
  return {
    name: "wavetank-schemes",
    enforce: "pre",
    apply: "build",
    resolveId(id, importer) {
      const cut = CUTS.find((own) => own.id === id && importer?.endsWith(own.importer));
      return cut && PREFIX + cut.name;
    },
    load: (id) =>
      id.startsWith(PREFIX) ? `export const ${id.slice(PREFIX.length)} = undefined;` : undefined,
  };
}
