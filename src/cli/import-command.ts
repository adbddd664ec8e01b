import { InputError, unlessRefused } from "../core/errors";
import { readerOf } from "../core/scenario/formula-reader";
import { prepare } from "../core/scenario/prepare";
import {
  attachRecords,
  placesOf,
  type Calibration,
} from "../core/scenario/saved/records/attach-records";
import { unitNotes } from "../core/scenario/saved/records/layout-words";
import { doubtsAbout, readRecords } from "../core/scenario/saved/records/read-records";
import { leftOutNotes, readSheet } from "../core/scenario/saved/records/sheet";
import { tankRemarks, type Remark } from "../core/scenario/tank-remarks";
import { selfContained } from "../core/scenario/flume";
import { counted } from "../core/wording";
import { ExitStatus, readArguments, soleOperand, type Command } from "./command";
import { CORRECTING, correctedLayout } from "./import-corrections";
import { layoutTable } from "./layout-table";
import { print, requireOtherThan } from "./output";
import { readSaved, readText } from "./read-scenario";

const VALUED = ["into", ...CORRECTING, "still-water", "time-zero", "scale", "output"];

const CURES: Partial<Record<Remark["kind"], string>> = {
  level: "Add --still-water start.",
  waves: 'For still water, set "initial" to 0.',
  direction: "List the upstream gauge first in --columns.",
};

export const importCommand: Command = {
  name: "import",
  help: `wavetank import GAUGES.csv --into FILE|LINK|- [--roles R1,R2] [--time COLUMN] [--columns C1,C2] [--by COLUMN]
    [--rate HZ] [--names N1,N2] [--units UNIT] [--time-unit UNIT] [--places X1,X2] [--place-unit UNIT]
    [--still-water start|mean|LEVEL] [--time-zero T] [--scale FACTOR] [--wavemaker] [--output FILE]
  Prints the scenario with a laboratory's records on its gauges, and on standard error what each column was taken to be.
  A column is a heading, or a number from 1. In a list, an empty entry corrects nothing.
  --roles        what each column holds: time, gauge, position, name or ignored
  --time         the column of the time, or one for each gauge (default: the time column to its left)
  --columns      the columns of the readings
  --by           for a file with one row for each reading, the column that says which gauge it is of
  --rate         for a file with no times, the rows in a second
  --names        the names of the gauges
  --units        the unit of the file's readings: one for all, or one for each
  --time-unit    the unit of its times, likewise
  --places       where the gauges stood (default: as the file or the scenario says)
  --place-unit   the unit of the places (default: the file's, or with all of --places the scenario's)
  --still-water  takes off each gauge's first level, its mean, or a number
  --time-zero    the time in the file at which the run starts
  --scale        multiplies the readings (default: converts the file's unit to the scenario's)
  --wavemaker    lets the first record drive an end, which moves to its gauge
  --output       writes to this file`,

  async execute(args) {
    const parsed = readArguments(args, VALUED, ["wavemaker"]);
    const { options } = parsed;
    const file = soleOperand(parsed, "file of gauge records");
    if (!options.into) throw new InputError("Give the scenario for the records with --into.");
    requireOtherThan(options.output, [file, options.into]);
    const { scenario } = await readSaved(options.into);
    const sheet = readSheet(await readText(file));
    const reader = readerOf(scenario);
    const number = (name: string): number | undefined =>
      options[name] === undefined ? undefined : reader.number(`--${name}`, options[name]);

    const level = options["still-water"];
    const calibration: Calibration = {
      stillWater: level === "start" || level === "mean" ? level : number("still-water"),
      timeZero: number("time-zero"),
      scale: number("scale"),
    };
    const layout = correctedLayout(sheet, options, (flag, text) =>
      reader.number(`--${flag}`, text),
    );
    const read = unlessRefused(() => readRecords(sheet, layout));
    // The table comes before any refusal, since it shows what to correct.
    const places = placesOf(scenario, read ?? []);
    console.error(layoutTable(sheet, layout, places, { ...scenario, ...calibration }));
    const records = read ?? readRecords(sheet, layout);
    const drives = options.wavemaker !== undefined;
    const { scenario: whole, notes } = attachRecords(
      scenario,
      records,
      places,
      calibration,
      drives,
      // A start that is written in a file is meant, and a command has no Undo.
      true,
    );
    prepare(whole);
    print(JSON.stringify(selfContained(whole)), options.output);
    records.forEach(({ title, readings }, i) =>
      console.error(
        `note: "${title}" has ${counted(readings.length)} readings, at ${reader.variables.x} = ${places[i]}.`,
      ),
    );
    for (const note of [
      ...leftOutNotes(sheet),
      ...notes,
      ...unitNotes(records, scenario.units, calibration.scale),
    ])
      console.error(`note: ${note}`);
    for (const { kind, text } of tankRemarks(whole))
      console.error(`warning: ${text} ${CURES[kind] ?? ""}`.trim());
    for (const doubt of doubtsAbout(records)) console.error(`warning: ${doubt}`);
    return ExitStatus.done;
  },
};
