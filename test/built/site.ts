import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { chromium, type Browser, type BrowserContextOptions, type Page } from "playwright-core";
import sirv from "sirv";
import { afterAll, afterEach, beforeAll, expect, inject } from "vitest";
import { decodeLink, encodeLink } from "../../src/core/scenario/saved/link";
import { spellOut } from "../../src/core/scenario/spell-out";
import type { View } from "../../src/core/scenario/saved/view";
import type { Fields } from "../support/runs";

const SUB_PATH = "/courses/waves/";
const QUIET = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

export interface VisitOptions extends BrowserContextOptions {
  /** Without this, the page opens as for a user who has asked for all the controls. */
  readonly isFirstVisit?: boolean;
}

/** A script that unfolds the page before it starts, unless the test has since folded it. */
const UNFOLD = `try { localStorage["wavetank-unfolded"] ??= "true"; } catch {}`;

/** Opens addresses in fresh browser contexts. Any test fails if a page logs an error or asks for anything outside its folder. */
export function useBrowser() {
  let browser: Browser;
  const faults: string[] = [];

  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: inject("browserPath"), args: QUIET });
  });
  afterEach(async () => {
    for (const context of browser.contexts()) await context.close();
    expect(faults.splice(0)).toEqual([]);
  });
  afterAll(() => browser?.close());

  return async function visit(address: string, { isFirstVisit, ...options }: VisitOptions = {}) {
    const base = new URL(".", address).href;
    const context = await browser.newContext({
      viewport: { width: 1366, height: 768 },
      serviceWorkers: "block",
      ...options,
    });
    if (!isFirstVisit) await context.addInitScript(UNFOLD);
    context.on(
      "request",
      (request) =>
        request.url().startsWith(base) ||
        /^(data|blob):/.test(request.url()) ||
        faults.push(request.url()),
    );
    const page = await context.newPage();
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("pageerror", (error) => faults.push(String(error.stack)));
    await page.goto(address);
    return page;
  };
}

/** Serves the built page from a sub-path, and opens addresses relative to that. */
export function useSite(folder = "dist/page") {
  const files = sirv(folder, { dev: true });
  const server = createServer((request, response) => {
    if (!request.url!.startsWith(SUB_PATH)) return response.writeHead(404).end();
    request.url = request.url!.slice(SUB_PATH.length - 1);
    files(request, response);
  });
  beforeAll(async () => void (await once(server.listen(0, "127.0.0.1"), "listening")));
  afterAll(() => void server.close());
  const visit = useBrowser();
  return (address = "", options?: VisitOptions) => {
    const { port } = server.address() as AddressInfo;
    return visit(new URL(address, `http://127.0.0.1:${port}${SUB_PATH}`).href, options);
  };
}

export function hashOf(fields: Fields, view: View = {}) {
  return `#${encodeLink({ scenario: spellOut({ version: 1, ...fields }), view })}`;
}

export const choice = (page: Page, name: string) =>
  page.getByRole("combobox", { name, exact: true });
export const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
export const slider = (page: Page, name: string) => page.getByRole("slider", { name, exact: true });

export async function type(page: Page, name: string, text: string) {
  const field = page.getByRole("textbox", { name, exact: true });
  await field.fill(text);
  await field.press("Enter");
}

/** The traces that Plotly holds for a plot. */
export function traces(page: Page, plot: string) {
  return page.locator(`[data-plot=${plot}] .js-plotly-plot`).evaluate((element) =>
    (element as unknown as { data: Record<string, number[]>[] }).data.map(
      ({ x = [], y = [], z = [] }) => ({
        x: Array.from(x),
        y: Array.from(y),
        rows: z.length,
      }),
    ),
  );
}

/** The highest point of a line of the wave plot, to two decimals. */
export async function crest(page: Page, line = 0) {
  const { x, y } = (await traces(page, "wave"))[line];
  const height = Math.max(...y);
  return { x: Number(x[y.indexOf(height)].toFixed(2)), height: Number(height.toFixed(2)) };
}

/** The path that is drawn for the wave. */
export function drawnWave(page: Page) {
  return page.locator("[data-plot=wave] path.js-line").first().getAttribute("d");
}

export async function timeShown(page: Page) {
  return Number((await page.locator(".readout span").textContent())!.replace("−", "-"));
}

export async function finished(page: Page) {
  await page.locator(".diagram[data-state=whole]").waitFor({ state: "attached" });
}

/** The pixel of the wave plot at which the point (x, u) is drawn. */
export function pixelOf(page: Page, x: number, u: number) {
  return page.locator("[data-plot=wave]").evaluate(
    (plot, point) => {
      const { xaxis, yaxis } = (
        plot.querySelector(".js-plotly-plot") as unknown as {
          layout: Record<string, { range: number[] }>;
        }
      ).layout;
      const share = (value: number, [from, to]: number[]) => (value - from) / (to - from);
      const box = plot.querySelector(".nsewdrag, .plot-overlay")!.getBoundingClientRect();
      return [
        box.left + box.width * share(point[0], xaxis.range),
        box.bottom - box.height * share(point[1], yaxis.range),
      ] as const;
    },
    [x, u],
  );
}

/** The scenario and view that the address holds. */
export const linkOf = (page: Page) => decodeLink(page.url());

export const near = (value: number, within: number) =>
  expect.toSatisfy((got: number) => Math.abs(got - value) <= within, `${value} ± ${within}`);

/** Presses a button that saves a file, and returns the file. */
export async function saved(page: Page, name: string) {
  const [download] = await Promise.all([
    page.waitForEvent("download", { timeout: 90_000 }),
    button(page, name).click(),
  ]);
  return { name: download.suggestedFilename(), buffer: readFileSync(await download.path()) };
}
