import { expect, test } from "vitest";
import { run } from "../../../../support/runs";

// Differences close their ends with an added u_xx = 0 too, and so had the same fault.
test.each(["cubic-collocation", "differences"])(
  "%s keeps second order for KdV with u_xx given at one end",
  (method) => {
    const [coarse, fine] = [40, 80].map(
      (intervals) =>
        run({
          equation: "kdv",
          domain: [-3, 3],
          boundary: { left: { u: "exact" }, right: { u: "exact", u_xx: "exact" } },
          exact: "0.5*sech((x - t)/2)^2",
          initial: "0.5*sech(x/2)^2",
          end: 1,
          method,
          intervals,
          step: 0.4 / intervals,
        }).last.Linf!,
    );
    expect(Math.log2(coarse / fine)).toBeCloseTo(2, 0);
  },
);
