import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, expect, test } from "vitest";
import { handInHash } from "../../src/core/homework/hand-in";
import { handInText, homework, homeworkFile } from "../support/homework";
import { everythingIn } from "./single-file";

const cwd = mkdtempSync(join(tmpdir(), "wavetank-mark-"));
afterAll(() => rmSync(cwd, { recursive: true }));
const write = (name: string, text: string) => writeFileSync(join(cwd, name), text);
const read = (name: string) => readFileSync(join(cwd, name), "utf8");
const wavetank = (...args: string[]) =>
  spawnSync("node", [resolve("dist/node/cli.js"), ...args], { cwd, encoding: "utf8" });
write("lesson.json", JSON.stringify(homeworkFile));

test("mark reads files, folders and links, and names what it skips", () => {
  mkdirSync(join(cwd, "class"));
  write("a.json", handInText("Ann", { 0: 1, 2: -2.2, 3: "So." }));
  write("class/b.json", handInText("Bo", { 0: 0 }));
  write("class/cut.json", "{");
  const answers = [{ step: 2, answer: -2.1 }];
  const link = handInHash({ name: "Cy", lesson: homework.title, answers });
  const { status, stdout, stderr } = wavetank(
    ...["mark", "lesson.json", "a.json", "class", "gone.json", link, "--output", "marks.csv"],
  );
  expect([status, stdout]).toEqual([0, ""]);
  expect(read("marks.csv").split("\n").slice(1)).toEqual([
    'Ann,"Yes, with $a$ unchanged",-2.2,So.,2',
    "Bo,No,,,0",
    "Cy,,-2.1,,1",
    "",
  ]);
  expect(stderr).toMatch(/skipped: class.cut\.json.*\nskipped: gone\.json.*\nnote: 3 marked/);
});

test.each([
  [["mark", "lesson.json"], 2, "and then its hand-ins"],
  [["mark", "lesson.json", "lesson.json"], 2, "No hand-in could be marked"],
  [["export", "lesson.json", "--worksheet", "--output", "./lesson.json"], 2, "would overwrite"],
  [["link", "lesson.json", "--output", "nowhere/link.txt"], 1, "no such folder"],
])("%j fails with its cause", (args, status, cause) => {
  expect(wavetank(...args)).toMatchObject({ status, stderr: expect.stringContaining(cause) });
});

test("a worksheet's file has no answer, and cannot be marked with", () => {
  expect(wavetank("export", "lesson.json", "--worksheet", "--output", "w.html").status).toBe(0);
  expect(everythingIn(read("w.html"))).toContain("How far is it shifted?");
  expect(everythingIn(read("w.html"))).not.toMatch(/Secret of|2\.19722|0\.10625/);
  expect(wavetank("mark", "w.html", "a.json").stderr).toContain("has no answers");
});

test("a built-in worksheet is exported without the answers of either, and marked by its ID", () => {
  const worksheets = JSON.parse(readFileSync("public/worksheets.json", "utf8"));
  wavetank("export", "#lessons/measuring/2", "--output", "m.html");
  const all = everythingIn(read("m.html"));
  const texts = worksheets.flatMap(({ steps }) =>
    steps.map(({ explain }) => JSON.stringify(explain)),
  );
  expect(texts.filter((text) => all.includes(text))).toEqual([]);
  const [{ title, steps }] = worksheets;
  const answers = steps.map(({ question }, step) => ({ step, answer: question?.answer ?? "" }));
  write("m.json", handInText("Di", {}, { lesson: title, answers }));
  const { students } = JSON.parse(
    wavetank("mark", "measuring", "m.json", "--format", "json").stdout,
  );
  expect(students).toMatchObject([{ score: answers.filter(({ answer }) => answer !== "").length }]);
});

test("the file of a built-in lesson's worksheet does not carry that lesson within it", () => {
  const lessons = JSON.parse(readFileSync("public/lessons.json", "utf8"));
  const explanation = (id: string) =>
    JSON.stringify(lessons.find((own) => own.id === id).steps[0].explain);
  wavetank("export", "collision", "--worksheet", "--output", "c.html");
  const all = everythingIn(read("c.html"));
  expect(
    [explanation("collision"), explanation("kinks")].map((text) => all.includes(text)),
  ).toEqual([false, true]);
});
