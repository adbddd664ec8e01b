import { expect, test } from "vitest";
import { studied } from "../../../../support/studies";

test("a convergence study does not blame what a finer run cancels, when it is measured against one", () => {
  const { notes } = studied({
    study: { kind: "convergence", refine: "step", against: "finer", levels: 3 },
    scenario: {
      ...{ equation: "u_t + u_xxx = 0", initial: "sin(x)", domain: [0, "2*pi"], end: 1 },
      ...{ method: "fourier-etdrk4", intervals: 16, step: 0.01 },
    },
  });
  // The rule is exact for a linear equation, so only round-off is left.
  expect(notes.at(-1)).toMatch(/fell little or grew. The cause may be round-off[^.]*\.$/);
});
