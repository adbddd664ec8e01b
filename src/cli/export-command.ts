import { readFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../core/errors";
import { pythonScript } from "../core/python/script";
import { encodeLink } from "../core/scenario/saved/link";
import type { Link } from "../core/scenario/saved/restore";
import { BLANK_FILE, singleFile } from "../core/scenario/saved/single-file";
import { requireAccepted } from "../library/links";
import {
  ExitStatus,
  chosenFormat,
  readArguments,
  soleOperand,
  type Arguments,
  type Command,
} from "./command";
import { print, requireOtherThan } from "./output";
import { pageFolder } from "./page-folder";
import { readOpening, readWorksheet } from "./read-opening";

const formats: Record<string, (link: Link, options: Arguments["options"]) => string> = {
  html(link, { csv, output = "-" }) {
    if (csv !== undefined) throw new InputError("--csv goes only with --as python.");
    requireAccepted(link);
    if (output === "-" && process.stdout.isTTY)
      throw new InputError(
        "The page is too long for a terminal. Send it to a file, as in: --output waves.html",
      );
    return singleFile(readFileSync(join(pageFolder(), BLANK_FILE), "utf8"), `#${encodeLink(link)}`);
  },
  python(link, { csv, worksheet }) {
    if (worksheet !== undefined) throw new InputError("--worksheet goes only with --as html.");
    if (link.study !== undefined)
      throw new InputError("A script solves one scenario, and this is a study of many runs.");
    return pythonScript(link.scenario, { printsCsv: csv !== undefined });
  },
};

export const exportCommand: Command = {
  name: "export",
  help: `wavetank export FILE|LINK|- [--as html|python] [--csv] [--worksheet] [--output FILE]
  Prints one self-contained page that opens on a scenario, a lesson or a study, and needs no network,
  or a NumPy script that solves a scenario and plots it.
  --as         html (default) or python
  --csv        makes the script print x,u at the end instead of plotting
  --worksheet  leaves out a lesson's answers and explanations; students hand theirs in
  --output     writes to this file`,

  async execute(args) {
    const parsed = readArguments(args, ["as", "output"], ["csv", "worksheet"]);
    const format = chosenFormat(parsed, formats, "as");
    const { options } = parsed;
    const source = soleOperand(parsed, "file or link, or - for standard input");
    requireOtherThan(options.output, [source]);
    const link = await (options.worksheet === undefined ? readOpening : readWorksheet)(source);
    print(format(link, options).trimEnd(), options.output);
    return ExitStatus.done;
  },
};
