import { expect, test, vi } from "vitest";
import { catalogue } from "../../../../../src/core/equations/catalogue/catalogue";
import { spellOut } from "../../../../../src/core/scenario/spell-out";
import { variableFor, variablesOf } from "../../../../../src/core/studies/sweep/axes";
import { valueOf } from "../../../../../src/app/state/scenario/derived";

vi.stubGlobal("matchMedia", () => ({ matches: false }));
const { sliderRange, sliderValue, wavesWith } =
  await import("../../../../../src/app/screens/simulate/chosen-sliders");
vi.unstubAllGlobals();

test.each(catalogue)("every slider of the scene $name has its value in its range", ({ name }) => {
  const scenario = spellOut({ version: 1, equation: name });
  for (const variable of variablesOf(scenario)) {
    if (variable.name.startsWith("parameters.")) continue;
    const now = valueOf(scenario, sliderValue(variable, scenario, []));
    const { min, max } = sliderRange(variable.name, scenario, now);
    expect(min, variable.name).toBeLessThan(max);
    expect(min <= (now ?? min) && (now ?? max) <= max, variable.name).toBe(true);
  }
});

test("a slider shows the true value where a sweep starts from a typical one", () => {
  const waves = [
    { height: 2, at: -9 },
    { speed: 1, at: 0 },
  ];
  const scenario = spellOut({ version: 1, equation: "kdv", initial: { waves } });
  const motions = [
    { height: 2, speed: 4 },
    { height: 0.5, speed: 1 },
  ];
  const shown = ["waves.ratio", "waves.1.height", "step", "intervals"].map((vary) =>
    sliderValue(variableFor(scenario, { vary }), scenario, motions),
  );
  expect(shown).toEqual([4, 0.5, undefined, undefined]);
});

test("the ratio of heights can be set once the first wave is given by its speed, but not to 0", () => {
  const waves = [
    { height: 2, at: -9 },
    { height: 1, at: 0 },
  ];
  const first = spellOut({ version: 1, equation: "kdv", initial: { waves } });
  const ratio = variableFor(first, { vary: "waves.ratio" });
  const scenario = variableFor(first, { vary: "waves.0.speed" }).set(first, 6);
  const motions = [{ height: 3, speed: 6 }];
  expect(wavesWith(ratio, scenario, motions, 4)?.[1]).toEqual({ height: 0.75, at: 0 });
  expect(wavesWith(ratio, scenario, motions, 0)).toBeUndefined();
});
