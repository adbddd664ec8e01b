// Drives WebKitGTK by the W3C WebDriver protocol, which neither Playwright nor Puppeteer speaks.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer, type AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { expect, onTestFinished } from "vitest";
import { findWebKit } from "../built/find-browser";

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** Opens the driver's own browser, MiniBrowser, until the end of the test. */
export async function openWebKit() {
  const { driver, display } = findWebKit();
  const port = await freePort();
  const home = mkdtempSync(join(tmpdir(), "wavetank-webkit-"));
  // The display, the driver and the browser form one process group, and end together.
  const group = spawn(display, ["--auto-servernum", driver, "--host=127.0.0.1", `--port=${port}`], {
    detached: true,
    stdio: "ignore",
    env: { PATH: process.env.PATH, HOME: home, TMPDIR: home, LANG: "C.UTF-8" },
  });
  onTestFinished(() => {
    process.kill(-group.pid!);
    rmSync(home, { recursive: true, force: true, maxRetries: 10 });
  });

  async function ask(path: string, body?: object) {
    const request = body && { method: "POST", body: JSON.stringify(body) };
    const { value } = await (await fetch(`http://127.0.0.1:${port}${path}`, request)).json();
    if (value?.error) throw new Error(`${path}: ${value.error}. ${value.message}`);
    return value;
  }
  await expect.poll(() => ask("/status")).toMatchObject({ ready: true });
  const { sessionId } = await ask("/session", { capabilities: {} });
  const order = (path: string, body = {}) => ask(`/session/${sessionId}${path}`, body);
  await order("/timeouts", { implicit: 90_000 });
  await order("/window/rect", { width: 1200, height: 900 });

  /** Waits for an element, by CSS or by XPath, and gives its path. */
  const find = async (selector: string) => {
    const using = selector.startsWith("//") ? "xpath" : "css selector";
    return `/element/${Object.values(await order("/element", { using, value: selector }))[0]}`;
  };
  return {
    find,
    visit: (url: string) => order("/url", { url }),
    click: async (selector: string) => order(`${await find(selector)}/click`),
    async enter(selector: string, text: string) {
      const field = await find(selector);
      // Ctrl+A selects what is there, and the last key is Enter.
      for (const keys of ["\uE009a", `${text}\uE007`])
        await order(`${field}/value`, { text: keys });
    },
    /** Chooses a file for an input, which may be hidden. */
    pick: async (selector: string, path: string) =>
      order(`${await find(selector)}/value`, { text: resolve(path) }),
    evaluate: (expression: string) =>
      order("/execute/sync", { script: `return ${expression}`, args: [] }),
  };
}
