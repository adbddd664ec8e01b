import { expect, test } from "vitest";
import { catalogue } from "../../../../../src/core/equations/catalogue/catalogue";
import { encodeLink } from "../../../../../src/core/scenario/saved/link";
import { prepare } from "../../../../../src/core/scenario/prepare";
import { spellOut } from "../../../../../src/core/scenario/spell-out";
import { scalarEntries } from "../../../../support/entries";
import { run } from "../../../../support/runs";

const names =
  `kdv mkdv gkdv gardner kdv-burgers extended-kdv kawahara gardner-kawahara rlw mrlw grlw bbm-burgers ew mew gew
  oskolkov rosenau rosenau-quintic rosenau-burgers rosenau-rlw rosenau-kdv rosenau-kdv-rlw
  nls sine-gordon phi4 bbm-bbm serre-green-naghdi boussinesq improved-boussinesq srlw
  benjamin-ono whitham rosenau-kawahara`.split(/\s+/);
const withoutCollision = [
  "kdv-burgers",
  "bbm-burgers",
  "oskolkov",
  "rosenau-burgers",
  "extended-kdv",
  "gardner-kawahara",
  "rosenau-quintic",
];

test("the catalogue has the 33 equations, with the four families that it is for at their head", () => {
  expect(catalogue.map(({ name }) => name)).toEqual(names);
});

test.each(withoutCollision)(
  "the opening scene of %s runs without a warning or a note",
  (equation) => {
    const { warnings, notes, last } = run({ equation });
    expect([...warnings, ...notes]).toEqual([]);
    expect(last.peaks.length).toBeGreaterThan(0);
  },
);

test.each(scalarEntries.map(({ name }) => name).filter((name) => !withoutCollision.includes(name)))(
  "in the scene of %s the waves meet and part, without a warning",
  (equation) => {
    const { warnings, notes, frames, x } = run({ equation, intervals: 1000 });
    expect([...warnings, ...notes]).toEqual([]);
    const [before, after] = frames.map(({ peaks }) =>
      peaks.toSorted((a, b) => b.height - a.height),
    );
    expect(before[0].height / before[1].height).toBeGreaterThan(1.99);
    expect(before[0].x).toBeLessThan(before[1].x);
    expect(after[0].x).toBeGreaterThan(after[1].x);
    expect(after[1].height / before[1].height).toBeGreaterThan(0.9);
    const between = frames[1].u.filter((_, i) => x[i] > after[1].x && x[i] < after[0].x);
    expect(Math.min(...between)).toBeLessThan(0.02 * after[1].height);
  },
);

test.each(names)("the link to the scene of %s is at most 600 characters", (equation) => {
  const view = { time: 12.3456789012, speed: 0.25, loop: false, panel: "invariants" };
  expect(
    encodeLink({ scenario: spellOut({ version: 1, equation }), view }).length,
  ).toBeLessThanOrEqual(600);
});

test.each(catalogue)(
  "the scene of $name has its waves at both ends of each slider",
  ({ name, parameters }) => {
    for (const [key, { min, max }] of Object.entries(parameters)) {
      for (const value of [min, max]) {
        const scenario = spellOut({ version: 1, equation: name, parameters: { [key]: value } });
        // Gardner's tallest wave has height ε/|γ|, which the scene is just below.
        if (name === "gardner" && key === "eps" && value < 6)
          expect(() => prepare(scenario)).toThrow(/between 0 and/);
        else
          expect(prepare(scenario).waves, `${key} = ${value}`).toHaveLength(
            scenario.initial.waves?.length ?? 0,
          );
      }
    }
  },
);
