import { expect, test } from "vitest";
import { catalogue } from "../../src/core/equations/catalogue/catalogue";
import { againstLargerDomain } from "../support/open-ends";
import { distance, run } from "../support/runs";

/** How many times its own length each scene runs, and how many times as long a domain keeps its waves from coming round. */
const USUAL = [3, 7];
const SPECIAL = {
  kdv: [5, 9],
  nls: [2, 3],
  "serre-green-naghdi": [2, 3],
  "improved-boussinesq": [2, 3],
  whitham: [0.4, 5],
  phi4: [3, 7],
  kawahara: [3, 25],
  gkdv: [1.6, 13],
};

const scenes = catalogue.filter(({ name }) => name !== "benjamin-ono");

test.each(scenes)("less than 1e-4 of the waves of $name comes back", ({ name, scene }) => {
  const [longer, copies] = SPECIAL[name] ?? USUAL;
  const { domain, initial, end } = scene;
  const fields = { equation: name, domain, initial, end: longer * end, tolerance: 1e-5 };
  const { open, returned } = againstLargerDomain(fields, copies);
  expect(open.warnings).toEqual([]);
  expect(returned).toBeLessThan(1e-4);
});

// On a periodic domain of length L its tails meet, and move it by a multiple of 1/L², so no such run is a reference.
test("Benjamin-Ono's soliton leaves as it does on the whole line", () => {
  const initial = { waves: [{ height: 1, at: 5 }] };
  const fields = {
    equation: "benjamin-ono",
    domain: [-50, 50],
    boundary: "open",
    end: 600,
    initial,
  };
  const { x, frames, warnings } = run(fields, [100, 200, 300, 600]);
  expect(warnings).toEqual([]);
  for (const { t, u } of frames)
    expect(
      distance(
        u,
        x.map((own) => 1 / (1 + ((own - 5 - t / 4) / 4) ** 2)),
      ),
    ).toBeLessThan(1e-4);
});

test("where long waves do come back, the check says so and claims no more digits than hold", () => {
  const { frames, warnings, verdict } = run(
    {
      equation: "u_tt = u_xx",
      domain: [-6, 6],
      boundary: "open",
      end: 400,
      // The faint spike needs a fine grid, which leaves room for only short margins.
      initial: "exp(-x^2) + 1e-5*exp(-400*x^2)",
      exact: "(exp(-(x - t)^2) + exp(-(x + t)^2))/2",
      tolerance: 1e-3,
    },
    Array.from({ length: 41 }, (_, n) => 10 * n),
    true,
  );
  const error = Math.max(...frames.map(({ Linf }) => Linf));
  expect(error).toBeGreaterThan(1e-3);
  expect(warnings).toEqual([
    { code: "touches-boundary", message: expect.stringContaining("comes back through the open") },
  ]);
  expect(10 ** -Number(/good to (\d)/.exec(verdict)[1])).toBeGreaterThan(error);
});
