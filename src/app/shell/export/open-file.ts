import { unlessRefused } from "../../../core/errors";
import { encodeLink } from "../../../core/scenario/saved/link";
import { openingView } from "../../../core/scenario/saved/opening-view";
import { abscissaeOf, startOfTable } from "../../../core/scenario/saved/table-start";
import { holdsRecords } from "../../../core/scenario/saved/records/guess-roles";
import { readSheet, type Sheet } from "../../../core/scenario/saved/records/sheet";
import { holdsScenario, parseScenarioText } from "../../../core/scenario/saved/scenario-file";
import { linkInSingleFile } from "../../../core/scenario/saved/single-file";
import { inUsualNames } from "../../../core/scenario/saved/table-file";
import { variablesOf } from "../../../core/scenario/variable-names";
import { forStudents } from "../../../core/scenario/saved/worksheet";
import { counted, listed } from "../../../core/wording";
import { beginImport } from "../../state/edits/import-store";
import { addResults } from "../../state/edits/take-away-store";
import { openStep } from "../../state/lessons/lesson-store";
import { showMessage } from "../../state/view/message-store";
import { equationOf } from "../../state/scenario/derived";
import { undo, useScenario } from "../../state/scenario/scenario-store";
import { openLink, returnToSimulator } from "../../state/link/address";
import { domainOf, startFrom } from "../../state/edits/start-edits";
import { textOf } from "../../browser/file-text";

const isSaved = (name: string, text: string): boolean =>
  /\.json$/i.test(name) || /^#(studies\/)?v\d+\./.test(text) || holdsScenario(text);

/** The table in a file, if it is of gauges and not of values against x. */
function recordsIn(text: string): Sheet | undefined {
  const sheet = unlessRefused(() => readSheet(text));
  const variables = variablesOf(useScenario.getState().scenario);
  return sheet && holdsRecords(inUsualNames(sheet, variables)) ? sheet : undefined;
}

/** Whether a file can only be meant as values against x. */
export async function holdsProfile(file: File): Promise<boolean> {
  const text = linkInSingleFile(await textOf(file));
  return !isSaved(file.name, text) && !recordsIn(text);
}

export async function scoreFiles(files: readonly File[]): Promise<void> {
  const results = await Promise.all(
    files.map(async (file) => ({ name: file.name, text: await textOf(file) })),
  );
  returnToSimulator();
  addResults(results);
}

/** Opens a scenario, a lesson, a study, a link, a single file or gauge records, or takes a table of x and the fields as the start. */
export async function openFile(file: File): Promise<void> {
  const text = linkInSingleFile(await textOf(file));
  if (isSaved(file.name, text)) {
    const link = parseScenarioText(text);
    if (link.study !== undefined) return location.assign(`#${encodeLink(link)}`);
    returnToSimulator();
    if (!text.includes("{")) return openLink(link);
    const { place } = link;
    return typeof place?.lesson === "object"
      ? openStep({ ...place, lesson: forStudents(place.lesson) })
      : openLink({ ...link, view: openingView(link.scenario) });
  }
  const sheet = recordsIn(text);
  if (sheet) {
    returnToSimulator();
    return beginImport(file.name, sheet);
  }
  const { scenario } = useScenario.getState();
  const { initial, notes } = startOfTable(text, equationOf(scenario), scenario);
  const places = abscissaeOf(initial);
  const [from, to] = [places[0], places[places.length - 1]];
  const [left, right] = domainOf(scenario);
  const fits = from >= left && to <= right;
  returnToSimulator();
  const fields = initial.fields ? ` for ${listed(Object.keys(initial.fields))}` : "";
  startFrom(initial, fits ? {} : { domain: [from, to] });
  const started = useScenario.getState().scenario;
  const scoreInstead = (): void => {
    if (started !== scenario && useScenario.getState().scenario === started) undo();
    addResults([{ name: file.name, text }]);
  };
  showMessage(
    `The start is now the ${counted(places.length)} points of ${file.name}${fields}${fits ? "" : ", and the domain is theirs"}. ${notes.join(" ")}`.trim(),
    notes.length > 0 ? "caution" : "done",
    { label: "Score it as my result instead", accept: scoreInstead },
  );
}
