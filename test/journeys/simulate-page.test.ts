import { expect, test } from "vitest";
import { decodeLink } from "../../src/core/scenario/saved/link";
import { PHONE } from "../built/pointing";
import {
  button,
  choice,
  crest,
  drawnWave,
  finished,
  near,
  hashOf,
  linkOf,
  slider,
  timeShown,
  traces,
  type,
  useSite,
} from "../built/site";

const open = useSite();
const paused = (equation: string, time = 0) => hashOf({ equation }, { time });

test("the player pauses, steps, scrubs, loops and stops at the end", async () => {
  const page = await open();
  await finished(page);
  await button(page, "Pause").click();
  await slider(page, "Time").fill("40");
  // The tall soliton starts at −22 with speed 4.
  await expect.poll(() => crest(page)).toEqual({ x: near(-18, 0.05), height: 2 });
  const [computed, exact] = await traces(page, "wave");
  expect(Math.max(...computed.y.map((u, i) => Math.abs(u - exact.y[i])))).toBeLessThan(1e-5);
  for (let i = 0; i < 5; i++) await button(page, "Step forward").click();
  await button(page, "Step back").click();
  expect(await timeShown(page)).toBe(1.1);

  await slider(page, "Time").fill("390");
  await button(page, "Play").click();
  await expect.poll(() => timeShown(page)).toBeLessThan(5);
  await button(page, "Loop").click();
  await choice(page, "Speed").selectOption("4");
  await button(page, "Play").waitFor();
  expect(await timeShown(page)).toBe(10);

  const diagram = page.locator("[data-plot=space-time] .time-line");
  await diagram.click();
  expect(await timeShown(page)).toEqual(near(5, 0.15));
});

test("the equation, a slider and the method each change the run, and the link restores it in a fresh browser", async () => {
  const page = await open("", { permissions: ["clipboard-read", "clipboard-write"] });
  await choice(page, "Equation").selectOption("mew");
  await expect.poll(async () => (await crest(page)).height).toBe(1);
  await button(page, "Back to the start").click();
  await slider(page, "Wave 1 height").fill("1.2");
  await expect.poll(() => crest(page)).toEqual({ x: near(15, 0.15), height: 1.2 });
  await type(page, "mu, value", "0,5");
  await page.getByText("Domain and grid").click();
  await type(page, "Run until", "10");
  await choice(page, "Method").selectOption("quintic-collocation");
  await type(page, "Intervals", "640");
  await type(page, "Step", "1/20");
  await expect.poll(() => page.locator(".effort").textContent()).toBe("640 intervals, 200 steps");
  await slider(page, "Time").fill("200");
  await page.getByRole("tab", { name: "Error" }).click();
  // A MEW wave of height A moves at A²/2.
  await expect
    .poll(() => crest(page))
    .toEqual({ x: near(15 + 5 * 0.72, 0.15), height: near(1.2, 0.015) });

  await button(page, "Share").click();
  await page.getByText("Link copied").waitFor();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  await expect.poll(() => page.url()).toBe(link);
  expect(decodeLink(link).scenario).toMatchObject({
    equation: "mew",
    parameters: { eps: 3, mu: 0.5 },
    step: "1/20",
  });

  const second = await open(link);
  await expect.poll(() => traces(second, "wave")).toEqual(await traces(page, "wave"));
  expect(await timeShown(second)).toBe(5);
  expect(await choice(second, "Method").inputValue()).toBe("quintic-collocation");
  expect(await second.getByRole("tab", { selected: true }).textContent()).toBe("Error");
  expect(second.url()).toBe(link);
});

test("the error panel follows the distance from the exact solitons", async () => {
  const page = await open(hashOf({ equation: "kdv", tolerance: 1e-4 }, { panel: "error" }));
  await expect.poll(async () => (await traces(page, "error"))[0].y.length).toBe(400);
  const worst = Math.max(...(await traces(page, "error"))[0].y);
  expect(worst).toBeGreaterThan(1e-8);
  expect(worst).toBeLessThan(10 * 1e-4 * 2);
});

