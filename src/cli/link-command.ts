import { InputError } from "../core/errors";
import { encodeLink } from "../core/scenario/link";
import { prepare } from "../core/scenario/prepare";
import { ExitStatus, readArguments, soleOperand, type Command } from "./command";
import { readScenario } from "./read-scenario";
import { DEFAULT_PORT, localAddress } from "./serve-command";

export const linkCommand: Command = {
  name: "link",
  help: `wavetank link FILE|- [--base URL]
  Prints the link that opens a scenario in the page.
  --base     where the page is (default: ${localAddress(DEFAULT_PORT)})`,

  async execute(args) {
    const parsed = readArguments(args, ["base"]);
    const base = parsed.options.base ?? localAddress(DEFAULT_PORT);
    if (!URL.canParse(base))
      throw new InputError(
        `--base must be a whole address, such as https://example.org/wavetank/, not "${base}".`,
      );
    const scenario = await readScenario(
      soleOperand(parsed, "scenario file, or - for standard input"),
    );
    // A link to a scenario that the page would refuse is of no use to anyone.
    prepare(scenario);
    console.log(new URL(`#${encodeLink({ scenario, view: {} })}`, base).href);
    return ExitStatus.done;
  },
};
