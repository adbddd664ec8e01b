import binaryen from "assemblyscript/binaryen";
import kernelBytes from "virtual:kernel";
import { afterEach, expect, test, vi } from "vitest";
import { createSimd } from "../../../../src/core/numerics/simd";

afterEach(() => {
  vi.unstubAllGlobals();
  vi.resetModules();
});

/** Instructions as their bytes after the prefix 0xfd, each with another of the same type. */
const FAULTS = {
  "f64x2.add": [
    [0xf0, 1],
    [0xf1, 1],
  ],
  "f64x2.sub": [
    [0xf1, 1],
    [0xf0, 1],
  ],
  "f64x2.mul": [
    [0xf2, 1],
    [0xf0, 1],
  ],
  "f64x2.div": [
    [0xf3, 1],
    [0xf2, 1],
  ],
  "f64x2.abs": [
    [0xec, 1],
    [0xed, 1],
  ],
  "f64x2.neg": [
    [0xed, 1],
    [0xec, 1],
  ],
  "f64x2.sqrt": [
    [0xef, 1],
    [0xec, 1],
  ],
  "f64x2.pmin": [
    [0xf6, 1],
    [0xf7, 1],
  ],
  "f64x2.pmax": [
    [0xf7, 1],
    [0xf6, 1],
  ],
  "f64x2.ne": [[0x48], [0x47]],
  "f64x2.lt": [[0x49], [0x4a]],
  "f64x2.gt": [[0x4a], [0x49]],
  "f64x2.le": [[0x4b], [0x4c]],
  "v128.and": [[0x4e], [0x4f]],
  "v128.andnot": [[0x4f], [0x4e]],
  "v128.xor": [[0x51], [0x4e]],
  "i64x2.shl": [
    [0xcb, 1],
    [0xcd, 1],
  ],
  "i64x2.add": [
    [0xce, 1],
    [0xd1, 1],
  ],
};

const placesOf = (code: number[]) =>
  [...kernelBytes.keys()].filter((at) =>
    [0xfd, ...code].every((byte, i) => kernelBytes[at + i] === byte),
  );

/** Makes the engine compile `wrong` at these places of the kernel, and forgets any kernel that was loaded. */
function miscompile(places: number[], wrong: number[]) {
  const bytes = kernelBytes.slice();
  for (const at of places) bytes.set(wrong, at + 1);
  vi.unstubAllGlobals();
  const { Module, Memory, Instance } = WebAssembly;
  const module = new Module(bytes);
  vi.stubGlobal("WebAssembly", {
    Memory,
    Instance,
    Module: function () {
      return module;
    },
  });
  vi.resetModules();
}

const isTrusted = async () =>
  (await import("../../../../src/core/numerics/simd")).createSimd([8]) !== undefined;

test("the compiled kernel has no v128.any_true, which overwrote its argument in WebKit on ARM64", () => {
  const text = binaryen.readBinary(kernelBytes).emitText();
  expect(text).toContain("f64x2.mul");
  expect(text).not.toContain("any_true");
});

test("a sound kernel is trusted", async () => {
  expect(createSimd([8])).toBeDefined();
  miscompile([], []);
  expect(await isTrusted()).toBe(true);
});

test.each(Object.entries(FAULTS))(
  "an engine that gets %s wrong is not trusted",
  async (_, [right, wrong]) => {
    expect(placesOf(right)).not.toEqual([]);
    miscompile(placesOf(right), wrong);
    expect(await isTrusted()).toBe(false);
  },
);

test.each([{}, { method: "quintic-collocation", intervals: 200, step: 0.005 }])(
  "with a faulty kernel a soliton is still right, by %j",
  async (method) => {
    const [right, wrong] = FAULTS["f64x2.sub"];
    miscompile(placesOf(right), wrong);
    const { run, distance, sech } = await import("../../../support/runs");
    const initial = { waves: [{ height: 2, at: -4 }] };
    const { x, last } = run({ equation: "kdv", domain: [-15, 15], end: 0.5, initial, ...method });
    expect(
      distance(
        last.u,
        x.map((x) => 2 * sech(x + 2) ** 2),
      ),
    ).toBeLessThan(5e-3);
  },
);
