import { createReadStream, existsSync } from "node:fs";
import { InputError } from "../core/errors";
import { limits } from "../core/limits";
import { readEquation } from "../core/scenario/read-equation";
import { decodeLink } from "../core/scenario/saved/link";
import { startOfTable } from "../core/scenario/saved/table-start";
import type { Link } from "../core/scenario/saved/restore";
import { decodeText } from "../core/scenario/saved/decode-text";
import { parseScenarioText } from "../core/scenario/saved/scenario-file";
import { linkInSingleFile } from "../core/scenario/saved/single-file";
import type { Scenario } from "../core/scenario/schema";
import { spellOut } from "../core/scenario/spell-out";

const CAUSES: Partial<Record<string, string>> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "permission was denied",
};

/** What is saved in a link, in a file, or for `-` on standard input. A profile file takes the place of its start. */
export async function readSaved(source: string, profile?: string): Promise<Link> {
  const isLink = /^[a-z]+:\/\/|#|^(studies\/)?v\d+\.[\w-]{20}/.test(source) && !existsSync(source);
  const text = isLink ? source : linkInSingleFile(await readText(source));
  const read = (replace: Partial<Scenario>): Link => {
    if (!isLink) return parseScenarioText(text, replace);
    const link = decodeLink(text);
    return { ...link, scenario: spellOut({ ...link.scenario, ...replace }) };
  };
  if (profile === undefined) return read({});
  const table = await readText(profile);
  // Which columns count depends on the equation, and the scenario need have no start of its own.
  const { scenario } = read({ initial: 0 });
  const equation = readEquation(scenario);
  const { initial, notes } = startOfTable(table, equation, scenario);
  for (const note of notes) console.error(`note: ${note}`);
  return read({ initial });
}

export async function readText(source: string): Promise<string> {
  return decodeText(await readBytes(source));
}

export async function readBytes(source: string): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of source === "-" ? process.stdin : createReadStream(source)) {
      chunks.push(chunk as Buffer);
      size += (chunk as Buffer).length;
      if (size > limits.scenarioBytes)
        throw new Error(`it is larger than the limit of ${limits.scenarioBytes / 1e6} MB`);
    }
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new InputError(
      `Cannot read ${source === "-" ? "standard input" : source}: ${CAUSES[code] ?? message}.`,
    );
  }
  return Buffer.concat(chunks);
}
