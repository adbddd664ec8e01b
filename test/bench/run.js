// Prints ratios of median times, and fails if one misses its bound. `npm run bench -- NAME…` runs only those parts.
import { cpus } from "node:os";
import { accuracy, collisions } from "./accuracy.js";
import { burgers, papers } from "./banded.js";
import { conclude } from "./compare.js";
import { firstWave } from "./first-wave.js";
import { fixedEnds } from "./fixed-ends.js";
import { hard } from "./hard.js";
import { memory } from "./memory.js";
import { page } from "./page.js";
import { schemes } from "./schemes.js";
import { collocation, fourier, scaling, scenes, systems } from "./solver.js";
import { tank } from "./tank.js";

const parts = {
  accuracy,
  collisions,
  hard,
  fourier,
  systems,
  collocation,
  schemes,
  papers,
  burgers,
  "fixed-ends": fixedEnds,
  scenes,
  scaling,
  tank,
  page,
  "first-wave": firstWave,
  memory,
};
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts);
const unknown = names.find((name) => !Object.hasOwn(parts, name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". There are: ${Object.keys(parts).join(", ")}.`);
  process.exit(2);
}

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}`);
for (const name of names) await parts[name]();
conclude();
