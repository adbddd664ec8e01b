import { readFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../core/errors";
import { causeIn, countCauses, describeCauses } from "../core/papers/causes";
import { entriesOf, type Entry } from "../core/papers/compare";
import { formatPrinted, formatResolution, formatValue } from "../core/papers/format";
import { tablesOf, type Case, type Cause, type Paper, type PaperFile } from "../core/papers/paper";
import { recompute } from "../core/papers/recompute";
import { didYouMean } from "../core/wording";
import { ExitStatus, chosenFormat, readArguments, type Command } from "./command";
import { pageFolder } from "./page-folder";
import { textTable } from "./text-table";

interface Job {
  readonly paper: Paper;
  readonly table: string;
  readonly paperCase: Case;
}

export const papersCommand: Command = {
  name: "papers",
  help: `wavetank papers [ID…] [--format table|json]
  Recomputes published tables beside the printed values. An ID is a paper, such as 008, or one of its
  cases, such as 008-single-p2-a1. Without one it recomputes every paper, which takes about ten minutes.
  --format   table: printed beside computed (default); json: the same with each scenario`,

  execute(args) {
    const parsed = readArguments(args, ["format"]);
    const print = chosenFormat(parsed, { table: printTables, json: printJson });
    const papers = readData<Paper[]>("index");
    const ids = parsed.operands.length > 0 ? parsed.operands : papers.map(({ id }) => id);
    print(ids.flatMap((id) => jobsFor(id, papers)));
    return Promise.resolve(ExitStatus.done);
  },
};

function readData<Content>(name: string): Content {
  return JSON.parse(readFileSync(join(pageFolder(), "papers", `${name}.json`), "utf8")) as Content;
}

function jobsFor(id: string, papers: readonly Paper[]): Job[] {
  const [number, ...rest] = id.split("-");
  const paper = papers.find((candidate) => candidate.id === number.padStart(3, "0"));
  if (!paper)
    throw new InputError(
      `There is no paper "${number}". They are:\n${papers.map(({ id, name, topic }) => `  ${id}  ${name}: ${topic}`).join("\n")}`,
    );
  const jobs = tablesOf(readData<PaperFile>(paper.id)).flatMap(({ title, cases }) =>
    cases.map((paperCase) => ({ paper, table: title, paperCase })),
  );
  const chosen = jobs.filter(({ paperCase }) => rest.length === 0 || paperCase.id === id);
  if (chosen.length > 0) return chosen;
  const ids = jobs.map(({ paperCase }) => paperCase.id);
  throw new InputError(`There is no case "${id}".${didYouMean(id, ids)}`);
}

function compared(paperCase: Case): { entries: Entry[]; cause?: Cause; trouble?: string } {
  const result = recompute(paperCase);
  const entries = entriesOf(paperCase, result);
  return { entries, cause: causeIn(paperCase, entries), trouble: result.trouble };
}

/** Prints each case as soon as it is done, and then counts those that differ. */
function printTables(jobs: readonly Job[]): void {
  const found = jobs.map(({ paper, table, paperCase }, i) => {
    if (paper !== jobs[i - 1]?.paper) console.log(`${paper.id}  ${paper.citation}\n`);
    const { entries, cause, trouble } = compared(paperCase);
    const header = [paperCase.rowVariable ?? "t", "quantity", "printed", "computed", ""];
    const lines = [
      ...textTable([header, ...entries.map(cells)]).split("\n"),
      ...paperCase.remarks.concat(trouble ?? []).map((remark) => `* ${remark}`),
      ...(cause ? [`The cause of the difference is ${cause}.`] : []),
    ];
    console.log(
      `${table}: ${paperCase.label}; ${formatResolution(paperCase)} (${paperCase.id})\n  ${lines.join("\n  ")}\n`,
    );
    return cause;
  });
  const note = found.some(Boolean) ? " Causes are model-labelled." : "";
  console.log(describeCauses(countCauses(found)) + note);
}

function cells(entry: Entry): string[] {
  const { t, quantity, computed, agrees } = entry;
  return [
    String(t),
    quantity,
    formatPrinted(entry) ?? "-",
    formatValue(quantity, computed) || "-",
    agrees === false ? "differs" : "",
  ];
}

function printJson(jobs: readonly Job[]): void {
  const cases = jobs.map(({ paper, table, paperCase }) => {
    const { id, label, remarks, scenario, sequel, study, rowVariable } = paperCase;
    const { entries, cause, trouble } = compared(paperCase);
    const findings = { entries, cause, remarks, trouble };
    return { id, paper: paper.id, table, label, ...findings, scenario, sequel, study, rowVariable };
  });
  console.log(JSON.stringify({ cases, causes: countCauses(cases.map(({ cause }) => cause)) }));
}
