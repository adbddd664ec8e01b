import { readFileSync } from "node:fs";
import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { exported, useDisk } from "../built/single-file";
import {
  button,
  choice,
  crest,
  finished,
  hashOf,
  saved,
  type,
  useBrowser,
  useSite,
} from "../built/site";

const open = useSite();
const visit = useBrowser();
const onDisk = useDisk();
const offline = (content: string | Buffer) => visit(onDisk(content), { offline: true });
const blank = () => readFileSync("dist/page/wavetank.html");
const soliton = { equation: "kdv", end: 5, initial: { waves: [{ height: 2, at: -20 }] } };
const studyDone = (page: Page) => page.getByText(/^(\d+) of \1 /).waitFor({ timeout: 90_000 });

test("every screen and panel opens from a disk, and a paper's table is recomputed", async () => {
  const page = await offline(blank());
  await finished(page);
  for (const tab of await page.getByRole("tab").all()) await tab.click();
  await page.locator("[role=tabpanel] .js-plotly-plot").first().waitFor();
  for (const link of await page.locator(".masthead a").all()) {
    await link.click();
    await page.locator("main h2").first().waitFor();
    expect(
      await page
        .getByText(/could not be/)
        .filter({ visible: true })
        .and(page.getByRole("alert"))
        .count(),
    ).toBe(0);
  }
  await page.goto(new URL("#papers/008", page.url()).href);
  const lastTime = page.locator("[data-case='008-single-p2-a1'] tr").last();
  // The printed value.
  await expect.poll(() => lastTime.locator(".computed").allTextContents()).toContain("1.6857e-2");
});

test("a study that is exported from the site runs from a disk, and is exported again as edited", async () => {
  const site = await open("#studies/linear-beam");
  await studyDone(site);
  const firstRow = (page: Page) => page.locator("tbody tr").first().textContent();
  await button(site, "Export").click();
  const page = await offline((await saved(site, "Save as one HTML file")).buffer);
  await studyDone(page);
  expect(await firstRow(page)).toBe(await firstRow(site));

  await type(page, "Numbers of intervals", "7 14");
  await expect.poll(() => firstRow(page)).toMatch(/^7/);
  await button(page, "Share").click();
  const copy = await offline((await saved(page, "Save as one HTML file")).buffer);
  await studyDone(copy);
  expect(await firstRow(copy)).toMatch(/^7/);
});

test("from a disk, Share offers what works there, and a pasted link opens", async () => {
  const page = await offline(exported(hashOf(soliton, { time: 0 })).stdout);
  await finished(page);
  await button(page, "Share").click();
  const link = await page.getByRole("textbox", { name: "Link" }).inputValue();
  expect(link).toMatch(/^#v1\./);
  expect(
    await page.getByRole("img", { name: "QR code" }).or(page.getByLabel("Embed code")).count(),
  ).toBe(0);
  await page.getByRole("link", { name: "Licences and notices" }).click();
  await page.getByRole("dialog").getByText("Mozilla Public License").waitFor();
  await button(page, "Close").click();

  const field = "Paste an address to open it here";
  await type(page, field, link.slice(0, -20));
  await page.getByText("This link is incomplete or damaged.").waitFor();
  expect(await crest(page)).toMatchObject({ height: 2 });
  const mew = `https://example.org/wt/${hashOf({ equation: "mew" })}`;
  for (const [text, equation] of [
    [`https://links.example.org/?url=${encodeURIComponent(mew)}&data=1`, "mew"],
    [link, "kdv"],
    [`<https://example.org/wt/${hashOf({ equation: "ew" }).replace(/.{60}/g, "$& ")}>.`, "ew"],
    ["https://example.org/wt/#lessons/collision/2", "kdv"],
  ]) {
    await button(page, "Share").click();
    await type(page, field, text);
    await expect.poll(() => choice(page, "Equation").inputValue()).toBe(equation);
  }
  await page.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text", text);
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  }, mew);
  await expect.poll(() => choice(page, "Equation").inputValue()).toBe("mew");
});

test("pictures, numbers and video are saved from a disk, and a single file can be imported", async () => {
  const page = await offline(exported(hashOf(soliton, { time: 0 })).stdout);
  await finished(page);
  await button(page, "Export").click();
  for (const what of ["wave as PNG", "diagram as SVG", "snapshots", "video"])
    expect((await saved(page, `Save the ${what}`)).buffer.length).toBeGreaterThan(5000);
  const buffer = Buffer.from(exported({ version: 1, equation: "mew" }).stdout);
  await page
    .locator("input[type=file]")
    .setInputFiles({ name: "a.html", mimeType: "text/html", buffer });
  await expect.poll(() => choice(page, "Equation").inputValue()).toBe("mew");
});

test("the single file runs no script but its own, and reaches nothing", async () => {
  const { stdout } = exported({ version: 1, ...soliton });
  const policy = /Content-Security-Policy" content="([^"]*)/.exec(stdout)![1];
  expect(policy).toMatch(/^default-src 'none'; script-src ('sha256-\S+' )+'wasm-unsafe-eval';/);
  expect(policy).not.toMatch(/https?:|'self'|\*/);
  const address = onDisk(stdout.replace("<body>", "<body><script>window.hasRun = true</script>"));
  // The refusal is logged as an error, so this tab is one that nothing watches.
  const page = await (await open("#papers")).context().browser()!.newPage();
  await page.goto(address);
  await finished(page);
  expect(await page.evaluate(() => "hasRun" in window)).toBe(false);
});

test("a start too long for an address opens from the file, and one too long for a file is refused", async () => {
  const points = (count: number) =>
    Array.from({ length: count }, (_, i) => (60 * (i + 0.3 * Math.sin(i))) / (count - 1) - 30).map(
      (x) => [x, Math.exp(-(x ** 2) / 9)],
    );
  const scenario = {
    version: 1,
    equation: "rlw",
    domain: [-29, 29],
    end: 0.5,
    initial: { points: points(100_000) },
  };
  const page = await offline(exported(scenario).stdout);
  await finished(page);
  await button(page, "Back to the start").click();
  await page.getByRole("link", { name: "Lessons" }).click();
  await page.getByRole("link", { name: "Simulate" }).click();
  await page.locator("[data-plot=wave] .js-line").first().waitFor({ state: "attached" });
  expect((await crest(page)).height).toBeCloseTo(1, 1);

  const steps = [
    { scenario: { ...scenario, initial: { points: points(60_000) } } },
    { scenario: { ...scenario, initial: { points: points(59_999) } } },
  ];
  expect(exported({ version: 1, lesson: { steps } })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("may add 2.4 MB"),
  });
});
