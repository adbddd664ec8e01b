import { expect, test } from "vitest";
import { catalogue } from "../../src/core/equations/catalogue/catalogue";
import { scalarEntries } from "../support/entries";
import { run } from "../support/runs";

const integrable = ["nls", "sine-gordon", "boussinesq", "benjamin-ono"];

test.each(catalogue.filter((entry) => !scalarEntries.includes(entry)).map(({ name }) => name))(
  "the scene of %s measures its collision, without a warning or a note",
  (equation) => {
    const { warnings, notes, collision } = run({ equation });
    expect([...warnings, ...notes]).toEqual([]);
    expect(collision?.outcome).toBe(equation === "phi4" ? "bounced" : "passed");
    expect(collision?.meetings).toHaveLength(equation === "phi4" ? 2 : 1);
    for (const { shift, theoreticalShift } of collision!.waves) {
      expect(theoreticalShift !== undefined).toBe(integrable.includes(equation));
      if (theoreticalShift !== undefined)
        expect(Math.abs(shift - theoreticalShift)).toBeLessThan(1e-3);
    }
  },
);
