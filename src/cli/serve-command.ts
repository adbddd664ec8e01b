import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import sirv from "sirv";
import { InputError } from "../core/errors";
import { DEFAULT_BASE } from "../library/links";
import { ExitStatus, readArguments, type Command } from "./command";
import { pageFolder } from "./page-folder";

const { hostname: HOST, port: DEFAULT_PORT } = new URL(DEFAULT_BASE);

export const serveCommand: Command = {
  name: "serve",
  help: `wavetank [serve] [--port N] [--open]
  Serves the page on ${HOST} and prints its address.
  --port     the port, or 0 for any free one (default: ${DEFAULT_PORT}, or a free one if that is taken)
  --open     also opens the page in a browser`,

  async execute(args) {
    const { options, operands } = readArguments(args, ["port"], ["open"]);
    const { port, open } = options;
    if (operands.length > 0)
      throw new InputError(`serve takes no "${operands[0]}". See wavetank --help.`);
    if (port !== undefined && !(/^\d+$/.test(port) && Number(port) < 65536)) {
      throw new InputError(`--port must be a whole number from 0 to 65535, not "${port}".`);
    }

    const sendFile = sirv(pageFolder(), { dev: true, etag: true });
    const server = createServer((request, response) => {
      // sirv throws on a malformed range. The page asks for none, and a server may answer with the whole file.
      delete request.headers.range;
      sendFile(request, response);
    });
    await (port === undefined
      ? listen(server, Number(DEFAULT_PORT)).catch(() => listen(server, 0))
      : listen(server, Number(port)));
    const address = `http://${HOST}:${(server.address() as AddressInfo).port}/`;
    console.log(`Wavetank is at ${address}\nPress Ctrl+C to stop.`);
    if (open !== undefined && process.stdout.isTTY) openInBrowser(address);
    return ExitStatus.done;
  },
};

async function listen(server: Server, port: number): Promise<void> {
  try {
    await once(server.listen(port, HOST), "listening");
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new InputError(
      `Cannot serve on port ${port}: ${code === "EADDRINUSE" ? "it is in use" : message}. Try another --port.`,
    );
  }
}

function openInBrowser(address: string): void {
  const opener =
    process.platform === "darwin" ? "open" : process.platform === "win32" ? "explorer" : "xdg-open";
  spawn(opener, [address], { stdio: "ignore", detached: true })
    .on("error", () => console.log("Open that address in a browser."))
    .unref();
}
