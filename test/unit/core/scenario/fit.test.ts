import { expect, test } from "vitest";
import { spellOut } from "../../../../src/core/scenario/spell-out";
import { fitBoth, solitonShifts, speltKdv, waves, within } from "../../../support/collisions";
import { refusalOf, run } from "../../../support/runs";

const held = { left: { u: 0 }, right: { u: 0 } };

test.each([
  ["the end alone", { end: "fit", initial: waves([2, -22], [1, -7]) }],
  ["the end, where the faster wave is ahead", { end: "fit", initial: waves([2, 15], [1, -7]) }],
  ["the domain alone", { domain: "fit", end: 40, initial: waves([2, 100], [1, 115]) }],
  ["both, with the faster wave ahead", { ...fitBoth, initial: waves([2, 0], [1, -20]) }],
  ["both, and one place", { ...fitBoth, initial: waves([2], [1, 5]) }],
  [
    "both, for waves given by speed",
    { ...fitBoth, initial: { waves: [{ speed: 2 }, { speed: 4 }] } },
  ],
])("a fit of %s gives one meeting with the shifts of theory", (_, fields) => {
  const { collision, codes } = run({ equation: "kdv", ...fields });
  expect(codes).toEqual([]);
  expect(collision).toMatchObject({ verdict: "elastic", meetings: [{ waves: [0, 1] }] });
  expect(collision!.waves.map(({ shift }) => shift)).toEqual(
    solitonShifts("kdv", [2, 1]).map(within(1e-3)),
  );
});

test.each([["periodic"], [held]])(
  "a fit puts waves that travel opposite ways head on, with the boundary %j",
  (boundary) => {
    const { collision, codes } = run({
      equation: "ew",
      ...fitBoth,
      boundary,
      initial: waves([-3], [6]),
    });
    expect(codes).toEqual([]);
    expect(collision!.waves.map(({ before }) => before.speed)).toEqual([2, -1].map(within(1e-4)));
  },
);

test("a spelt-out fit holds numbers, and keeps what was given", () => {
  const scenario = speltKdv({
    ...fitBoth,
    initial: { waves: [{ height: 2 }, { height: 1, at: "pi" }] },
  });
  expect(JSON.stringify(scenario)).not.toContain("fit");
  expect(scenario.initial.waves).toEqual([
    { height: 2, at: expect.any(Number) },
    { height: 1, at: "pi" },
  ]);
  expect(spellOut(scenario)).toEqual(scenario);
});

test("a parameter named fit stays that parameter", () => {
  expect(run({ equation: "kdv", parameters: { fit: 0.5 }, end: "fit" }).last.t).toBe(0.5);
});

test.each([
  [{ ...fitBoth, initial: waves([2]) }, "end", "two or more"],
  [{ domain: "fit", initial: "sech(x)" }, "domain", "two or more"],
  [{ ...fitBoth, initial: waves([1], [1]) }, "end", "same speed"],
  [{ ...fitBoth, boundary: held, initial: waves([2, 9], [1, -9]) }, "end", "move apart"],
  [{ ...fitBoth, initial: waves([2], [-1]) }, "initial.waves.1", "no solitary wave"],
  [{ end: "fit", initial: waves([2, 0], [1]) }, "initial.waves.1.at", 'both "fit"'],
  [{ domain: "fitted" }, "domain", 'or "fit"'],
])("%j is refused with its field and cause", (fields, field, cause) => {
  expect(refusalOf(() => speltKdv(fields))).toMatchObject({
    place: { field },
    message: expect.stringContaining(cause),
  });
});
