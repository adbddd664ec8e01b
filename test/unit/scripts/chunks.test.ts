import { expect, test } from "vitest";
import { openingChunks } from "../../../scripts/chunks.js";

const MAIN = "src/app/main.tsx";
const SOLVER = "src/worker/solver-entry.ts";
const PLOTLY = "node_modules/plotly.js/lib/core.js";

const modules: Record<string, { importers?: string[]; dynamicImporters?: string[] }> = {
  plot: { importers: [MAIN] },
  [PLOTLY]: { importers: ["plot"] },
  d3: { importers: [PLOTLY] },
  parser: { importers: [MAIN, SOLVER] },
  measurer: { dynamicImporters: [SOLVER] },
  shifts: { importers: ["plot", "measurer"] },
  help: { dynamicImporters: [MAIN] },
};

test.each([
  ["plot", "page"],
  ["d3", "plotly"],
  ["parser", "core"],
  ["shifts", "scenario"],
  ["measurer", undefined],
  ["help", undefined],
])("the module %s goes in the chunk %s", (id, chunk) => {
  const context = { getModuleInfo: (name: string) => modules[name] };
  expect(openingChunks.groups[0].name(id, context)).toBe(chunk);
});
