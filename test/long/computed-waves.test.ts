import { expect, test } from "vitest";
import { distanceToShare } from "../../src/core/equations/waves/wave";
import { prepare } from "../../src/core/scenario/prepare";
import { spellOut } from "../../src/core/scenario/spell-out";
import { distance, run, type Fields } from "../support/runs";

const families = ["kawahara", "rosenau", "rosenau-rlw", "rosenau-kdv", "rosenau-kdv-rlw"];
const sceneWaves = families.flatMap((equation) =>
  spellOut({ version: 1, equation }).initial.waves!.map(
    ({ height }) => [equation, { height }, {}] as const,
  ),
);

test.each([
  ...sceneWaves,
  ["kawahara", { speed: 1 }, { mu: -1 }],
  ["kawahara", { height: 0.05 }, {}],
  ["rosenau", { speed: 1.02 }, {}],
  ["rosenau", { speed: 10 }, {}],
  ["rosenau", { height: -1 }, { p: 3 }],
  ["rosenau", { height: 1 }, { p: 5 }],
  ["rosenau", { speed: -1 }, {}],
  ["rosenau-burgers", { speed: 1.5 }, { alpha: 0 }],
  ["rosenau-kdv", { speed: 2 }, { p: 3 }],
  ["gardner-kawahara", { height: 0.2 }, { beta: -0.001 }],
  ["u_t + u_xxxxt + u_x + u u_x + u^2 u_x", { speed: 2 }, {}],
  ["u_t + u u_x + u^3 u_x + u_xxx", { height: 1 }, {}],
  ["u_t + u u_x + u_xxx - u_xxxxx + u_xxxxxxx", { height: 1 }, {}],
  ["u_t + u u_x + u_xxx - u_xxxxx + (u u_xx + u_x^2/2)_x/5", { speed: 0.5 }, {}],
] as const)(
  "the computed wave of %s with %j and %j keeps its shape to 1e-6 over 20 widths",
  (equation, size, parameters) => {
    const fields: Fields = { equation, parameters, initial: { waves: [{ ...size, at: 0 }] } };
    const [{ wave }] = prepare(
      spellOut({ version: 1, ...fields, domain: [-100, 100], end: 1 }),
    ).waves;
    // A periodic domain of whole widths, crossed a whole number of times, brings the wave back onto its start.
    const way = 20 * 2 * distanceToShare(wave, 0.5);
    const length = way * Math.ceil(wave.reach / way);
    const { frames, warnings } = run({
      ...fields,
      domain: [-length / 2, length / 2],
      end: length / Math.abs(wave.speed),
      tolerance: 1e-9,
    });
    const change = distance(frames[0].u, frames[1].u) / Math.abs(wave.height);
    console.log(
      `${equation} ${JSON.stringify(size)}: changes by ${change.toExponential(1)} of its height`,
    );
    expect(warnings).toEqual([]);
    expect(change).toBeLessThan(1e-6);
  },
);
