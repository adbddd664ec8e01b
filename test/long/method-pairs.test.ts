import { describe, expect, test } from "vitest";
import { methods } from "../../src/core/methods/registry";
import { prepare } from "../../src/core/scenario/prepare";
import { spellOut } from "../../src/core/scenario/spell-out";
import type { Solution } from "../../src/core/space/space";
import { wholeRun } from "../../src/core/studies/whole-run";
import { scalarEntries } from "../support/entries";
import { distance, largest, refusalOf, run, type Fields } from "../support/runs";

const secondOrder = ["rlw", "mrlw", "grlw", "bbm-burgers", "ew", "mew", "gew", "oskolkov"];
const regularised = [
  ...secondOrder,
  "rosenau",
  "rosenau-quintic",
  "rosenau-burgers",
  "rosenau-rlw",
];
const thirdOrder = [...secondOrder, "kdv", "mkdv", "gkdv", "gardner", "kdv-burgers"];
const fourthOrder = [...new Set([...thirdOrder, ...regularised, "rosenau-kdv", "rosenau-kdv-rlw"])];
const all = scalarEntries.map(({ name }) => name);

/** The equations that each method is promised to serve. */
const promised: Record<string, string[]> = {
  fourier: all,
  differences: all,
  splines: fourthOrder,
  "fourier-etdrk4": all,
  "fourier-adams": regularised,
  "split-step": all,
  leapfrog: fourthOrder.filter((name) => !/burgers|oskolkov/.test(name)),
  "cubic-collocation": fourthOrder,
  rbf: fourthOrder,
  "differences-midpoint": all,
  "differences-three-level": regularised,
  "quintic-collocation": fourthOrder,
  "septic-collocation": all,
  "trig-quartic-collocation": secondOrder,
  "trig-quintic-collocation": [...thirdOrder, "kawahara", "gardner-kawahara"],
  "cubic-hermite": secondOrder,
  "heptic-hermite": fourthOrder,
  "quadratic-galerkin": fourthOrder,
  "lumped-galerkin": fourthOrder,
  "petrov-galerkin": thirdOrder,
  "quintic-galerkin": all,
  "discontinuous-galerkin": regularised,
};

const needsPeriodic = (method: string, equation: string) =>
  method === "leapfrog"
    ? thirdOrder.includes(equation) && !secondOrder.includes(equation)
    : /^fourier|split-step/.test(method);

/** The final state, which any grid can sample. */
function solve(fields: Fields) {
  const plan = prepare(spellOut({ version: 1, ...fields }));
  return wholeRun(plan, [plan.problem.end]).snapshots[0].solution;
}

describe.each(scalarEntries)(
  "on the first part of the scene of $name",
  ({ name: equation, scene }) => {
    describe.each(["periodic", { left: {}, right: {} }] as const)(
      "with the ends %j",
      (boundary) => {
        // Room on both sides keeps the tails off the fixed ends.
        const room = boundary === "periodic" ? 0 : (scene.domain[1] - scene.domain[0]) / 8;
        const fields: Fields = {
          equation,
          boundary,
          domain: [scene.domain[0] - room, scene.domain[1] + room],
          // gKdV's scene is long for the time scale of its tall wave, which the steps below must follow.
          end: scene.end / (equation === "gkdv" ? 33 : 25),
        };
        let reference: Solution | undefined;

        test.each(methods.slice(1))(
          "$name converges to auto's answer, or is refused with a reason",
          ({ name }) => {
            // Backward Euler, the default here, would hide the error in space behind its own.
            const method =
              name === "discontinuous-galerkin" ? { name, time: "crank-nicolson" as const } : name;
            // ETDRK4 shows its order only once a step follows the turning of the waves' own modes.
            // Leapfrog and split-step are stable only with steps that suit the grid, which they choose.
            const step = ["leapfrog", "split-step"].includes(name)
              ? undefined
              : Number(fields.end) / (["fourier", "fourier-etdrk4"].includes(name) ? 160 : 40);
            // With both u_xxxxt and u_xxxxx this method is unstable at fixed ends on a fine grid, and must say so.
            if (
              name === "trig-quintic-collocation" &&
              equation === "rosenau-kawahara" &&
              boundary !== "periodic"
            ) {
              expect(run({ ...fields, method, step }).codes).toContain("breakdown");
              return;
            }
            let chosen;
            try {
              chosen = solve({ ...fields, method, step });
            } catch {
              expect(refusalOf(() => run({ ...fields, method })).message).toMatch(
                /^The method \S+ (needs|takes|does not take|is explicit)/,
              );
              expect(
                promised[name].includes(equation) &&
                  (boundary === "periodic" || !needsPeriodic(name, equation)),
              ).toBe(false);
              return;
            }
            const { intervals } = chosen.space.grid;
            const coarse = solve({
              ...fields,
              method,
              intervals: 2 * Math.round(intervals / 4) + 1,
              step: step && 2 * step,
            });
            const [coarseError, error] = [coarse, chosen].map(({ space, state }) => {
              reference ??= solve({ ...fields, tolerance: 1e-5 });
              const truth = reference.space.sample(reference.state, space.grid, 0);
              return distance(space.sample(state, space.grid, 0), truth) / largest(truth);
            });
            expect(error).toBeLessThan(Math.max(coarseError / 1.7, 1e-4));
            expect(error).toBeLessThan(0.01);
          },
        );
      },
    );
  },
);

test.each(methods.slice(1).filter(({ name }) => name !== "discontinuous-galerkin"))(
  "$name picks a grid and a step that carry a whole collision to 1%, without a warning",
  ({ name: method }) => {
    const { x, last, warnings } = run({ equation: "mew", method });
    const truth = run({ equation: "mew", intervals: x.length }).last.u;
    expect(warnings).toEqual([]);
    expect(distance(last.u, truth) / largest(truth)).toBeLessThan(0.01);
  },
);
