// A build of an earlier release, as the baseline for the page.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { Missing } from "./baselines.js";

export const RELEASE = "d1523ab";

/** The folder of the release, built from the repository's history unless RELEASE_BUILD names one. */
export function builtRelease() {
  if (process.env.RELEASE_BUILD) return process.env.RELEASE_BUILD;
  const cwd = mkdtempSync(join(tmpdir(), "wavetank-release-"));
  process.on("exit", () => rmSync(cwd, { recursive: true }));
  try {
    execFileSync("git", ["archive", "-o", join(cwd, "source.tar"), RELEASE], { stdio: "pipe" });
  } catch {
    throw new Missing(
      `it needs the commit ${RELEASE}: run git fetch --unshallow, or set RELEASE_BUILD to a built checkout of it`,
    );
  }
  execFileSync("tar", ["-xf", "source.tar"], { cwd });
  symlinkSync(resolve("node_modules"), join(cwd, "node_modules"), "junction");
  for (const flags of [[], ["--ssr"]])
    execFileSync(process.execPath, ["node_modules/vite/bin/vite.js", "build", ...flags], {
      cwd,
      // Vite has set NODE_ENV to "development" in this process.
      env: { ...process.env, NODE_ENV: "production" },
      stdio: "pipe",
    });
  return cwd;
}
