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
  timeShown,
  traces,
  type,
  useSite,
} from "../built/site";

const open = useSite();
const waves = [
  { height: 2, at: -20 },
  { height: 0.5, at: -7 },
];
const pair = { equation: "kdv", start: -104, end: -94, initial: { waves } };
const GHOSTS = 2;

test("a start time is typed beside the end time, and the initial condition is taken there", async () => {
  const heat = {
    equation: "u_t = u_xx",
    domain: [-30, 30],
    end: 4,
    initial: "exp(-x^2/(4*t))/sqrt(t)",
  };
  const page = await open(hashOf({ ...heat, start: 1 }, { time: 1 }));
  await finished(page);
  await type(page, "Run from", "1/4");
  await expect.poll(() => crest(page)).toEqual({ x: 0, height: 2 });
  expect(await timeShown(page)).toBe(0.25);
  await expect
    .poll(() => linkOf(page))
    .toMatchObject({ scenario: { start: "1/4" }, view: { time: 0.25 } });

  await type(page, "Run from", "5");
  await page.getByText("The end time must be later than the start time, 5.").first().waitFor();
});

test("the player, the meeting, the ghosts and the exports are in true time", async () => {
  const page = await open(hashOf(pair, { time: -103, ghosts: true, panel: "collision" }));
  await finished(page);
  expect(await timeShown(page)).toBe(-103);
  const alone = { x: near(-20 + 4, 0.1), height: 2 };
  await expect.poll(() => crest(page)).toEqual(alone);
  const { x, y } = (await traces(page, "wave"))[GHOSTS];
  expect(x[y.indexOf(Math.max(...y.filter(Number.isFinite)))]).toEqual(alone.x);

  // At their first speeds of 4 and 1 they would meet after 13/3, and the shifts bring that forward.
  await page.getByTitle("Show this meeting").click();
  expect(await timeShown(page)).toEqual(near(-104 + 13 / 3, 0.7));
  await button(page, "Back to the start").click();
  expect(await timeShown(page)).toBe(-104);

  await page.getByRole("tab", { name: "Invariants" }).click();
  await expect.poll(async () => (await traces(page, "invariants"))[0].x.at(-1)).toBe(-94);
  await button(page, "Export").click();
  const { buffer } = await saved(page, "Save the snapshots");
  expect(String(buffer)).toMatch(/^\W?x,u\(t=-104\),u\(t=-103\),.*,u\(t=-94\)\r?\n/);
});

test("a followed wave stands still at its first place", async () => {
  const page = await open(hashOf(pair, { time: -103, follow: 0 }));
  await finished(page);
  await expect.poll(() => crest(page)).toEqual({ x: near(-20, 0.1), height: 2 });
});

test("a forced run is continued on the same clock", async () => {
  const forced = { equation: "u_t = 2*t*sech(x)^2", domain: [-20, 20], end: 1, initial: 0 };
  const page = await open(hashOf(forced, { time: 0.5 }));
  await finished(page);
  await button(page, "Continue").click();
  await button(page, "Start from this frame").click();
  await expect.poll(() => linkOf(page).scenario).toMatchObject({ start: 0.5, end: 1.5 });
  await expect
    .poll(async () => {
      await slider(page, "Time").press("End");
      return crest(page);
    })
    .toEqual({ x: 0, height: 1.5 ** 2 });
});
