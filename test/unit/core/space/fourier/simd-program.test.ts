import { expect, test } from "vitest";
import { createSimd } from "../../../../../src/core/numerics/simd";
import { words } from "../../../../../src/core/numerics/simd-functions";
import { INSTRUCTION_WORDS, SimdProgram } from "../../../../../src/core/space/fourier/simd-program";
import { largest } from "../../../../support/runs";

test.each(["sin", "cos"] as const)("the kernel's %s is good to round-off", (name) => {
  const given = [
    ...Array.from({ length: 2000 }, (_, i) => Math.sin(i * i) * 10 ** (6 - i / 200)),
    ...Array.from({ length: 44 }, (_, i) => ((i - 22) * Math.PI) / 2),
  ];
  const strange = [1e300, -1e17, Infinity, NaN];
  const found = kernelCall(name, Float64Array.from([...given, ...strange]));
  const errors = given.map((x, i) => Math.abs(found[i] - Math[name](x)) / Math.abs(Math[name](x)));
  expect(largest(errors.filter((error) => !Number.isNaN(error)))).toBeLessThan(2 * Number.EPSILON);
  expect(Array.from(found.slice(given.length), (value) => Math.abs(value) <= 1)).toEqual([
    true,
    true,
    false,
    false,
  ]);
});

/** A function of values, by a program of that one call. */
function kernelCall(name: "sin" | "cos", values: Float64Array) {
  const { length } = values;
  const known = { slot: 0, holds: "values", isSteady: true, write() {} } as const;
  const call = { kind: "call", name, operand: { kind: "name", name: "x" } } as const;
  const program = new SimdProgram(
    {
      ...{
        size: 0,
        points: length,
        ownPoints: length,
        inputs: 0,
        outputs: 0,
        modeSlots: 0,
        valueSlots: 2,
      },
      shared: [],
      known: [known],
      instructions: [{ kind: "call", into: 1, from: 0, call }],
    },
    [],
    false,
  );
  const { simd, arrays } = createSimd([INSTRUCTION_WORDS, length, length])!;
  const [code, from, into] = arrays;
  from.set(values);
  program.encode(words(code), (buffer) => (buffer === program.bufferOf(known) ? from : into));
  simd.planPrograms(0, 8 * length, 8 * length);
  simd.runProgram(code.byteOffset, 0, 0);
  return into;
}
