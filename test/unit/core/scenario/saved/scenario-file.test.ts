import { describe, expect, test } from "vitest";
import {
  holdsScenario,
  parseScenarioText,
} from "../../../../../src/core/scenario/saved/scenario-file";
import { spellOut } from "../../../../../src/core/scenario/spell-out";
import { variableFor } from "../../../../../src/core/studies/sweep/axes";
import { refusalOf } from "../../../../support/runs";

const FENCE = "```";

describe("a scenario's text", () => {
  const fields = '"version": 1, "equation": "kdv", "title": "a//b, ] /* c */", "domain": [0, 9]';

  test.each([
    ["comments", `// KdV\n{ /* "end": 3, */ ${fields} // it's "short"\n}`],
    ["trailing commas", `{${fields.replace("9]", "9,]")}, // last\r\n}`],
    ["a fence", `${FENCE}json\n{${fields}}\n${FENCE}`],
    [
      "a fence among prose and code",
      `# Notes\r\n\r\n${FENCE}sh\r\nls\r\n${FENCE}\r\nTry:\r\n~~~\r\n{${fields},}\r\n~~~\r\nDone.`,
    ],
    ["its version in quotes", `{${fields.replace("1", '"1"')}}`],
  ])("is read with %s", (_, text) => {
    expect(holdsScenario(text)).toBe(true);
    expect(parseScenarioText(text).scenario).toEqual(spellOut(JSON.parse(`{${fields}}`)));
  });

  test.each([
    ['{"version": "2", "equation": "kdv"}', /newer Wavetank/],
    [`Try:\n${FENCE}\n{"version": 1\n "end": 1}\n${FENCE}`, /line 4, column 2/],
    [`${FENCE}\n{}\n${FENCE}\n${FENCE}\n{}\n${FENCE}`, /several fenced blocks/],
    [String.raw`{"equation": "\partial_t u"}`, /each backslash twice/],
    ["{'version': 1}", /straight double quotes/],
    ["{ # KdV\n}", /comment with \/\//],
    [
      '{"version": 1, "equation": "kdv", "parameters": {"μ": 1, "mu": 2}}',
      /"μ" and "mu" are one name/,
    ],
  ])("%j is refused with what to write", (text, message) => {
    expect(refusalOf(() => parseScenarioText(text)).message).toMatch(message);
  });

  test("is told from a table in a fence or under a comment", () => {
    expect([`${FENCE}\n0,1\n1,2\n${FENCE}`, "// tank\n0,1\n1,2"].map(holdsScenario)).toEqual([
      false,
      false,
    ]);
  });

  test("of a study may have its version in quotes, and vary a Greek parameter", () => {
    const { scenario } = parseScenarioText(
      '{"version": "1", "study": {"kind": "sweep"}, "scenario": {"equation": "kdv", "parameters": {"ε": 3}}}',
    );
    const axis = { vary: "ε", from: 1, to: 2, count: 2, log: false };
    expect(variableFor(scenario, axis).get(scenario)).toBe(3);
  });
});

describe("a scenario file", () => {
  test.each([
    ['{"version": 1\n "equation": "kdv"}', /comma expected at line 2, column 2/],
    ['{"version": 1, "end": 1, "end": 2}', /"end" is given a second time/],
    ["[".repeat(100_000), /nested/],
    [" ", /empty/],
    ["[]", /must be a JSON object/],
  ])("that is not a scenario is refused with the cause (%#)", (bad, message) => {
    expect(refusalOf(() => parseScenarioText(bad)).message).toMatch(message);
  });
});
