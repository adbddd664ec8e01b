import { existsSync, readdirSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { expect, test } from "vitest";

const ADVICE =
  "test/unit/A/B.test.ts must test src/A/B.ts or .tsx, and test/unit/scripts/B.test.ts must test scripts/B.js. " +
  "Move each file below to the path of its source. A test with no one source goes in test/product, and shared set-up in test/support";

function hasSource(path: string) {
  const stem = /^(.+)\.test\.ts$/.exec(path)?.[1];
  if (!stem) return false;
  const sources = stem.startsWith(`scripts${sep}`)
    ? [`${stem}.js`]
    : [`src/${stem}.ts`, `src/${stem}.tsx`];
  return sources.some((source) => existsSync(source));
}

test("every unit test lies at the path of the source that it tests", () => {
  const paths = readdirSync("test/unit", { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && !entry.name.startsWith("."))
    .map((entry) => relative("test/unit", join(entry.parentPath, entry.name)));
  expect(paths).not.toEqual([]);
  expect(
    paths.filter((path) => !hasSource(path)),
    ADVICE,
  ).toEqual([]);
});
