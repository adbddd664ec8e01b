import { expect, test } from "vitest";
import { needsAllControls } from "../../../../../src/app/state/link/needs-controls";
import { firstScenes } from "../../../../../src/app/state/scenario/first-scenes";
import { catalogue } from "../../../../../src/core/equations/catalogue/catalogue";
import { decodeLink, encodeLink } from "../../../../../src/core/scenario/saved/link";
import { spellOut } from "../../../../../src/core/scenario/spell-out";

const needs = (fields, view = {}) =>
  needsAllControls(
    decodeLink(
      `#${encodeLink({ scenario: spellOut({ version: 1, equation: "kdv", ...fields }), view })}`,
    ),
  );

test("no opening scene and no first scene needs more than the first controls", () => {
  const scenes = [
    ...catalogue.map(({ name }) => ({ equation: name })),
    ...firstScenes().map(({ scenario }) => scenario),
  ];
  expect(scenes.filter((fields) => needs(fields))).toEqual([]);
});

test.each([
  [
    { parameters: { mu: 2 }, method: "fourier-etdrk4" },
    { time: 3, speed: 1, loop: true },
  ],
  [{ initial: { waves: [{ height: 1, at: 0 }] } }, { panel: "collision", ghosts: true }],
  [
    {
      equation: "kdv-burgers",
      initial: {
        points: [
          [-9, 0],
          [0, 1],
          [9, 0],
        ],
      },
    },
    {},
  ],
])("nor does what those controls can make: %o", (fields, view) => {
  expect(needs(fields, view)).toBe(false);
});

test.each([
  [{ equation: "u_t + u_x = 0", domain: [0, 1], end: 1, initial: "sin(2*pi*x)" }, {}],
  [{ initial: "sech(x)" }, {}],
  [{ domain: [-40, 40] }, {}],
  [{ end: 3 }, {}],
  [{ tolerance: 1e-8 }, {}],
  [{ intervals: 256 }, {}],
  [{ method: { name: "quintic-galerkin", time: "rk4" } }, {}],
  [{ equation: "bbm-bbm", boundary: "walls" }, {}],
  [{ gauges: [0] }, {}],
  [{}, { panel: "spectrum" }],
  [{}, { follow: 0 }],
  [{}, { speed: 2 }],
  [{}, { magnify: 100 }],
  [{}, { stage: "diagram" }],
])("%o seen as %o needs them all", (fields, view) => {
  expect(needs(fields, view)).toBe(true);
});
