import { DEFAULT_BASE, addressOf } from "../library/links";
import { ExitStatus, readArguments, soleOperand, type Command } from "./command";
import { readSaved } from "./read-scenario";

export const linkCommand: Command = {
  name: "link",
  help: `wavetank link FILE|- [--base URL]
  Prints the link that opens a scenario, a study or a lesson in the page.
  --base     where the page is (default: ${DEFAULT_BASE})`,

  async execute(args) {
    const parsed = readArguments(args, ["base"]);
    const saved = await readSaved(soleOperand(parsed, "scenario file, or - for standard input"));
    console.log(addressOf(saved, parsed.options.base ?? DEFAULT_BASE, "--base"));
    return ExitStatus.done;
  },
};
