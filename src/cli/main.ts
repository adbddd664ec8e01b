#!/usr/bin/env node
import { InputError } from "../core/errors";
import { didYouMean } from "../core/wording";
import { ExitStatus, type Command } from "./command";
import { compareCommand } from "./compare-command";
import { describeError } from "./describe-error";
import { exportCommand } from "./export-command";
import { importCommand } from "./import-command";
import { linkCommand } from "./link-command";
import { markCommand } from "./mark-command";
import { guardOutput } from "./output";
import { papersCommand } from "./papers-command";
import { runCommand } from "./run-command";
import { serveCommand } from "./serve-command";
import { studyCommand } from "./study-command";
import { version } from "../../package.json";

const commands: readonly Command[] = [
  serveCommand,
  runCommand,
  studyCommand,
  compareCommand,
  linkCommand,
  importCommand,
  exportCommand,
  markCommand,
  papersCommand,
];

const HELP = `Wavetank: a solitary-wave laboratory.

${commands.map((command) => command.help).join("\n\n")}

wavetank --help, wavetank --version

Exit status: 0 done (warnings go to standard error), 1 the output could not be written,
2 input refused, 3 the run broke down, 130 stopped by Ctrl+C.`;

async function main(args: string[]): Promise<ExitStatus> {
  const named = commands.find((command) => command.name === args[0]);
  const wantsHelp = args[0] === "help" || args.includes("--help") || args.includes("-h");
  if (wantsHelp || args[0] === "--version") {
    console.log(wantsHelp ? (named?.help ?? HELP) : version);
    return ExitStatus.done;
  }
  if (named) return named.execute(args.slice(1));
  if (args.length === 0 || args[0].startsWith("-")) return serveCommand.execute(args);
  const names = commands.map((command) => command.name);
  throw new InputError(
    `There is no command "${args[0]}".${didYouMean(args[0], names)} See wavetank --help.`,
  );
}

guardOutput();

try {
  process.exitCode = await main(process.argv.slice(2));
} catch (error) {
  console.error(describeError(error));
  process.exitCode = error instanceof InputError ? ExitStatus.refused : ExitStatus.brokeDown;
}
