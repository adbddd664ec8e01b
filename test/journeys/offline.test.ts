import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { choice, finished, hashOf, useSite } from "../built/site";

const folder = mkdtempSync(join(tmpdir(), "wavetank-site-"));
cpSync("dist/page", folder, { recursive: true });
afterAll(() => rmSync(folder, { recursive: true }));
const open = useSite(folder);

async function visit() {
  const page = await open(hashOf({ equation: "mew" }, { time: 0 }), { serviceWorkers: "allow" });
  await expect
    .poll(() => page.evaluate(() => navigator.serviceWorker.controller !== null))
    .toBe(true);
  return page;
}

function edit(name: string, from: string | RegExp, to: string) {
  const path = join(folder, name);
  writeFileSync(path, readFileSync(path, "utf8").replace(from, to));
}

test("after one visit, lessons and papers never opened work without a network", async () => {
  const page = await visit();
  await page.context().setOffline(true);
  await page.reload();
  await page.getByRole("link", { name: "Papers" }).click();
  await page.getByText("GEW by quintic collocation").first().waitFor();
  await page.getByRole("link", { name: "Lessons" }).click();
  await page.getByRole("link", { name: "The breather" }).click();
  await expect.poll(() => choice(page, "Equation").inputValue()).toBe("mkdv");
  await finished(page);
});

test("a new version replaces the cached one, and the run stays", async () => {
  const page = await visit();
  edit("index.html", "<body", '<body data-version="next"');
  edit("sw.js", /(?<=url:"index.html",revision:")\w+/, "next");
  await page.reload();
  await page.locator("body[data-version=next]").waitFor();
  expect(await choice(page, "Equation").inputValue()).toBe("mew");
});
