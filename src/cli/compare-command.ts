import { InputError } from "../core/errors";
import { compareResults, type ResultFile } from "../core/studies/take-away/compare";
import { withheldBy } from "../core/studies/take-away/run-table";
import { ExitStatus, chosenFormat, readArguments, type Command } from "./command";
import { print, requireOtherThan } from "./output";
import { readSaved, readText } from "./read-scenario";
import { tableFormats } from "./table-formats";

export const compareCommand: Command = {
  name: "compare",
  help: `wavetank compare FILE|LINK|- RESULT.csv… [--format table|json|csv|latex|markdown] [--output FILE]
  Scores what your own code computed: each RESULT has columns x and u at the scenario's end. Errors are measured from
  the exact solution, or else from a fine run. From the second result on, it gives the observed order.
  --format   table: errors, orders and integrals (default); json: also the curves; csv, latex, markdown: the table
  --output   writes to this file`,

  async execute(args) {
    const parsed = readArguments(args, ["format", "output"]);
    const format = chosenFormat(parsed, tableFormats);
    const [source, ...names] = parsed.operands;
    if (names.length === 0)
      throw new InputError(
        "Give the scenario, and then the files of your results. See wavetank --help.",
      );
    requireOtherThan(parsed.options.output, parsed.operands);
    const { scenario, view } = await readSaved(source);
    const files: ResultFile[] = [];
    for (const name of names)
      files.push({ name: name === "-" ? "standard input" : name, text: await readText(name) });
    const comparison = compareResults(scenario, files, { withheld: withheldBy(view.hide) });
    print(format(comparison.tables, comparison), parsed.options.output);
    for (const note of comparison.notes) console.error(`note: ${note}`);
    for (const doubt of comparison.doubts) console.error(`warning: ${doubt}`);
    return ExitStatus.done;
  },
};
