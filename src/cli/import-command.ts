import { InputError } from "../core/errors";
import { FormulaReader } from "../core/scenario/formula-reader";
import { prepare } from "../core/scenario/prepare";
import {
  attachRecords,
  placesOf,
  type Calibration,
} from "../core/scenario/saved/records/attach-records";
import { columnNamed, guessColumns } from "../core/scenario/saved/records/columns";
import { readRecords } from "../core/scenario/saved/records/read-records";
import { readSheet } from "../core/scenario/saved/records/sheet";
import { tankRemarks } from "../core/scenario/tank-remarks";
import { selfContained } from "../core/scenario/flume";
import { counted, listed } from "../core/wording";
import { ExitStatus, readArguments, soleOperand, type Command } from "./command";
import { print, requireOtherThan } from "./output";
import { readSaved, readText } from "./read-scenario";

const VALUED = [
  "into",
  "time",
  "columns",
  "by",
  "places",
  "still-water",
  "time-zero",
  "scale",
  "output",
];

export const importCommand: Command = {
  name: "import",
  help: `wavetank import GAUGES.csv --into FILE|LINK|- [--time COLUMN] [--columns C1,C2] [--by COLUMN] [--places X1,X2]
    [--still-water start|mean|LEVEL] [--time-zero T] [--scale FACTOR] [--wavemaker] [--output FILE]
  Prints the scenario with a laboratory's records on its gauges. A column is a heading, or a number from 1.
  --time, --columns  the columns of the time and of the readings (default: as the headings suggest)
  --by           for a file with one row for each reading, the column that says which gauge it is of
  --places       where the gauges stood (default: as the file or the scenario says)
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
    const reader = new FormulaReader(scenario.parameters);
    const number = (name: string): number | undefined =>
      options[name] === undefined ? undefined : reader.number(`--${name}`, options[name]);

    const guess = guessColumns(sheet);
    const time = options.time ? columnNamed(sheet, options.time) : guess.time;
    const picked = options.columns?.split(",").map((name) => columnNamed(sheet, name));
    const gauge = options.by ? columnNamed(sheet, options.by) : guess.gauge;
    const values = picked ?? guess.values.filter((column) => column !== time && column !== gauge);
    const records = readRecords(sheet, { time, values, gauge });
    const given = options.places?.split(",").map((place) => reader.number("--places", place));
    if (given && given.length !== records.length)
      throw new InputError(
        `--places needs one place for each of ${listed(records.map(({ title }) => `"${title}"`))}.`,
      );
    const places = given ?? placesOf(scenario, records);
    const level = options["still-water"];
    const calibration: Calibration = {
      stillWater: level === "start" || level === "mean" ? level : number("still-water"),
      timeZero: number("time-zero"),
      scale: number("scale"),
    };
    const drives = options.wavemaker !== undefined;
    const { scenario: whole, notes } = attachRecords(
      scenario,
      records,
      places,
      calibration,
      drives,
    );
    prepare(whole);
    print(JSON.stringify(selfContained(whole)), options.output);
    records.forEach(({ title, readings }, i) =>
      console.error(
        `note: "${title}" has ${counted(readings.length)} readings, at x = ${places[i]}.`,
      ),
    );
    for (const note of notes.concat(tankRemarks(whole).map(({ text }) => text)))
      console.error(`note: ${note}`);
    return ExitStatus.done;
  },
};
