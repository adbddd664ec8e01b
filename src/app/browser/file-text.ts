import { InputError } from "../../core/errors";
import { limits } from "../../core/limits";

export async function textOf(file: File): Promise<string> {
  if (file.size > limits.scenarioBytes)
    throw new InputError(`It is larger than the limit of ${limits.scenarioBytes / 1e6} MB.`);
  // The detector of encodings is too large for the first screen.
  const { decodeText } = await import("../../core/scenario/saved/decode-text");
  return decodeText(new Uint8Array(await file.arrayBuffer()));
}
