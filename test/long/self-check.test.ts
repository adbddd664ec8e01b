import { expect, test } from "vitest";
import { catalogue } from "../../src/core/equations/catalogue/catalogue";
import { unlessRefused } from "../../src/core/errors";
import { methods } from "../../src/core/methods/registry";
import { largest, run } from "../support/runs";

const exact = { u: "exact", u_x: "exact" };
const one = (height, at = 0) => ({ waves: [{ height, at }] });
const problems = [
  { equation: "mew", domain: [-30, 30], initial: one(1), end: 2 },
  { equation: "kdv", domain: [-30, 30], initial: one(0.5), end: 1 },
  {
    equation: "rlw",
    domain: [-8, 12],
    initial: one(3),
    end: 1,
    boundary: { left: exact, right: exact },
  },
  {
    equation: "rosenau-quintic",
    domain: [-6, 8],
    initial: "sech(x)",
    exact: "sech(x - t)",
    end: 0.5,
    boundary: { left: exact, right: exact },
  },
];
const resolutions = [
  { intervals: 61, step: 0.1, tolerance: 1e-3 },
  { intervals: 161, step: 0.02, tolerance: 1e-5 },
  { intervals: 401, step: 0.002, tolerance: 1e-8 },
];

test.each(methods)(
  "the estimate for $name is within a factor 3 of the true error",
  ({ name: method }) => {
    const ratios = problems.flatMap((problem) =>
      resolutions.flatMap((resolution) => {
        const fields = {
          ...problem,
          ...resolution,
          method,
          ...(method === "auto" && { step: undefined }),
        };
        const result = unlessRefused(() => run(fields, undefined, true));
        if (!result) return [];
        const { last, errorEstimate, verdict, stoppedAt } = result;
        const share = last.Linf / largest(result.frames[0].u);
        if (stoppedAt !== undefined || share > 0.11) expect(verdict).toMatch(/^unreliable/);
        return stoppedAt === undefined && share > 1e-10 && share < 0.1
          ? [errorEstimate / last.Linf]
          : [];
      }),
    );
    console.log(
      `${method}: estimate / error is from ${Math.min(...ratios).toFixed(3)} to ${Math.max(...ratios).toFixed(3)} in ${ratios.length} runs`,
    );
    expect(ratios.length).toBeGreaterThan(1);
    expect(ratios.filter((ratio) => !(ratio > 1 / 3 && ratio < 3))).toEqual([]);
  },
);

test.each(catalogue)(
  "the scene of $name checks as good to five digits or more, with no warning",
  ({ name: equation }) => {
    const { verdict, warnings } = run({ equation }, undefined, true);
    expect(verdict).toMatch(/^good to [5-9] digits|round-off/);
    expect(warnings).toEqual([]);
  },
);
