import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { handInHash, handInOf } from "../../../../src/core/homework/hand-in";
import { handInsInFile, handInsInText } from "../../../../src/core/homework/read-hand-ins";
import { handInText, homework, homeworkFile } from "../../../support/homework";

const linkOf = (name: string) =>
  `https://example.org/${handInHash(handInOf(homework, name, [{ step: 0, answer: 1 }], new Date(0)))}`;
const outcomes = (text: string) =>
  handInsInText("mail", text).map(({ handIn, fault }) => handIn?.name ?? fault);
const wrapped = (text: string, end: string) => text.replace(/.{60}/g, `$&${end}`);

test.each([
  ["on lines of their own", `${linkOf("A")}\n${linkOf("B")}\n`],
  ["among words", `Here is mine ${linkOf("A")} and that of B <${linkOf("B")}>. Thanks`],
  ["wrapped", `${wrapped(linkOf("A"), "\r\n")}\r\nBest wishes\r\n${wrapped(linkOf("B"), "\n")}`],
  ["quoted", `> ${wrapped(linkOf("A"), "\n> ")}\n>> ${wrapped(linkOf("B"), "\n>> ")}`],
  ["in quoted-printable", wrapped(`${linkOf("A")} ${linkOf("B")}`, "=\r\n")],
  ["percent-encoded", `${encodeURIComponent(linkOf("A"))}&x=1,${linkOf("B")}`],
])("links are found %s", (_, text) => {
  expect(outcomes(text)).toEqual(["A", "B"]);
});

test("a link that was cut short is named, and the next is read", () => {
  expect(handInsInText("mail", `${linkOf("A").slice(0, -4)}\n${linkOf("B")}`)).toMatchObject([
    { source: "mail, link 1", fault: expect.stringContaining("incomplete") },
    { source: "mail, link 2", handIn: { name: "B" } },
  ]);
});

test("a link within an answer is only text", () => {
  const text = handInText("A", { 3: linkOf("B") });
  for (const form of [text, `// mine\n${text}`, `Mine:\n\`\`\`json\n${text}\n\`\`\``])
    expect(outcomes(form)).toEqual(["A"]);
});

test.each([
  ["", "empty"],
  ["%PDF-1.7", "not a hand-in"],
  ["[1]", "not a hand-in"],
  [JSON.stringify(homeworkFile), 'no field "handIn"'],
  ["https://example.org/#v1.eNpFjtEKwjAMRf8l", "not a hand-in"],
  ['{"version": 2, "handIn": {}}', "newer"],
  ['{"version": 1, "handIn": {"name": "A", "lesson": "B"}}', '"handIn.answers" must be'],
  [handInText("A", { 0: [1] }), '"handIn.answers.0.answer" must be'],
  [handInText("A", { "-1": 1 }), "counted from 0"],
  [handInText("A", { 0.5: 1 }), "counted from 0"],
])("%s is refused with its cause", (text, cause) => {
  expect(outcomes(text)).toEqual([expect.stringContaining(cause)]);
});

test("an archive gives each of its files, in whatever encoding", () => {
  const archive = zipSync({
    "a/1.json": Buffer.from(`\uFEFF${handInText("Zoë", {})}`, "utf16le"),
    "__MACOSX/a/._1.json": strToU8("x"),
    "b.txt": strToU8(linkOf("B")),
    "c.docx": strToU8("PK"),
  });
  expect(handInsInFile("all.zip", archive)).toMatchObject([
    { source: "all.zip/a/1.json", handIn: { name: "Zoë" } },
    { source: "all.zip/b.txt", handIn: { name: "B" } },
    { source: "all.zip/c.docx", fault: expect.any(String) },
  ]);
  expect(handInsInFile("all.zip", archive.slice(0, 50))[0].fault).toContain("damaged");
});