test("a bad formula is marked beside its field, and the last good picture and link stay", async () => {
  const page = await open(paused("kdv"));
  await finished(page);
  const [picture, link] = [await drawnWave(page), page.url()];
  await button(page, "Edit as text").click();
  await type(page, "Typed equation", "u_t + sin(u_t) + u_xxx = 0");
  expect(await page.getByRole("alert").locator("mark").textContent()).toBe("sin(u_t)");
  expect([await drawnWave(page), page.url()]).toEqual([picture, link]);

  await type(page, "Typed equation", "u_t + eps*u*u_x + drift*u_x - mu*u_xxt = 0");
  await slider(page, "drift").waitFor();
  // An RLW wave moves at drift + eps·height/3.
  await page.getByText("speed 5", { exact: true }).waitFor();
  expect(await page.getByRole("alert").count()).toBe(0);
});

test("a wave taken out of the range that exists is explained, and the picture stays", async () => {
  const page = await open(paused("gardner"));
  await finished(page);
  await slider(page, "Wave 1 height").fill("1.5");
  expect(await page.getByRole("alert").textContent()).toContain("heights between 0 and 1");
  expect((await crest(page)).height).toBe(0.98);
});

test("waves are added and removed, and a formula can be the start", async () => {
  const page = await open(paused("kdv"));
  await button(page, "Add a wave").click();
  await type(page, "Wave 3 height, value", "5");
  await expect.poll(async () => (await crest(page)).height).toEqual(near(5, 0.05));
  for (let i = 0; i < 3; i++) await button(page, "Remove wave 1").click();
  await button(page, "Add a formula").click();
  await type(page, "Start formula", "0.75 sech²(x − 4)");
  await expect.poll(() => crest(page)).toEqual({ x: near(4, 0.15), height: 0.75 });
});

test("fixed ends disable the methods that cannot serve, and report the conditions used", async () => {
  const page = await open(hashOf({ equation: "ew", end: 5 }));
  await page.getByText("Domain and grid").click();
  await choice(page, "Ends").selectOption("fixed");
  await page.getByText("End conditions used: u = 0 on the left; u = 0 on the right.").waitFor();
  expect(await choice(page, "Method").locator("option:disabled").allTextContents()).toContain(
    "Fourier, ETDRK4 (needs a periodic domain)",
  );
});

test("a long run plays while it computes, and an edit cancels it", async () => {
  const page = await open(
    hashOf({ equation: "kdv", method: "fourier-etdrk4", intervals: 1024, step: 1e-5 }),
  );
  await button(page, "Run it").click();
  await page.getByRole("progressbar").waitFor();
  await expect.poll(() => timeShown(page)).toBeGreaterThan(0);
  expect(Number(await page.getByRole("progressbar").getAttribute("value"))).toBeLessThan(50);
  await choice(page, "Method").selectOption("auto");
  await page.getByRole("progressbar").waitFor({ state: "detached" });
  expect(await page.locator(".effort").textContent()).toMatch(/^\d{3} intervals, \d{2,3} steps$/);
  expect(page.workers()[0].url()).toContain("solver-entry");
});

test("a run that blows up keeps its frames and says what to try", async () => {
  const page = await open(
    hashOf({ equation: "u_t = u^2", domain: [0, 1], initial: "2", end: 1 }, { time: 0.25 }),
  );
  expect(await page.locator("[data-code=breakdown]").textContent()).toMatch(
    /stopped at t = 0\.5.*Try/,
  );
  await expect.poll(async () => (await crest(page)).height).toBe(4);
});

