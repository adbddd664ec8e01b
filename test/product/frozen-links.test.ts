import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { catalogue } from "../../src/core/equations/catalogue/catalogue";
import { parseScenarioText } from "../../src/core/scenario/saved/scenario-file";
import { studyKinds } from "../../src/core/studies/settings";
import { resultOf } from "../support/frozen";
import { largest } from "../support/runs";

/** Each has the `text` of a link or a file, what it `holds`, and the `result` that it gave when it was frozen. */
const frozen = JSON.parse(readFileSync("test/fixtures/version-1.json", "utf8"));

test.each(frozen)(
  "the version-1 $name opens whole, and gives its result",
  ({ text, holds, result }) => {
    const link = parseScenarioText(text);
    expect(link).toMatchObject(holds);
    const now = resultOf(link);
    expect(now).toHaveLength(result.length);
    // A run may be as far off as its tolerance allows. A study's numbers are of many sizes, so each counts alone.
    const allowed = (value) =>
      link.study ? 1e-3 * Math.abs(value) + 1e-12 : 2e-5 * largest(result);
    expect(result.filter((value, i) => !(Math.abs(now[i] - value) <= allowed(value)))).toEqual([]);
  },
);

test("every scene and every kind of study has a frozen link", () => {
  const names = [
    ...catalogue.map(({ name }) => `link to the scene ${name}`),
    ...studyKinds.map((kind) => `link to a study of the kind ${kind}`),
  ];
  expect(frozen.map(({ name }) => name)).toEqual(expect.arrayContaining(names));
});
