import { InputError } from "../../core/errors";
import { limits } from "../../core/limits";
import { parseProfile } from "../../core/scenario/profile-file";
import { decodeText, parseScenarioText } from "../../core/scenario/scenario-file";
import { counted } from "../../core/wording";
import { openStep } from "../lessons/lesson-store";
import { say } from "../run/message-store";
import { useScenario } from "../scenario/scenario-store";
import { openLink, returnToSimulator } from "../share/address";
import { domainOf, startFromPoints } from "../start/start-edits";

/** Opens a scenario, a lesson or a link, or takes a table of x and u as the start. */
export async function openFile(file: File): Promise<void> {
  if (file.size > limits.scenarioBytes)
    throw new InputError(`It is larger than the limit of ${limits.scenarioBytes / 1e6} MB.`);
  const text = decodeText(new Uint8Array(await file.arrayBuffer()));
  if (/\.json$/i.test(file.name) || /^\s*(\{|[a-z]+:\/\/)/.test(text)) {
    const link = parseScenarioText(text);
    returnToSimulator();
    return link.place && text.trimStart().startsWith("{") ? openStep(link.place) : openLink(link);
  }
  const points = parseProfile(text);
  const [from, to] = [points[0][0], points[points.length - 1][0]];
  const [left, right] = domainOf(useScenario.getState().scenario);
  const fits = from >= left && to <= right;
  returnToSimulator();
  startFromPoints(points, fits ? {} : { domain: [from, to] });
  say(
    `The start is now the ${counted(points.length)} points of ${file.name}${fits ? "" : ", and the domain is theirs"}.`,
  );
}
