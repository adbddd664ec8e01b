import { describe, expect, test } from "vitest";
import { checkLesson, lessonFile } from "../../../../../src/core/scenario/saved/lesson";
import { decodeLink, encodeLink } from "../../../../../src/core/scenario/saved/link";
import { parseScenarioText } from "../../../../../src/core/scenario/saved/scenario-file";
import { lessonNamed } from "../../../../support/lessons";
import { refusalOf } from "../../../../support/runs";

describe("a lecturer's lesson", () => {
  const { title, steps } = lessonNamed("collision");

  test("travels whole in a link", () => {
    const place = { lesson: { title, steps }, step: 2 };
    const link = { scenario: steps[2].scenario, view: {}, place };
    expect(decodeLink(encodeLink(link)).place).toEqual(place);
  });

  test("travels whole in a file", () => {
    const { place } = parseScenarioText(JSON.stringify(lessonFile({ title, steps })));
    expect(place).toEqual({ lesson: { title, steps }, step: 0 });
  });

  test("is refused with the place of its fault", () => {
    expect(refusalOf(() => checkLesson({ title, steps: [] })).message).toContain('"steps"');
    const faulty = { title, steps: [{ scenario: { version: 1, equation: "kvd" } }] };
    expect(refusalOf(() => checkLesson(faulty)).message).toContain("kdv");
  });
});
