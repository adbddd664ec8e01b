import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { vi } from "vitest";
import { importCommand } from "../../src/cli/import-command";
import type { GaugeSpec } from "../../src/core/scenario/schema";

const TANK = { version: 1, equation: "kdv", units: { x: "m", t: "s", u: "m" } };

/** Runs `wavetank import` into a scenario in metres and seconds. `readings` has each gauge's as t, u, t, u, … */
export const imported = (contents: string | Uint8Array, ...flags: string[]) =>
  importedInto(TANK, contents, ...flags);

export async function importedInto(
  into: object,
  contents: string | Uint8Array,
  ...flags: string[]
) {
  const folder = mkdtempSync(join(tmpdir(), "wavetank-"));
  const [file, tank, output] = ["run.csv", "tank.json", "out.json"].map((name) =>
    join(folder, name),
  );
  const error = vi.spyOn(console, "error").mockImplementation(() => {});
  try {
    writeFileSync(file, contents);
    writeFileSync(tank, JSON.stringify(into));
    await importCommand.execute([file, "--into", tank, "--output", output, ...flags]);
    const scenario = JSON.parse(readFileSync(output, "utf8"));
    const gauges: GaugeSpec[] = scenario.gauges;
    const readings = gauges.map(({ measured }) => measured!.flat());
    return { scenario, gauges, readings, said: error.mock.calls.join("\n") };
  } finally {
    error.mockRestore();
    rmSync(folder, { recursive: true });
  }
}
