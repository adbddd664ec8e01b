import { readFileSync, readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { search, sectionsOf } from "../../../../../src/app/screens/help/search-pages";

const manual = readdirSync("docs")
  .filter((file) => file.endsWith(".md"))
  .flatMap((file) => sectionsOf(file.slice(0, -3), readFileSync(`docs/${file}`, "utf8")));
const best = (query: string) =>
  search(manual, query)
    .hits.map(({ section }) => section.topic)
    .slice(0, 3);

test.each([
  ["hosting", "sharing/hosting"],
  ["How do I export a video?", "sharing/export"],
  ["reveal.js", "sharing/revealjs-slides"],
  ["WARNINGS", "accuracy/warnings"],
  ["gauge", "tank/gauges"],
  ["space-time diagram", "panels/space-time-diagram"],
  ["scatering", "panels/scattering"],
  ["conserved quant", "waves/conserved-quantities"],
  ["python", "python"],
])("“%s” finds %s among its first three", (query, topic) => {
  expect(best(query)).toContain(topic);
});

test.each(["", "   ", "(*", "\\", "😀", "zzzzqq"])("“%s” finds nothing", (query) => {
  expect(search(manual, query).hits).toEqual([]);
});

const page = sectionsOf(
  "own",
  `# Title\n\nFirst.\n\n## Schrödinger's \`u_xx\`\n\n${"filler ".repeat(40)}If \`a < b\`, **solitons** collide. ${"more ".repeat(40)}`,
);

test("a hit has its heading's topic, and an excerpt of plain text around the words", () => {
  const { hits, hasAllWords } = search(page, "schrodinger soliton colliding");
  expect([hits.length, hasAllWords]).toEqual([1, true]);
  const [{ section, excerpt }] = hits;
  expect(section).toMatchObject({ topic: "own/schrödingers-u_xx", heading: "Schrödinger's u_xx" });
  expect(excerpt.filter((_, i) => i % 2 === 1)).toEqual(["solitons", "collide"]);
  expect(excerpt.join("")).toMatch(/^… (filler )+If a < b, solitons collide\. (more )+…$/);
});

test("where no section has every word, those with the most are found, and that is said", () => {
  expect(search(page, "first zzzzqq")).toMatchObject({
    hasAllWords: false,
    hits: [{ section: { topic: "own" } }],
  });
});
