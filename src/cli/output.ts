import { Console } from "node:console";
import { existsSync, fstatSync, realpathSync, statSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { Writable } from "node:stream";
import { InputError } from "../core/errors";
import { ExitStatus } from "./command";

const CAUSES: Partial<Record<string, string>> = {
  EACCES: "permission was denied",
  EISDIR: "it is a folder",
  ENOENT: "there is no such folder",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file is larger than this system allows",
};

function fail({ code = "", message }: NodeJS.ErrnoException): never {
  console.error(`error: The output could not be written: ${CAUSES[code] ?? message}.`);
  process.exit(ExitStatus.unwritten);
}

/** Prints a document, or writes it to the file that `--output` names. */
export function print(document: string, file?: string): void {
  if (file === undefined || file === "-") return console.log(document);
  try {
    writeFileSync(file, `${document}\n`);
  } catch (error) {
    fail(error as NodeJS.ErrnoException);
  }
}

/** A file's path with links followed. What is no file, such as a link to a scenario, stays as it is. */
function truePath(name: string): string {
  try {
    return realpathSync.native(name);
  } catch {
    return resolve(name);
  }
}

/** Refuses an `--output` that would overwrite what is read, and fails before any long work if it is a folder or its folder is missing. */
export function requireOtherThan(
  file: string | undefined,
  inputs: readonly (string | undefined)[],
): void {
  if (!file || file === "-") return;
  if (inputs.some((input) => input && truePath(input) === truePath(file)))
    throw new InputError(`--output would overwrite ${file}, which is read. Give another name.`);
  if (!existsSync(dirname(resolve(file)))) fail({ ...new Error(), code: "ENOENT" });
  if (existsSync(file) && statSync(file).isDirectory()) fail({ ...new Error(), code: "EISDIR" });
}

/** Node's stream to a file ignores a partial write, as when the disk fills. `writeFileSync` reports it. */
function withCompleteWrites(stream: Writable & { fd: number }): Writable {
  if (!fstatSync(stream.fd).isFile()) return stream;
  return new Writable({
    write(chunk: Buffer, _, done) {
      try {
        writeFileSync(stream.fd, chunk);
        done();
      } catch (error) {
        done(error as Error);
      }
    },
  });
}

/** Makes the command fail if what it prints is lost. A reader such as `head` may close the pipe early, which is no fault. */
export function guardOutput(): void {
  const [stdout, stderr] = [process.stdout, process.stderr].map(withCompleteWrites);
  globalThis.console = new Console({ stdout, stderr });
  stdout.on("error", (error: NodeJS.ErrnoException) =>
    error.code === "EPIPE" ? process.exit() : fail(error),
  );
  // Lost warnings are a fault too, though there is nowhere to say so. The results still go out.
  stderr.on("error", ({ code }: NodeJS.ErrnoException) => {
    if (code !== "EPIPE") process.once("exit", () => (process.exitCode ||= ExitStatus.unwritten));
  });
}
