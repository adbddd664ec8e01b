import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { mouseDrag, pixelOn } from "../built/pointing";
import {
  button,
  choice,
  crest,
  finished,
  hashOf,
  linkOf,
  near,
  slider,
  traces,
  type,
  useSite,
} from "../built/site";

const open = useSite();

async function openStill(fields) {
  const page = await open(hashOf({ domain: [-30, 30], end: 1, ...fields }, { time: 0 }));
  await finished(page);
  return page;
}

const wavesOf = (page: Page) => linkOf(page).scenario.initial.waves;
const at = (page: Page, x: number, u: number) => pixelOn(page, "wave", x, u);
const endsOf = async (page: Page) => {
  const [{ y }] = await traces(page, "wave");
  return [y[0], y.at(-1)];
};

test("kinks of φ⁴ are dragged, added and turned, and always rise and fall in turn", async () => {
  const waves = [{ speed: 0.3, sign: 1, at: -10 }];
  const page = await openStill({ equation: "phi4", initial: { waves } });
  await mouseDrag(page, await at(page, -10, 0), await at(page, -15, 0.4));
  await expect.poll(() => wavesOf(page)).toEqual([{ speed: 0.3, sign: 1, at: near(-15, 0.2) }]);

  await page.mouse.click(...(await at(page, 12, 0)));
  await expect.poll(() => wavesOf(page)?.[1]).toEqual({ speed: -0.3, sign: -1, at: near(12, 0.2) });
  await expect.poll(() => endsOf(page)).toEqual([near(-1, 1e-4), near(-1, 1e-4)]);

  await choice(page, "Wave 2 sign").selectOption("1");
  await expect.poll(() => wavesOf(page)?.map(({ sign }) => sign)).toEqual([-1, 1]);
  await expect.poll(() => endsOf(page)).toEqual([near(1, 1e-4), near(1, 1e-4)]);
  await slider(page, "Wave 1 speed").press("End");
  await expect.poll(() => wavesOf(page)?.[0].speed).toBe(0.95);
});

test("a start that is drawn for φ⁴ rests on a level where the stroke did not go", async () => {
  const page = await openStill({ equation: "phi4", initial: { waves: [{ at: 0 }] } });
  await button(page, "Draw a start").click();
  await mouseDrag(page, await at(page, -8, 0.5), await at(page, 8, 0.5));
  await expect.poll(() => linkOf(page).scenario.initial.points?.[0]).toEqual([-30, -1]);
  const points = linkOf(page).scenario.initial.points!;
  expect(points.find(([x]) => x === 0)).toEqual([0, near(0.5, 0.02)]);
});

test("an envelope keeps its speed and phase while it is dragged", async () => {
  const waves = [{ height: 1, speed: 0.5, at: 0 }];
  const page = await openStill({ equation: "nls", initial: { waves } });
  await type(page, "Wave 1 phase, value", "pi");
  await expect.poll(async () => Math.min(...(await traces(page, "wave"))[5].y)).toBeCloseTo(-1, 2);
  await mouseDrag(page, await at(page, 0, 1), await at(page, 8, 0.7));
  await expect
    .poll(() => wavesOf(page))
    .toEqual([{ height: near(0.7, 0.02), speed: 0.5, phase: "pi", at: near(8, 0.2) }]);
});

test("a two-way wave has a direction, and can be put between walls", async () => {
  const waves = [{ height: 0.6, direction: 1, at: 0 }];
  const page = await openStill({ equation: "improved-boussinesq", end: 5, initial: { waves } });
  await choice(page, "Wave 1 direction").selectOption("-1");
  // c² = 1 + 2A/3
  await page.getByText(`speed ${(-Math.sqrt(1.4)).toFixed(3)}`).waitFor();
  await mouseDrag(page, await at(page, 0, 0.6), await at(page, 0, 0.4));
  await expect
    .poll(() => wavesOf(page)?.[0])
    .toMatchObject({ height: near(0.4, 0.01), direction: -1 });

  await page.getByText("Domain and grid").click();
  const barred = () => choice(page, "Ends").locator(":disabled").allTextContents();
  expect(await barred()).toEqual([]);
  await choice(page, "Ends").selectOption("walls");
  await page.locator(".diagram .walls").waitFor({ state: "attached" });
  const usable = await choice(page, "Method")
    .locator("option:enabled")
    .evaluateAll((options) => options.map((option) => (option as HTMLOptionElement).value));
  expect(usable).toEqual(expect.arrayContaining(["auto", "fourier-etdrk4"]));
  expect(usable).not.toContain("cubic-collocation");

  await choice(page, "Equation").selectOption("kdv");
  await expect.poll(barred).toEqual([expect.stringMatching(/^Walls.*left from right/)]);
});

test("a second field's start, a parameter in x and an operator's symbol are typed in", async () => {
  const page = await openStill({
    equation: "u_tt + c*K(u) = 0",
    parameters: { c: 1 },
    operators: { K: "1" },
    domain: [0, "2*pi"],
    end: "pi/2",
    initial: "0",
  });
  const lastHeight = async () => {
    await slider(page, "Time").press("End");
    return (await crest(page)).height;
  };
  // u = sin(ωt)/ω · cos 2x, with ω² = cK(2).
  await type(page, "Start of u_t", "cos(2*x)");
  await expect.poll(lastHeight).toBe(1);
  await type(page, "Symbol of K", "k^2/16");
  await expect.poll(lastHeight).toBe(Number(Math.SQRT2.toFixed(2)));
  await type(page, "c, value", "1 + 0*t + sin(x)/2");
  await slider(page, "c").waitFor({ state: "detached" });
  await expect.poll(() => linkOf(page).scenario.parameters.c).toBe("1 + 0*t + sin(x)/2");
  expect(await page.getByRole("alert").count()).toBe(0);
});

test("waves that are kept become the kind of each equation chosen", async () => {
  const page = await openStill({ equation: "sine-gordon", domain: undefined, end: undefined });
  await page.getByLabel("Keep these waves when switching").check();
  for (const [equation, control] of [
    ["nls", slider(page, "Wave 2 phase")],
    ["srlw", choice(page, "Wave 2 direction")],
    ["phi4", choice(page, "Wave 2 sign")],
    ["kdv", slider(page, "Wave 2 height")],
  ] as const) {
    const before = await page.locator(".typeset").textContent();
    await choice(page, "Equation").selectOption(equation);
    await control.waitFor();
    await expect.poll(() => page.locator(".typeset").textContent()).not.toBe(before);
    expect(await page.getByRole("alert").allTextContents(), equation).toEqual([]);
  }
});
