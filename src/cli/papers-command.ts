import { readFileSync } from "node:fs";
import { join } from "node:path";
import { csvOf } from "../core/csv";
import { InputError } from "../core/errors";
import { causeIn, countCauses, describeCauses } from "../core/papers/causes";
import { entriesOf, type Entry } from "../core/papers/compare";
import { formatPrinted, formatResolution, formatValue } from "../core/papers/format";
import { tablesOf, type Case, type Cause, type Paper, type PaperFile } from "../core/papers/paper";
import { paperTable } from "../core/papers/paper-table";
import { recompute } from "../core/papers/recompute";
import type { Table } from "../core/studies/report";
import { pastedForms } from "../core/studies/table-text";
import { didYouMean } from "../core/wording";
import { ExitStatus, chosenFormat, readArguments, type Command } from "./command";
import { print, requireOtherThan } from "./output";
import { pageFolder } from "./page-folder";
import { textTable } from "./text-table";

interface Job {
  readonly paper: Paper;
  readonly table: string;
  readonly paperCase: Case;
}

/** Each gives its document in pieces, which are printed as they come. */
const formats: Record<string, (jobs: readonly Job[]) => Iterable<string>> = {
  table: caseTexts,
  json: (jobs) => [jsonOf(jobs)],
  csv: (jobs) => [csvOfCases(jobs)],
  latex: (jobs) => [pastedForms.latex(tablesFor(jobs))],
  markdown: (jobs) => [pastedForms.markdown(tablesFor(jobs))],
};

export const papersCommand: Command = {
  name: "papers",
  help: `wavetank papers [ID…] [--format table|json|csv|latex|markdown] [--output FILE]
  Recomputes published tables beside the printed values. An ID is a paper, such as 008, or one of its
  cases, such as 008-single-p2-a1. Without one it recomputes every paper, which takes about ten minutes.
  --format   table: printed beside computed (default); json: the same with each scenario;
             csv: a row for each value; latex, markdown: each table, ready to paste
  --output   writes to this file`,

  execute(args) {
    const parsed = readArguments(args, ["format", "output"]);
    const format = chosenFormat(parsed, formats);
    const { output } = parsed.options;
    requireOtherThan(output, []);
    const papers = readData<Paper[]>("index");
    const ids = parsed.operands.length > 0 ? parsed.operands : papers.map(({ id }) => id);
    const pieces = format(ids.flatMap((id) => jobsFor(id, papers)));
    if (output === undefined) for (const piece of pieces) print(piece);
    else print([...pieces].join("\n"), output);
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

function tablesFor(jobs: readonly Job[]): Table[] {
  const titleOf = ({ paper, table }: Job): string => `${paper.name}, ${table}`;
  return [...new Set(jobs.map(titleOf))].map((title) => {
    const cases = jobs.filter((job) => titleOf(job) === title).map(({ paperCase }) => paperCase);
    return paperTable(title, cases, recompute);
  });
}

/** One sheet for all the tables, which have different columns: a row for each value. */
function csvOfCases(jobs: readonly Job[]): string {
  const rows = jobs.flatMap(({ paper, table, paperCase }) =>
    compared(paperCase).entries.map(({ t, quantity, printed, computed, agrees, isTheory }) => [
      ...[paper.name, table, paperCase.id, paperCase.rowVariable ?? "t", t, quantity, printed],
      Number.isNaN(computed) ? undefined : computed,
      [isTheory && "from theory", agrees === false && "differs"].filter(Boolean).join("; "),
    ]),
  );
  const header = [
    "paper",
    "table",
    "case",
    "variable",
    "at",
    "quantity",
    "printed",
    "computed",
    "remark",
  ];
  return csvOf([header, ...rows]);
}

/** Each case as soon as it is done, and then a count of those that differ. */
function* caseTexts(jobs: readonly Job[]): Generator<string> {
  const found: (Cause | undefined)[] = [];
  for (const [i, { paper, table, paperCase }] of jobs.entries()) {
    if (paper !== jobs[i - 1]?.paper) yield `${paper.id}  ${paper.citation}\n`;
    const { entries, cause, trouble } = compared(paperCase);
    const header = [paperCase.rowVariable ?? "t", "quantity", "printed", "computed", ""];
    const lines = [
      ...textTable([header, ...entries.map(cells)]).split("\n"),
      ...paperCase.remarks.concat(trouble ?? []).map((remark) => `* ${remark}`),
      ...(cause ? [`The cause of the difference is ${cause}.`] : []),
    ];
    yield `${table}: ${paperCase.label}; ${formatResolution(paperCase)} (${paperCase.id})\n  ${lines.join("\n  ")}\n`;
    found.push(cause);
  }
  const note = found.some(Boolean) ? " Causes are model-labelled." : "";
  yield describeCauses(countCauses(found)) + note;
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

function jsonOf(jobs: readonly Job[]): string {
  const cases = jobs.map(({ paper, table, paperCase }) => {
    const { id, label, remarks, scenario, sequel, study, rowVariable } = paperCase;
    const { entries, cause, trouble } = compared(paperCase);
    const findings = { entries, cause, remarks, trouble };
    return { id, paper: paper.id, table, label, ...findings, scenario, sequel, study, rowVariable };
  });
  return JSON.stringify({ cases, causes: countCauses(cases.map(({ cause }) => cause)) });
}
