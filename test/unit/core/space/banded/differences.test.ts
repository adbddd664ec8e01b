import { expect, test } from "vitest";
import { h, hump, step, sum } from "../../../../support/discrete-energies";
import { run } from "../../../../support/runs";

const hinged = { left: { u: 0, u_xx: 0 }, right: { u: 0, u_xx: 0 } };

/** h Σ (u² + (D₂u)²); hinged ends add nothing. */
const energy = (u: number[], isBounded: boolean) =>
  sum(u, (at, j) =>
    isBounded && j % (u.length - 1) === 0
      ? 0
      : at(0) ** 2 + ((at(-1) - 2 * at(0) + at(1)) / h ** 2) ** 2,
  );

test.each(["periodic", hinged] as const)(
  "the midpoint differences keep their energy to round-off with %j",
  (boundary) => {
    const { frames } = run({ ...hump, boundary, method: "differences-midpoint" });
    const [before, after] = frames.map(({ u }) => energy(u, boundary !== "periodic"));
    expect(after / before).toBeCloseTo(1, 11);
  },
);

test.each(["periodic", hinged] as const)(
  "the three-level differences keep their two-level energy to round-off with %j",
  (boundary) => {
    const { frames } = run({ ...hump, boundary, method: "differences-three-level" }, [
      0,
      step,
      20 - step,
      20,
    ]);
    const [before, after] = [0, 2].map((n) => {
      const [old, next] = [frames[n].u, frames[n + 1].u];
      const cross = sum(old, (at, j) => ((at(1) - at(-1)) / (2 * h)) * next[j]);
      return (
        (energy(old, boundary !== "periodic") + energy(next, boundary !== "periodic")) / 2 +
        step * cross
      );
    });
    expect(after / before).toBeCloseTo(1, 11);
    expect(
      Math.abs(
        energy(frames[3].u, boundary !== "periodic") /
          energy(frames[0].u, boundary !== "periodic") -
          1,
      ),
    ).toBeGreaterThan(1e-6);
  },
);

test("with damping, the midpoint differences lose exactly what Zheng and Hu's law says", () => {
  const { frames } = run(
    {
      ...hump,
      equation: "rosenau-burgers",
      parameters: { alpha: 0.5 },
      boundary: hinged,
      method: "differences-midpoint",
    },
    [10, 10 + step],
  );
  const mean = frames[0].u.map((u, j) => (u + frames[1].u[j]) / 2);
  const loss = 2 * 0.5 * step * sum(mean, (at) => ((at(1) - at(0)) / h) ** 2);
  expect(energy(frames[0].u, true) - energy(frames[1].u, true)).toBeCloseTo(loss, 11);
});
