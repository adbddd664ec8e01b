import { expect, test } from "vitest";
import { crest, finished, hashOf, useSite } from "../built/site";

const open = useSite();

/** RLW's wave 3c sech²(k(x − x₀ − (1 + c)t)) with c = 0.1, which keeps its height of 0.3. */
const WAVE = {
  equation: "u_t + u_x + u*u_x - u_xxt = 0",
  domain: [-60, 60],
  initial: { formula: "0.3*sech(sqrt(0.1/1.1)*x/2)^2" },
  end: 1,
};

async function solved(fields: object) {
  const page = await open(hashOf({ ...WAVE, ...fields }));
  await finished(page);
  await page.locator("button.badge:not(.unchecked)").waitFor();
  expect((await crest(page)).height).toBe(0.3);
  const fetched = await Promise.all(
    [page, ...page.workers().filter((one) => one.url().includes("solver-entry"))].map((one) =>
      one.evaluate(() => performance.getEntriesByType("resource").map(({ name }) => name)),
    ),
  );
  return fetched.flat().some((name) => name.includes("/on-demand-"));
}

test.each(["periodic", "walls"])(
  "auto solves a %s problem without the parts that load on demand",
  async (boundary) => {
    const equation = "u_tt - u_xx - (u^2)_xx - u_xxtt = 0";
    const fields = boundary === "walls" ? { equation, end: 0.01 } : {};
    expect(await solved({ ...fields, boundary })).toBe(false);
  },
);

test.each([
  { boundary: { left: { u: 0 }, right: { u: 0 } } },
  { boundary: "open" },
  { method: { name: "fourier", time: "midpoint" } },
  { method: "quintic-collocation" },
  { method: { name: "fourier", time: "gauss4" } },
  { method: { name: "differences", time: "adams" } },
])("a link with %j loads them, and is solved and checked", async (fields) => {
  expect(await solved(fields)).toBe(true);
});
