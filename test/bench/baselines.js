import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const FOLDER = "test/bench/baselines";

/** A baseline that cannot run here, and what it needs. */
export class Missing extends Error {}

function call(command, args, advice) {
  try {
    return execFileSync(command, args.map(String), {
      encoding: "utf8",
      stdio: "pipe",
      env: { ...process.env, OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1" },
    });
  } catch {
    throw new Missing(advice);
  }
}

export function python(name, ...args) {
  const advice = "install Python 3, then: pip install numpy scipy";
  return JSON.parse(call("python3", [`${FOLDER}/${name}.py`, ...args], advice));
}

let program;

export function fftw(...args) {
  const advice = "install a C compiler and FFTW (Debian: gcc libfftw3-dev)";
  if (!program) {
    const folder = mkdtempSync(join(tmpdir(), "wavetank-bench-"));
    process.on("exit", () => rmSync(folder, { recursive: true }));
    const flags = ["-O3", "-march=native", "-fcx-limited-range"];
    call(
      "cc",
      [...flags, `${FOLDER}/etdrk4.c`, "-lfftw3", "-lm", "-o", join(folder, "etdrk4")],
      advice,
    );
    program = join(folder, "etdrk4");
  }
  return JSON.parse(call(program, args, advice));
}
