import { readFileSync, readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { currentTopic } from "../../../../../src/app/screens/help/moved-topics";
import { renderPage } from "../../../../../src/app/screens/help/render-page";
import publishedTopics from "../../../../fixtures/help-topics.json";

const filesIn = (folder: string, ending: string) =>
  readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(ending))
    .map((name) => [name.slice(0, -ending.length), readFileSync(`${folder}/${name}`, "utf8")]);
const pages = Object.fromEntries(
  filesIn("docs", ".md").map(([name, text]) => [name, renderPage(name, text)]),
);

function isThere(topic: string) {
  const [page, section] = topic.split("/");
  return page in pages && (!section || pages[page].includes(` id="help-${section}"`));
}

test("every link between the pages of the help leads to a page and a heading", () => {
  const topics = Object.values(pages).flatMap(
    (html) => html.match(/(?<=href="#help\/)[^"]+/g) ?? [],
  );
  expect(topics.length).toBeGreaterThan(20);
  expect(topics.filter((topic) => !isThere(topic))).toEqual([]);
});

test("every topic that the page offers is in the help", () => {
  const topics = filesIn("src/app", ".tsx").flatMap(
    ([, source]) => source.match(/(?<=topic=")[^"]+/g) ?? [],
  );
  expect(topics.length).toBeGreaterThan(4);
  expect(topics.filter((topic) => !isThere(topic))).toEqual([]);
});

test("every address that the help has had still leads to a page and a heading", () => {
  const topics = Object.entries(publishedTopics).flatMap(([page, sections]) => [
    page,
    ...sections.map((section) => `${page}/${section}`),
  ]);
  expect(topics.filter((topic) => !isThere(currentTopic(topic)))).toEqual([]);
});

test.each([
  ["equations/text-with-two-meanings", "1/2x"],
  ["equations/the-unknown", "T_t = T_xx"],
  ["exploring/the-same-waves-in-another-equation", "Keep these waves when switching"],
  ["methods/which-method-serves-which-equation", "fifth order"],
  ["plots/the-main-stage", "The arrows at the corner"],
  ["scenarios/conserved-quantities", "trapezoid rule"],
  ["scenarios/csv-profiles", "the columns headed x and u"],
  ["scenarios/fitting-a-collision", "2.5 times longer"],
  ["scenarios/limits", "262,144"],
  ["scenarios/the-start", "natural cubic spline"],
  ["teaching/hands-on", "drag the handle"],
  ["teaching/the-collision-measured", "phase shift"],
  ["teaching/your-own", "Add this view as a step"],
])("the old address %s leads to the text about “%s”", (topic, words) => {
  const [page, section] = currentTopic(topic).split("/");
  const text = section
    ? pages[page].split(` id="help-${section}"`)[1].split(/<h\d/)[0]
    : pages[page];
  expect(text).toContain(words);
});

test("the README lists every page, and its links lead to a page and a heading", () => {
  const topics = [...readFileSync("README.md", "utf8").matchAll(/\(docs\/(\S+)\.md#?(\S*?)\)/g)];
  expect(new Set(topics.map(([, page]) => page))).toEqual(new Set(Object.keys(pages)));
  expect(topics.filter(([, page, section]) => !isThere(`${page}/${section}`))).toEqual([]);
});

test("links stay within the help or go to the web, and other files are only named", () => {
  const html = renderPage(
    "here",
    "[a](#top) [b](other.md) [c](../LICENSE) [d](https://example.org/) ![e](e.png)",
  );
  expect(html.trim()).toBe(
    '<p><a href="#help/here/top">a</a> <a href="#help/other">b</a> c <a href="https://example.org/">d</a> </p>',
  );
});
