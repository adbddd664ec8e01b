import { printParseErrorCode, visit } from "jsonc-parser";
import { InputError } from "../../errors";
import { limits } from "../../limits";
import { decodeLink } from "./link";
import { restoreFile, type Link } from "./restore";
import type { Scenario } from "../schema";
import { spellOut } from "../spell-out";

const LINK = /^\s*(?:[a-z]+:\/\/|#|(?:studies\/)?v\d+\.)/;
const STRING = /("[^"\\]*(?:\\.[^"\\]*)*")/.source;
const COMMENT = new RegExp(`${STRING}|//[^\\r\\n]*|/\\*[^]*?\\*/`, "g");
const TRAILING_COMMA = new RegExp(`${STRING}|,(?=\\s*[\\]}])`, "g");
const FENCED = /^[ \t]*(```+|~~~+)[\w ]*\r?$([^]*?)\1/gm;

/** The blocks of a Markdown text that hold JSON or a link. Blank lines keep each at its line number. */
function fencedBlocks(text: string): string[] {
  if (/^\s*[{[]/.test(text)) return [];
  return [...text.matchAll(FENCED)]
    .filter(([, , block]) => opensScenario(block))
    .map((match) => text.slice(0, match.index).replace(/[^\n]/g, "") + match[2]);
}

function opensScenario(text: string): boolean {
  return /^\s*(?:\{|\/[/*]|[a-z]+:\/\/)/.test(text);
}

/** Tells a scenario, a lesson, a study or a link from a table of numbers. */
export function holdsScenario(text: string): boolean {
  return (opensScenario(text) && /\{|:\/\//.test(text)) || fencedBlocks(text).length > 0;
}

/** What a file holds, which is a link, or the JSON of a scenario, a lesson or a study. `replace` overrides fields of the scenario. */
export function parseScenarioText(whole: string, replace: Partial<Scenario> = {}): Link {
  const [text = whole, another] = fencedBlocks(whole);
  if (another)
    throw new InputError("This text has several fenced blocks. Keep only the one to run.");
  if (text.trim() === "") throw new InputError("The scenario file is empty.");
  const link = LINK.test(text) ? decodeLink(text) : restoreFile(parseJson(text), replace);
  return { ...link, scenario: spellOut({ ...link.scenario, ...replace }) };
}

/** The JSON that a text is, or holds in its one fenced block; or nothing. `subject` is what an error calls it. */
export function jsonIn(whole: string, subject: string): unknown {
  const [text = whole, another] = fencedBlocks(whole);
  if (another) throw new InputError(`${subject} has several fenced blocks.`);
  return /^\s*(?:[{[]|\/[/*])/.test(text) ? parseJson(text, subject) : undefined;
}

/** JSON, which may have comments and trailing commas. */
function parseJson(text: string, subject = "The scenario"): unknown {
  checkJson(text, subject);
  return JSON.parse(text.replace(COMMENT, "$1").replace(TRAILING_COMMA, "$1"));
}

/** Advice on correcting the token at which the JSON is invalid. */
function adviceOn(fault: string): string {
  if (/^".*\\/.test(fault)) return " Write each backslash twice, as in \\\\partial.";
  if (fault.startsWith("#")) return " Start a comment with //.";
  return /^['“”‘A-Za-z]/.test(fault)
    ? ' Put names and text in straight double quotes, as in "end".'
    : "";
}

/** Refuses invalid JSON with its line and column, and repeated fields. `JSON.parse` gives no line in Node 20, and keeps the last of two fields. */
function checkJson(text: string, subject: string): void {
  const open: Set<string>[] = [];
  const refuse = (cause: string, line: number, column: number, advice = ""): never => {
    throw new InputError(
      `${subject} is not valid JSON: ${cause} at line ${line + 1}, column ${column + 1}.${advice}`,
    );
  };
  const enter = (_offset: number, _length: number, line: number, column: number): void => {
    if (open.push(new Set()) > limits.formulaNesting)
      refuse("it is nested too deeply", line, column);
  };
  visit(
    text,
    {
      onObjectBegin: enter,
      onArrayBegin: enter,
      onObjectEnd: () => void open.pop(),
      onArrayEnd: () => void open.pop(),
      onObjectProperty(name, _offset, _length, line, column) {
        if (open.at(-1)?.has(name)) refuse(`"${name}" is given a second time`, line, column);
        open.at(-1)?.add(name);
      },
      onError: (code, offset, length, line, column) =>
        refuse(
          printParseErrorCode(code)
            .replace(/\B[A-Z]/g, " $&")
            .toLowerCase(),
          line,
          column,
          adviceOn(text.slice(offset, offset + length)),
        ),
    },
    { allowTrailingComma: true },
  );
}
