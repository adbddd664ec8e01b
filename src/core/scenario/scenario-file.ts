import { printParseErrorCode, visit } from "jsonc-parser";
import { InputError } from "../errors";
import { limits } from "../limits";
import { decodeLink } from "./link";
import { restoreFile, type Link } from "./restore";
import type { Scenario } from "./schema";
import { spellOut } from "./spell-out";

/** Every place that the core runs in has this decoder, though the language itself does not. */
declare const TextDecoder: new (
  encoding: string,
  options?: { fatal: boolean },
) => { decode(bytes: Uint8Array): string };

/** Text in UTF-8 or UTF-16, with or without a byte-order mark; anything else is read as Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || second === 0)
    return new TextDecoder("utf-16le").decode(bytes);
  if ((first === 0xfe && second === 0xff) || first === 0)
    return new TextDecoder("utf-16be").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

/** What a file holds, which is a link, or the JSON of a scenario, a lesson or a study. `replace` overrides fields of the scenario. */
export function parseScenarioText(text: string, replace: Partial<Scenario> = {}): Link {
  if (text.trim() === "") throw new InputError("The scenario file is empty.");
  const isLink = /^\s*(?:[a-z]+:\/\/|#|(?:studies\/)?v\d+\.)/.test(text);
  if (!isLink) checkJson(text);
  const link = isLink ? decodeLink(text) : restoreFile(JSON.parse(text), replace);
  return { ...link, scenario: spellOut({ ...link.scenario, ...replace }) };
}

/** `JSON.parse` does not say where a fault is, and lets a repeated field replace the first in silence. */
function checkJson(text: string): void {
  const open: Set<string>[] = [];
  const refuse = (cause: string, line: number, column: number): never => {
    throw new InputError(
      `The scenario is not valid JSON: ${cause} at line ${line + 1}, column ${column + 1}.`,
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
      onError: (code, _offset, _length, line, column) =>
        refuse(
          printParseErrorCode(code)
            .replace(/\B[A-Z]/g, " $&")
            .toLowerCase(),
          line,
          column,
        ),
    },
    { disallowComments: true },
  );
}
