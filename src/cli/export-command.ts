import { readFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../core/errors";
import { pythonScript } from "../core/python/script";
import { encodeLink } from "../core/scenario/saved/link";
import type { Link } from "../core/scenario/saved/restore";
import { BLANK_FILE, singleFile } from "../core/scenario/saved/single-file";
import { requireAccepted } from "../library/links";
import { ExitStatus, chosenFormat, readArguments, soleOperand, type Command } from "./command";
import { pageFolder } from "./page-folder";
import { readOpening } from "./read-opening";

const formats: Record<string, (link: Link, printsCsv: boolean) => string> = {
  html(link, printsCsv) {
    if (printsCsv) throw new InputError("--csv goes only with --as python.");
    requireAccepted(link);
    if (process.stdout.isTTY)
      throw new InputError(
        "The page is too long for a terminal. Send it to a file, as in: > waves.html",
      );
    return singleFile(readFileSync(join(pageFolder(), BLANK_FILE), "utf8"), `#${encodeLink(link)}`);
  },
  python(link, printsCsv) {
    if (link.study !== undefined)
      throw new InputError("A script solves one scenario, and this is a study of many runs.");
    return pythonScript(link.scenario, { printsCsv });
  },
};

export const exportCommand: Command = {
  name: "export",
  help: `wavetank export FILE|LINK|- [--as html|python] [--csv] > NAME.html|NAME.py
  Prints one self-contained page that opens on a scenario, a lesson or a study, and needs no network,
  or a NumPy script that solves a scenario and plots it.
  --as       html (default) or python
  --csv      makes the script print x,u at the end instead of plotting`,

  async execute(args) {
    const parsed = readArguments(args, ["as"], ["csv"]);
    const format = chosenFormat(parsed, formats, "as");
    const link = await readOpening(soleOperand(parsed, "file or link, or - for standard input"));
    console.log(format(link, parsed.options.csv !== undefined).trimEnd());
    return ExitStatus.done;
  },
};
