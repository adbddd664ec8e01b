import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { expect, onTestFinished, test } from "vitest";

/** Runs the script as a version of Node would, in a project with nothing installed and an npm that runs `npm`. */
function install(version: string, packages: object = {}, npm = "") {
  const cwd = mkdtempSync(join(tmpdir(), "wavetank-guard-"));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  mkdirSync(join(cwd, "node_modules/binary"), { recursive: true });
  writeFileSync(join(cwd, "package-lock.json"), JSON.stringify({ packages }));
  writeFileSync(join(cwd, "npm"), `#!/bin/sh\n${npm}`, { mode: 0o755 });
  writeFileSync(
    join(cwd, "version.cjs"),
    `Object.defineProperty(process.versions, "node", { value: "${version}" });`,
  );
  return spawnSync(
    process.execPath,
    ["-r", "./version.cjs", resolve("scripts/install-packages.js")],
    {
      cwd,
      env: { PATH: cwd + delimiter + process.env.PATH },
      encoding: "utf8",
    },
  );
}

test.each(["18.20.0", "20.18.3", "21.7.3", "22.0.0", "22.11.0"])(
  "Node %s is refused by name",
  (version) => {
    expect(install(version)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(`this is ${version}`),
    });
  },
);

test.each(["20.19.0", "22.12.0", "23.0.0", "24.1.0"])("Node %s is accepted", (version) => {
  expect(install(version).status).toBe(0);
});

test("this platform's binary is installed if npm once skipped it, and no other's", () => {
  const binary = (os: string) => ({
    "node_modules/binary": { version: "1.0.0", optional: true, os: [os], cpu: [process.arch] },
  });
  const npm = `echo '{"version": "1.0.0"}' > node_modules/binary/package.json`;
  expect(install("22.12.0", binary(process.platform), npm)).toMatchObject({
    status: 0,
    stdout: "Installing packages…\n",
  });
  expect(install("22.12.0", binary("aix"), npm)).toMatchObject({ status: 0, stdout: "" });
  expect(install("22.12.0", binary(process.platform)).stderr).toContain(
    "npm did not install binary.",
  );
});
