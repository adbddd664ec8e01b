import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { runnerImport } from "vite";

const COMMAND = "dist/node/cli.js";
export const WHOLE = ".diagram[data-state=whole]";

/** Serves the page that is built in a folder, and hands `measure` the address and a tab that opens with all the controls. */
export async function inBrowser(measure, folder = ".") {
  const { module } = await runnerImport("./test/built/find-browser.ts");
  const browser = await chromium.launch({ executablePath: module.findBrowser() });
  const server = spawn(process.execPath, [join(folder, COMMAND), "serve", "--port", "0"]);
  try {
    const [address] = /http\S+/.exec(await once(server.stdout, "data"));
    const tab = await browser.newPage({
      viewport: { width: 1366, height: 768 },
      serviceWorkers: "block",
    });
    await tab.addInitScript(`try { localStorage["wavetank-unfolded"] = "true"; } catch {}`);
    await measure(tab, address);
  } finally {
    await browser.close();
    server.kill();
  }
}