test("a damaged link leaves the page usable; a second link loads, and Back returns to the first", async () => {
  const page = await open(paused("ew").slice(0, -10));
  await page.getByText("This link is incomplete").waitFor();
  await expect.poll(() => timeShown(page)).toBeGreaterThan(0);
  for (const [equation, height] of [
    ["ew", 4.5],
    ["mew", 1],
  ] as const) {
    await page.evaluate((hash) => (location.hash = hash), paused(equation));
    await expect.poll(async () => (await crest(page)).height).toBe(height);
  }
  await page.goBack();
  await expect.poll(async () => (await crest(page)).height).toBe(4.5);
  expect(await page.getByText("This link is incomplete").count()).toBe(0);
});

test("on a phone the plot comes first, nothing spills sideways, and a title stays text", async () => {
  const title = "<img src=x onerror=alert(1)>";
  const page = await open(hashOf({ equation: "extended-kdv", title }), {
    viewport: { width: 390, height: 844 },
    colorScheme: "dark",
  });
  await page.getByRole("heading", { name: title }).waitFor();
  await finished(page);
  const [plot, picker] = [
    await page.locator("[data-plot=wave]").boundingBox(),
    await choice(page, "Equation").boundingBox(),
  ];
  expect(plot!.y + plot!.height).toBeLessThan(picker!.y);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  const stroke = () =>
    page
      .locator("[data-plot=wave] path.js-line")
      .first()
      .evaluate((path) => path.style.stroke);
  const dark = await stroke();
  await button(page, "Use the light theme").click();
  await expect.poll(stroke).not.toBe(dark);
});

test("a method has its card, and its options mix with it or are disabled with the reason", async () => {
  const page = await open(hashOf({ equation: "ew", end: 2 }));
  await choice(page, "Method").selectOption("cubic-hermite");
  await page.getByText("Kutluay, Yağmurlu and Karakaş (2025)").waitFor();
  await page.getByText("Options of the method").click();
  await choice(page, "Stepping rule").waitFor();
  expect(await choice(page, "Stepping rule").locator("option:disabled").allTextContents()).toEqual([
    expect.stringMatching(/^ETDRK4.*needs Fourier modes/),
    expect.stringMatching(/^Strang's split step.*needs Fourier modes/),
  ]);
  await choice(page, "First guess").selectOption("extrapolated");
  await choice(page, "Stepping rule").selectOption("rk4");
  await choice(page, "Splitting").selectOption("strang");
  await expect
    .poll(() => decodeLink(page.url()).scenario.method)
    .toEqual({ name: "cubic-hermite", time: "rk4", splitting: "strang" });

  await choice(page, "Equation").selectOption("kdv");
  expect(await choice(page, "Method").inputValue()).toBe("auto");
  expect(await choice(page, "Method").locator("option:disabled").allTextContents()).toContain(
    "Cubic Hermite collocation (takes up to 2 derivatives in x, and the equation has 3)",
  );
});

test("a formula that is too long for its box shows its value, until it is edited", async () => {
  const page = await open(hashOf({ equation: "kdv", end: "sqrt(2)*mu*3" }));
  const end = page.getByRole("textbox", { name: "Run until" });
  await expect.poll(() => end.inputValue()).toBe("4.243");
  await end.focus();
  expect(await end.inputValue()).toBe("sqrt(2)*mu*3");
  await end.blur();
  await type(page, "mu, value", "2");
  await expect.poll(() => end.inputValue()).toBe("8.485");
  await type(page, "Run until", "sqrt(2)*mu");
  await expect.poll(() => linkOf(page).scenario.end).toBe("sqrt(2)*mu");
  expect(await end.inputValue()).toBe("sqrt(2)*mu");
});

test("on a phone, a long verdict leaves the tools on its line", async () => {
  const fields = { equation: "kdv", method: "differences-midpoint", intervals: 200, step: 0.05 };
  const page = await open(hashOf(fields), PHONE);
  const badge = page.getByRole("button", { name: /^unreliable after/ });
  const topOf = async (control) => (await control.boundingBox()).y;
  expect(await topOf(button(page, "View"))).toBe(await topOf(badge));
  await type(page, "Run until", "9");
  expect(await topOf(button(page, "Undo"))).toBe(await topOf(badge));
});
