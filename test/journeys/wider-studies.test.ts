import { expect, test } from "vitest";
import {
  button,
  crest,
  finished,
  hashOf,
  linkOf,
  near,
  saved,
  slider,
  traces,
  useSite,
} from "../built/site";
import { basin, envelope } from "../support/general-scenes";

const open = useSite();

const done = (page) =>
  expect
    .poll(() => page.locator(".progress p").textContent(), { timeout: 90_000 })
    .toMatch(/^(\d+) of \1 /);

async function openStudy(fields, title) {
  const page = await open(hashOf(fields));
  await page.getByRole("link", { name: "Studies" }).click();
  await page.getByRole("link", { name: title, exact: true }).click();
  await page.getByRole("heading", { name: title }).waitFor();
  return page;
}

test.each([
  ["Side by side", basin],
  ["Convergence", envelope],
  ["Sweep", { equation: "sine-gordon" }],
])("%s opens on a wider equation, and all its runs succeed", async (title, fields) => {
  const page = await openStudy(fields, title);
  await done(page);
  expect(linkOf(page).scenario.equation).toBe(fields.equation);
  expect(await page.getByRole("cell", { name: "failed" }).count()).toBe(0);
  await expect.poll(async () => (await traces(page, "chart-1"))[0]?.y.length).toBeGreaterThan(2);
});

test("a study that cannot take the equation says why", async () => {
  const page = await openStudy(envelope, "Stability and dispersion");
  await page.getByText("takes a real unknown, and this one is complex").waitFor();
});

test("a continued envelope keeps the phase that makes it move", async () => {
  const page = await open(hashOf({ ...envelope, end: 8 }, { time: 4 }));
  await finished(page);
  await button(page, "Continue").click();
  await button(page, "Start from this frame").click();
  await expect.poll(() => linkOf(page).scenario.initial.fields).toBeDefined();
  await expect
    .poll(async () => {
      await slider(page, "Time").press("End");
      return crest(page);
    })
    .toEqual({ x: near((4 + 8) / 2, 0.1), height: 1 });
});

test("a system's snapshots have every field, and open as a start", async () => {
  const page = await open(hashOf(basin, { time: 0 }));
  await finished(page);
  await button(page, "Export").click();
  const { buffer } = await saved(page, "Save the snapshots");
  expect(String(buffer).split("\n")[0]).toMatch(/^x,eta\(t=0\),.*,v\(t=4\)$/);
  const other = await open(hashOf({ ...basin, initial: "0" }));
  await button(other, "Export").click();
  const [picker] = await Promise.all([
    other.waitForEvent("filechooser"),
    button(other, "Open a file…").click(),
  ]);
  await picker.setFiles({ name: "basin.csv", mimeType: "text/csv", buffer });
  await expect
    .poll(() => Object.keys(linkOf(other).scenario.initial.fields ?? {}))
    .toEqual(["eta", "v"]);
});
