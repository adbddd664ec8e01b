// These fail if an update of Plotly moves a private part that the page or its build relies on.
// test/journeys/moved-lines.test.ts shows in a browser that a path written directly lies where Plotly draws it.
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { EMPTIED, UNREGISTERED } from "../../../../scripts/plotly-plugin.js";

const PLOTLY = "node_modules/plotly.js/src";
const read = (path: string) => readFileSync(path, "utf8");

/** A name that the page uses, the file of Plotly's that gives it, and how it does so. */
const PRIVATE_NAMES = [
  ["js-plotly-plot", "plot_api/plot_api.js", "d3.select(gd).classed('js-plotly-plot', true)"],
  ["gl-container", "plots/gl3d/index.js", "container: gd.querySelector('.gl-container')"],

  ["scatterlayer", "plots/cartesian/index.js", "_module.layerName || name + 'layer'"],
  [".scatterlayer .trace", "traces/scatter/plot.js", "return 'trace scatter trace'"],
  ["js-line", "traces/scatter/plot.js", ".classed('js-line', true)"],
  ["js-fill", "traces/scatter/plot.js", "ensureSingle(d3.select(this), 'path', 'js-fill')"],
  ["TOBESTRIPPED", "snapshot/tosvg.js", "DUMMY_SUB = 'TOBESTRIPPED'"],
];

const pageScripts = readdirSync("src/app", { recursive: true, encoding: "utf8" }).filter((path) =>
  /\.tsx?$/.test(path),
);
const scriptsWith = (text: string) =>
  pageScripts.filter((path) => read(`src/app/${path}`).includes(text));

test.each(PRIVATE_NAMES)("%s is Plotly's still, and one module uses it", (name, file, source) => {
  expect(read(`${PLOTLY}/${file}`)).toContain(source);
  expect(scriptsWith(name)).toEqual([expect.stringMatching(/^plots.plotly-private\.ts$/)]);
});

test("the parts that the build empties are where it looks for them", () => {
  expect(Object.keys(EMPTIED).filter((path) => !existsSync(`${PLOTLY}/${path}`))).toEqual([]);
});

test("Plotly's core is left with the components that the first screen needs", () => {
  const required = read(`${PLOTLY}/core.js`).match(/(?<=require\('\.\/components\/)\w+/g) ?? [];
  const left = required.filter((name) => !UNREGISTERED.includes(name));
  expect(new Set(left)).toEqual(new Set(["annotations", "shapes", "colorscale", "fx", "modebar"]));
});

test("Plotly calls only the two functions of gl-mat4 that the build keeps", () => {
  const users = readdirSync(PLOTLY, { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(".js"))
    .map((path) => read(`${PLOTLY}/${path}`))
    .filter((code) => code.includes("gl-mat4"));
  const calls = users.map((code) => code.match(/(?<=mat4X4\.)\w+/g));
  expect(calls.flat().sort()).toEqual(["invert", "multiply"]);
});
