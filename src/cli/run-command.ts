import { InputError } from "../core/errors";
import { termsInWords } from "../core/methods/scheme/analysis";
import { Simulation } from "../core/run/simulate";
import { readerOf } from "../core/scenario/formula-reader";
import { parseIntegrals } from "../core/scenario/typed-integrals";
import { withheldBy } from "../core/studies/take-away/run-table";
import { ExitStatus, chosenFormat, readArguments, soleOperand, type Command } from "./command";
import { print, requireOtherThan } from "./output";
import { runWithProgress } from "./progress";
import { readSaved } from "./read-scenario";
import { resultFormats, runTableFormats } from "./result-formats";

export const runCommand: Command = {
  name: "run",
  help: `wavetank run FILE|LINK|- [--at T1,T2] [--initial PROFILE.csv] [--gauges X1,X2] [--integrals TEXT] [--check]
    [--format table|json|csv|gauges|latex|markdown|table-csv] [--output FILE]
  Runs a scenario from a file, a link or standard input. Ctrl+C stops it, and prints the frames reached.
  --at       the times of the frames (default: the start and the end)
  --initial  a file of x and u that takes the place of the start
  --gauges   places at which to record u, besides the scenario's own
  --integrals  further integrals to report, such as "I4 = u^4; centre = x*u"
  --check    also estimates the error by a finer run, and says how far to trust this one
  --format   table: errors, integrals, peaks and the collision (default); json: everything; csv: x and u at each time;
             gauges: t and u at each gauge, as CSV;
             latex, markdown, table-csv: t, the error norms and the integrals, as papers print them
  --output   writes to this file`,

  async execute(args) {
    const parsed = readArguments(
      args,
      ["at", "initial", "gauges", "integrals", "format", "output"],
      ["check"],
    );
    const format = chosenFormat(parsed, resultFormats);
    const { initial, integrals, output } = parsed.options;
    requireOtherThan(output, [...parsed.operands, initial]);
    const { scenario, view } = await readSaved(
      soleOperand(parsed, "scenario file or link, or - for standard input"),
      initial,
    );
    const reader = readerOf(scenario);
    const at = parsed.options.at?.split(",").map((time) => reader.number("--at", time));
    const places = parsed.options.gauges?.split(",").map((x) => reader.number("--gauges", x));
    const gauges = places ? [...(scenario.gauges ?? []), ...places] : scenario.gauges;
    if (parsed.options.format === "gauges" && !gauges?.length)
      throw new InputError("The scenario has no gauges. Give their places, as in --gauges 0,10.");
    const simulation = new Simulation(
      { ...scenario, gauges },
      {
        at,
        check: parsed.options.check !== undefined,
        integrals: integrals === undefined ? undefined : parseIntegrals(integrals),
      },
    );
    const isWhole = await runWithProgress(simulation);
    const result = simulation.result();
    const withheld = withheldBy(view.hide);
    print(format(result, withheld), output);
    if (Object.values(runTableFormats).includes(format) && (withheld.errors || withheld.integrals))
      console.error("note: The table leaves out what this view hides.");
    if (result.verdict) console.error(`check: ${result.verdict}`);
    if (result.scheme && result.scheme.consistent !== false)
      for (const line of [result.scheme.summary, ...termsInWords(result.scheme)])
        console.error(`scheme: ${line}`);
    for (const note of result.notes) console.error(`note: ${note}`);
    for (const { code, message } of result.warnings) console.error(`warning (${code}): ${message}`);
    if (!isWhole) {
      const { reached, isMeasuring, isChecking } = simulation.progress;
      const stage = isMeasuring ? "while the collision was measured" : `at ${reached}`;
      console.error(`interrupted ${isChecking ? "during the check" : stage}`);
      return ExitStatus.interrupted;
    }
    return result.stoppedAt === undefined ? ExitStatus.done : ExitStatus.brokeDown;
  },
};
