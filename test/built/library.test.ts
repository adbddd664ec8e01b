import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { blocksIn } from "../support/manual";

function node(args: string[], input: string) {
  const { stdout, stderr } = spawnSync(process.execPath, args, { input, encoding: "utf8" });
  return stdout.trimEnd() || stderr;
}

const program = (text: string) => node(["--input-type=module"], text);
const examples = blocksIn("js");

test.each(examples)("example %# of $page prints what its comments say", ({ text }) => {
  const promised = [...text.matchAll(/console\.log.*; \/\/ (.*)/g)].map(([, line]) => line);
  expect(program(text).split("\n")).toEqual(promised);
});

test("every function and list of the library has an example", () => {
  const imports = examples.flatMap(({ text }) => /import \{ (.*) \}/.exec(text)![1].split(", "));
  const exports = program('console.log(Object.keys(await import("wavetank")).join())').split(",");
  expect(new Set(exports)).toEqual(new Set([...imports, "Breakdown"]));
});

test.each([
  ["link", "console.log(library.linkTo(file))"],
  ["study --format json", "console.log(JSON.stringify(library.runStudy(file)))"],
])("the library gives what the command %s prints", (command, statement) => {
  const file = readFileSync("public/studies/linear-beam.json", "utf8");
  const printed = node(["dist/node/cli.js", ...command.split(" "), "-"], file);
  expect(printed).toMatch(/^http|^\{/);
  expect(program(`import * as library from "wavetank"; const file = ${file}; ${statement}`)).toBe(
    printed,
  );
});
