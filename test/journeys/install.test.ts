import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  readdirSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { finished, useBrowser } from "../built/site";

const root = mkdtempSync(join(tmpdir(), "wavetank-install-"));
const clone = join(root, "clone");
const visit = useBrowser();
// A new user's shell has none of the test runner's settings.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(NODE_ENV|VITEST|npm_(?!config_(registry|cache|userconfig)))/.test(name),
  ),
);
// npm 11 is made to refuse whatever npm 12 blocks.
env.npm_config_allow_git = "none";
env.npm_config_strict_allow_scripts = "true";
env.npm_config_prefer_offline = "true";
env.npm_config_audit = "false";
const shell = (cwd: string, line: string) =>
  execFileSync("bash", ["-ec", line], { cwd, env, encoding: "utf8", stdio: "pipe" });
const blocksOf = (path: string, language: string) =>
  [...readFileSync(path, "utf8").matchAll(new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``, "g"))].map(
    ([, text]) => text,
  );

beforeAll(() => {
  for (const path of shell(".", "git ls-files --cached --others --exclude-standard")
    .trim()
    .split("\n"))
    if (existsSync(path)) cpSync(path, join(clone, path));
  shell(
    clone,
    "git init -q && git add -A && git -c user.name=Wavetank -c user.email=test@example.org commit -qm Copy",
  );
});
afterAll(() => rmSync(root, { recursive: true }));

const PROGRAM = `import { equations, framesOf, linkTo, methods, openLink, runStudy, simulate, type Scenario } from "wavetank";
const scenario: Scenario = { version: 1, equation: "kdv" };
const shift: number | undefined = simulate(scenario, { check: true }).collision?.waves[0].shift;
// @ts-expect-error A scenario has no such field.
export const wrong: Scenario = { version: 1, equation: "kdv", intervalls: 9 };
export const names: string[] = [...equations, ...methods].map(({ name }) => name);
export const [{ x, u }]: Iterable<{ x: number[]; u: number[] }> = framesOf(openLink(linkTo(scenario)).scenario);
export const study = () => runStudy({ version: 1, study: { kind: "convergence" }, scenario: { equation: "kdv" } }).tables;
// @ts-expect-error A sweep needs its axes.
export const sweep = () => runStudy({ version: 1, study: { kind: "sweep" }, scenario });
console.log(shift);
`;

test.each([
  [
    "a local git URL",
    () =>
      blocksOf("README.md", "sh")
        .find((block) => block.includes("git+URL"))!
        .replaceAll("URL", pathToFileURL(clone).href),
  ],
  [
    "the tarball",
    () => {
      // The other route installs the build's tools afresh; this one borrows them.
      symlinkSync(resolve("node_modules"), join(clone, "node_modules"));
      return `npm install --ignore-scripts --no-strict-allow-scripts ${join(clone, shell(clone, "npm pack --silent").trim().split("\n").at(-1)!)}`;
    },
  ],
])("from %s, the page, the commands and the typed library all work", async (name, install) => {
  const folder = join(root, name.replaceAll(" ", "-"));
  mkdirSync(folder);
  shell(folder, `npm init -y && ${install()}`);
  expect(
    readdirSync(join(folder, "node_modules")).filter((own) => /react|plotly|katex/.test(own)),
  ).toEqual([]);

  writeFileSync(join(folder, "main.mts"), PROGRAM);
  shell(
    folder,
    `${resolve("node_modules/.bin/tsc")} --strict --module nodenext --target es2023 main.mts`,
  );
  expect(Number(shell(folder, "node main.mjs"))).toBeCloseTo(Math.log(3), 4);

  // The manual's own files, commands and program.
  writeFileSync(join(folder, "collision.json"), blocksOf("README.md", "json")[0]);
  writeFileSync(join(folder, "orders.json"), blocksOf("docs/studies.md", "json")[0]);
  writeFileSync(join(folder, "library.mjs"), blocksOf("docs/library.md", "js")[0]);
  cpSync("public/studies", join(folder, "public/studies"), { recursive: true });
  const commands = ["README.md", "docs/studies.md", "docs/papers.md"].flatMap((path) =>
    blocksOf(path, "sh")
      .join("")
      .match(/^npx wavetank .*/gm)!,
  );
  for (const command of name === "the tarball" ? commands : commands.slice(0, 1))
    expect(shell(folder, command.replace(/--output (\S+)/, "$& && head $1"))).toMatch(/\d/);
  expect(existsSync(join(folder, "node_modules/wavetank/dist/page/notices.txt"))).toBe(true);
  expect(shell(folder, "node library.mjs")).toContain("2.00 and 8.00");

  const server = spawn("npx", ["wavetank"], { cwd: folder, env, detached: true });
  onTestFinished(() => void process.kill(-server.pid!));
  const [address] = /http\S+/.exec(String(await once(server.stdout, "data")))!;
  await finished(await visit(address));
});
