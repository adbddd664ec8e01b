import { InputError } from "../core/errors";
import { parseSensorData } from "../core/scenario/saved/table-file";
import type { Table } from "../core/studies/report";
import { performStudy, studyIn, type StudyResult } from "../core/studies/study";
import { tableCells, tableCsv } from "../core/studies/table-text";
import { ExitStatus, chosenFormat, readArguments, soleOperand, type Command } from "./command";
import { readSaved, readText } from "./read-scenario";
import { textTable } from "./text-table";

const formats: Record<string, (tables: readonly Table[], result: StudyResult) => string> = {
  table: (tables) =>
    tables.map((table) => `${table.title}\n${textTable(tableCells(table))}`).join("\n\n"),
  json: (tables, result) => JSON.stringify({ ...result, tables }),
  csv: ([first]) => tableCsv(first),
};

export const studyCommand: Command = {
  name: "study",
  help: `wavetank study FILE|LINK|- [--table N] [--sensor DATA.csv] [--format table|json|csv]
  Runs a study from a file, a link or standard input. A run that fails is reported, and the others go on.
  --table    only this one of the study's tables, counted from 1
  --sensor   for the inverse problem: a file of t, u and u_x at the sensor
  --format   table: every table (default); json: tables, charts and notes; csv: the first table`,

  async execute(args) {
    const parsed = readArguments(args, ["table", "sensor", "format"]);
    const { table, sensor } = parsed.options;
    const format = chosenFormat(parsed, formats);
    const { scenario, settings } = studyIn(
      await readSaved(soleOperand(parsed, "study file or link, or - for standard input")),
    );
    if (sensor !== undefined) {
      if (settings.kind !== "inverse")
        throw new InputError("--sensor is only for the inverse problem.");
      settings.data = parseSensorData(await readText(sensor));
    }
    const result = performStudy({ scenario, settings });
    const tables = result.tables.filter((_, i) => table === undefined || table === String(i + 1));
    if (tables.length === 0)
      throw new InputError(`--table must be from 1 to ${result.tables.length}, not "${table}".`);
    console.log(format(tables, result));
    for (const note of result.notes) console.error(`note: ${note}`);
    for (const doubt of result.doubts) console.error(`warning: ${doubt}`);
    for (const failure of result.failures) console.error(`failed: ${failure}`);
    return ExitStatus.done;
  },
};
