import { InputError } from "../../core/errors";
import { limits } from "../../core/limits";
import { decodeText } from "../../core/scenario/saved/scenario-file";

export async function textOf(file: File): Promise<string> {
  if (file.size > limits.scenarioBytes)
    throw new InputError(`It is larger than the limit of ${limits.scenarioBytes / 1e6} MB.`);
  return decodeText(new Uint8Array(await file.arrayBuffer()));
}
