import { expect, test } from "vitest";
import { catalogue } from "../../src/core/equations/catalogue/catalogue";
import { mark } from "../../src/core/homework/mark";
import { handInsInText } from "../../src/core/homework/read-hand-ins";
import { parseScenarioText } from "../../src/core/scenario/saved/scenario-file";
import { studyKinds } from "../../src/core/studies/settings";
import { frozen, frozenHandIns, resultOf } from "../support/frozen";
import { largest } from "../support/runs";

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

test.each(frozenHandIns)(
  "the version-1 $name opens whole, and gets its score",
  ({ text, holds, markedWith, result }) => {
    const received = handInsInText("", text);
    expect(received).toMatchObject([holds]);
    const { students } = mark(parseScenarioText(markedWith).place.lesson, received);
    expect(students).toMatchObject([{ score: result[0], notes: [] }]);
  },
);

test("every scene and every kind of study has a frozen link", () => {
  const names = [
    ...catalogue.map(({ name }) => `link to the scene ${name}`),
    ...studyKinds.map((kind) => `link to a study of the kind ${kind}`),
  ];
  expect(frozen.map(({ name }) => name)).toEqual(expect.arrayContaining(names));
});
