import { InputError } from "../core/errors";
import { parseSensorData } from "../core/scenario/saved/table-file";
import { performStudy, studyIn } from "../core/studies/study";
import { ExitStatus, chosenFormat, readArguments, soleOperand, type Command } from "./command";
import { print, requireOtherThan } from "./output";
import { readSaved, readText } from "./read-scenario";
import { tableFormats } from "./table-formats";

export const studyCommand: Command = {
  name: "study",
  help: `wavetank study FILE|LINK|- [--table N] [--sensor DATA.csv] [--format table|json|csv|latex|markdown] [--output FILE]
  Runs a study from a file, a link or standard input. A run that fails is reported, and the others go on.
  --table    only this one of the study's tables, counted from 1
  --sensor   for the inverse problem: a file of t, u and u_x at the sensor
  --format   table: every table (default); json: tables, charts and notes; csv: the first table;
             latex, markdown: every table, ready to paste
  --output   writes to this file`,

  async execute(args) {
    const parsed = readArguments(args, ["table", "sensor", "format", "output"]);
    const { table, sensor, output } = parsed.options;
    requireOtherThan(output, [...parsed.operands, sensor]);
    const format = chosenFormat(parsed, tableFormats);
    const { scenario, settings } = studyIn(
      await readSaved(soleOperand(parsed, "study file or link, or - for standard input")),
    );
    if (sensor !== undefined) {
      if (settings.kind !== "inverse")
        throw new InputError("--sensor is only for the inverse problem.");
      const { rows, notes } = parseSensorData(await readText(sensor), scenario.units);
      for (const note of notes) console.error(`note: ${note}`);
      settings.data = rows;
    }
    const result = performStudy({ scenario, settings });
    const tables = result.tables.filter((_, i) => table === undefined || table === String(i + 1));
    if (tables.length === 0)
      throw new InputError(`--table must be from 1 to ${result.tables.length}, not "${table}".`);
    print(format(tables, result), output);
    for (const note of result.notes) console.error(`note: ${note}`);
    for (const doubt of result.doubts) console.error(`warning: ${doubt}`);
    for (const failure of result.failures) console.error(`failed: ${failure}`);
    return ExitStatus.done;
  },
};
