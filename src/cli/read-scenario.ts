import { createReadStream, existsSync } from "node:fs";
import { InputError } from "../core/errors";
import { limits } from "../core/limits";
import { decodeLink } from "../core/scenario/link";
import { parseProfile } from "../core/scenario/profile-file";
import { decodeText, parseScenarioText } from "../core/scenario/scenario-file";
import { spellOut, type FullScenario } from "../core/scenario/spell-out";

const CAUSES: Partial<Record<string, string>> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "permission was denied",
};

/** The scenario in a link, in a file, or for `-` on standard input. A profile file takes the place of its start. */
export async function readScenario(source: string, profile?: string): Promise<FullScenario> {
  const isLink = /^[a-z]+:\/\/|#|^v\d+\.[\w-]{20}/.test(source) && !existsSync(source);
  const replace =
    profile === undefined
      ? {}
      : { initial: { points: parseProfile(decodeText(await readBytes(profile))) } };
  if (isLink) return spellOut({ ...decodeLink(source).scenario, ...replace });
  return parseScenarioText(decodeText(await readBytes(source)), replace).scenario;
}

async function readBytes(source: string): Promise<Uint8Array> {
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
