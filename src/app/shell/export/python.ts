import { InputError } from "../../../core/errors";
import type { FullScenario } from "../../../core/scenario/spell-out";
import { inSpareWorker } from "../../../worker/pool";
import { download, fileNameFor } from "../../browser/download";

/** The script is written in a worker, because choosing its grid takes a run. */
export async function savePythonScript(scenario: FullScenario): Promise<void> {
  const answer = await inSpareWorker(async (jobs) => await jobs.writePython(scenario));
  if ("refusal" in answer) throw new InputError(answer.refusal);
  download(fileNameFor(scenario.title || "script", "py"), answer.script);
}
