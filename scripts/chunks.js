const PAGE = /src\/app\/main\.tsx$/;
const SOLVER = /src\/worker\/solver-entry\.ts$/;
const WORKER = /src\/worker\/[\w-]+-entry\.ts$/;
const LIBRARIES = {
  plotly: /node_modules\/plotly\.js\//,
  react: /node_modules\/react-dom\//,
  katex: /node_modules\/katex\/.*js$/,
};

/** Whether a module, or one that imports it however indirectly, matches. `kinds` are the imports to follow. */
function isBelow(pattern, id, context, kinds = ["importers"]) {
  const found = new Set([id]);
  for (const one of found) {
    if (pattern.test(one)) return true;
    const info = context.getModuleInfo(one);
    for (const importer of kinds.flatMap((kind) => info?.[kind] ?? [])) found.add(importer);
  }
  return false;
}

function chunkOf(id, context) {
  if (PAGE.test(id) || !isBelow(PAGE, id, context)) return undefined;
  if (isBelow(SOLVER, id, context)) return "core";
  // Whatever a worker may load, even on demand, must stay apart from what needs a document.
  if (isBelow(WORKER, id, context, ["importers", "dynamicImporters"])) return "scenario";
  return Object.keys(LIBRARIES).find((name) => isBelow(LIBRARIES[name], id, context)) ?? "page";
}

/**
 * Cuts what the page needs to start into a few large chunks. They are fetched and compiled side by side, and a library's
 * stays cached when the page changes. What is loaded on demand is left to the bundler.
 */
export const openingChunks = {
  groups: [{ name: chunkOf, debugName: "opening" }],
  includeDependenciesRecursively: false,
};
