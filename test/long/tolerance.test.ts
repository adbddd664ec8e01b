import { expect, test } from "vitest";
import { boundedProblems, errorOverTolerance, smoothProblems } from "../support/smooth-problems";

test.each(smoothProblems)(
  "auto keeps within ten times each tolerance from 1e-3 to 1e-10 on $name",
  (problem) => {
    const ratios = [1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9, 1e-10].map(
      errorOverTolerance(problem),
    );
    console.log(
      `${problem.name}: error / (tolerance × max|u|) is at most ${Math.max(...ratios).toFixed(2)}`,
    );
    expect(Math.max(...ratios)).toBeLessThan(10);
  },
);

test.each(boundedProblems)(
  "auto keeps within ten times each tolerance from 1e-3 to 1e-8 on $name",
  (problem) => {
    const ratios = [1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8].map(errorOverTolerance(problem));
    console.log(
      `${problem.name}: error / (tolerance × max|u|) is at most ${Math.max(...ratios).toFixed(2)}`,
    );
    expect(Math.max(...ratios)).toBeLessThan(10);
  },
);
