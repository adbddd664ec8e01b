import { DEFAULT_BASE, addressOf } from "../library/links";
import { ExitStatus, readArguments, soleOperand, type Command } from "./command";
import { print, requireOtherThan } from "./output";
import { readWorksheet } from "./read-opening";
import { readSaved } from "./read-scenario";

export const linkCommand: Command = {
  name: "link",
  help: `wavetank link FILE|- [--base URL] [--worksheet] [--output FILE]
  Prints the link that opens a scenario, a study or a lesson in the page.
  --base       where the page is (default: ${DEFAULT_BASE})
  --worksheet  leaves out a lesson's answers and explanations; students hand theirs in
  --output     writes to this file`,

  async execute(args) {
    const parsed = readArguments(args, ["base", "output"], ["worksheet"]);
    const { base = DEFAULT_BASE, worksheet, output } = parsed.options;
    const source = soleOperand(parsed, "scenario file, or - for standard input");
    requireOtherThan(output, [source]);
    const saved = await (worksheet === undefined ? readSaved : readWorksheet)(source);
    print(addressOf(saved, base, "--base"), output);
    return ExitStatus.done;
  },
};
