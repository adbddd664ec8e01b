const ID = "\0wavetank-no-schemes";

/** Leaves the code for typed schemes out of the core, so that it loads on demand. See core/scenario/scheme-reader.ts. */
export function schemesOnDemand() {
  return {
    name: "wavetank-schemes",
    enforce: "pre",
    apply: "build",
    resolveId: (id, importer) =>
      id === "./read-scheme" && importer?.endsWith("scheme-reader.ts") ? ID : undefined,
    load: (id) => (id === ID ? "export const readScheme = undefined;" : undefined),
  };
}
