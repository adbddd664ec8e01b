import { expect, test } from "vitest";
import { seriousFaults } from "../built/axe";
import {
  PHONE,
  fingerDrag,
  fingerTap,
  mouseDrag,
  pixelOn,
  rangesOf,
  readout,
  rulerReading,
} from "../built/pointing";
import {
  button,
  choice,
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
const soliton = { equation: "kdv", end: 5, initial: { waves: [{ height: 2, at: -20 }] } };
const sech2 = (x: number) => 1 / Math.cosh(x) ** 2;

async function show(fields, view = {}, options = {}) {
  const page = await open(hashOf(fields, { time: 0, ...view }), options);
  await finished(page);
  return page;
}

const wavesOf = (page) => linkOf(page).scenario.initial.waves;
const heightOf = async (locator) => (await locator.boundingBox()).height;
const expectRange = (page, plot, axis, [low, high], within = 1e-3) =>
  expect
    .poll(async () => (await rangesOf(page, plot))[axis])
    .toEqual([near(low, within), near(high, within)]);

test("the wheel, a drag and the keys zoom and pan while the run plays on", async () => {
  const page = await show(soliton, { time: undefined });
  await page.mouse.move(...(await pixelOn(page, "wave", 10, 1)));
  await page.mouse.wheel(0, -300);
  await expectRange(page, "space-time", 0, [-10, 20], 0.1);
  await mouseDrag(page, await pixelOn(page, "wave", 0, 1), await pixelOn(page, "wave", 5, 1));
  await expectRange(page, "wave", 0, [-15, 15], 0.1);
  await page.keyboard.press("+");
  await page.keyboard.press("Shift+ArrowRight");
  await page.keyboard.press("ArrowRight");
  await expectRange(page, "wave", 0, [-6, 14], 0.1);
  await page.keyboard.press("0");
  await expectRange(page, "space-time", 0, [-30, 30]);

  await mouseDrag(
    page,
    await pixelOn(page, "space-time", -20, 1),
    await pixelOn(page, "space-time", 0, 4),
  );
  await expectRange(page, "wave", 0, [-20, 0], 0.2);
  await expectRange(page, "space-time", 1, [1, 4], 0.05);
  expect(await button(page, "Pause").count()).toBe(1);
  await page.mouse.dblclick(...(await pixelOn(page, "wave", -10, 2.2)));
  await expectRange(page, "space-time", 1, [0, 5]);
  expect(wavesOf(page)).toHaveLength(1);
});

test("on a zoomed plot a crest is dragged, a click adds a wave, and the diagram goes to a time", async () => {
  const page = await show(soliton, { zoom: { x: [-24, -4], t: [1, 2] } });
  await mouseDrag(page, await pixelOn(page, "wave", -20, 2), await pixelOn(page, "wave", -18, 1.5));
  await page.mouse.click(...(await pixelOn(page, "wave", -8, 0.5)));
  await expect
    .poll(() => wavesOf(page))
    .toEqual([
      { height: near(1.5, 0.02), at: near(-18, 0.05) },
      { height: near(0.5, 0.02), at: near(-8, 0.05) },
    ]);
  await finished(page);
  await page.mouse.click(...(await pixelOn(page, "space-time", -10, 1.25)));
  await expect.poll(() => timeShown(page)).toEqual(near(1.25, 0.02));
  await expectRange(page, "wave", 0, [-24, -4]);

  await choice(page, "Equation").selectOption("rlw");
  await expect.poll(() => button(page, "Reset zoom").count()).toBe(0);
});

test("on a phone a finger pans, taps and scrolls, and a pinch that starts on a crest leaves it be", async () => {
  const page = await show(soliton, {}, PHONE);
  const at = (x, u) => pixelOn(page, "wave", x, u);
  await fingerTap(page, await at(-20, 0.8));
  await expect.poll(async () => (await readout(page)).u).toEqual(near(2, 0.1));
  await fingerDrag(page, [await at(-20, 2), await at(-20, 2)], [await at(0, 2), await at(20, 2)]);
  await expectRange(page, "wave", 0, [-25, 5], 0.3);
  await fingerDrag(page, [await at(0, 1), await at(-10, 1)]);
  await expectRange(page, "wave", 0, [-15, 15], 0.3);
  await fingerTap(page, await at(5, 1));
  await expect
    .poll(() => wavesOf(page))
    .toEqual([
      { height: 2, at: -20 },
      { height: near(1, 0.05), at: near(5, 0.3) },
    ]);

  await fingerDrag(page, [await at(-5, 0.1), await at(-5, 2.2)]);
  await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(50);
  expect(
    await page.locator(".heading h2").evaluate((name) => name.scrollWidth - name.clientWidth),
  ).toBe(0);
});

test.each([
  ["a coarse grid", { domain: [-30, 30] }, {}],
  [
    "a fine grid, whose frames are thinned",
    { domain: [-1000, 1000], intervals: 16384, method: "fourier-etdrk4", step: 2.5e-4 },
    {},
  ],
  ["fixed ends", { boundary: { left: { u: 0 }, right: { u: 0, u_x: 0 } } }, {}],
  [
    "a picture that moves with it",
    { domain: [-25, 25] },
    { follow: 0, zoom: { moving: [-0.8, 0.8] } },
  ],
])("a zoomed soliton keeps its shape between the points of %s", async (_, fields, view) => {
  const page = await show(
    { ...soliton, end: 0.1, ...fields },
    { time: 0.1, zoom: { x: [-20.4, -18.8] }, ...view },
  );
  const centre = "follow" in view ? -20 : -19.6;
  await expectRange(page, "wave", 0, [centre - 0.8, centre + 0.8]);
  await expect.poll(() => crest(page)).toEqual({ x: centre, height: 2 });
  const [{ x, y }] = await traces(page, "wave");
  const misses = x
    .slice(1)
    .map((end, i) => (y[i] + y[i + 1]) / 2 - 2 * sech2((x[i] + end) / 2 - centre));
  // A pixel is about 0.008 high.
  expect(Math.max(...misses.map(Math.abs))).toBeLessThan(5e-4);
});

test.each([
  ["still", { zoom: { x: [-5, 15] } }],
  ["moving with it", { follow: 0, zoom: { moving: [-3, 3] } }],
])(
  "between frames that are a width apart, a zoomed soliton keeps its height in a picture that is %s",
  async (_, view) => {
    // Frames are 0.25 apart, in which it travels 1.
    const page = await show({ ...soliton, end: 100, tolerance: 1e-4 }, { time: 5.1, ...view });
    await expect.poll(async () => (await crest(page)).height).toBe(2);
  },
);

test("a link's zoom is brought within the domain, and one that makes no sense is dropped", async () => {
  const page = await show(soliton, {
    zoom: { x: [100, 110], t: [3, 1], u: "all" },
    ruler: [1],
    stage: "roof",
  });
  await expectRange(page, "wave", 0, [20, 30]);
  await expectRange(page, "space-time", 1, [0, 5]);
});

test("the ruler is laid by two clicks, measures the shift from a ghost, and is moved by the keys", async () => {
  const page = await show(
    { equation: "kdv" },
    { ghosts: true, stage: "diagram", zoom: { x: [5, 20] } },
  );
  await page.keyboard.press("m");
  // Alone, the tall soliton would be at −22 + 4t.
  await page.mouse.click(...(await pixelOn(page, "space-time", 14, 9)));
  await page.mouse.click(...(await pixelOn(page, "space-time", 15.13, 9.02)));
  await expect.poll(() => rulerReading(page)).toEqual({ Δx: near(Math.log(3), 2e-3), Δt: 0 });
  await button(page, "End of the ruler").press("ArrowRight");
  await expect
    .poll(async () => (await rulerReading(page)).Δx)
    .toEqual(near(Math.log(3) + 0.15, 0.01));
});

test("saved pictures show the zoom and the ruler", async () => {
  const page = await show(soliton, {
    zoom: { x: [-19.5, -18.5] },
    ruler: [
      [-19.4, 1],
      [-18.6, 3],
    ],
  });
  await button(page, "Export").click();
  const [wave, diagram] = [
    await saved(page, "Save the wave as SVG"),
    await saved(page, "Save the diagram as SVG"),
  ];
  for (const { buffer } of [wave, diagram]) expect(String(buffer)).toContain("−19.2<");
  expect(String(diagram.buffer)).toContain("speed = 0.4");
});

test("the panels and a study's chart are read under the pointer", async () => {
  const page = await show(soliton, { panel: "dispersion" });
  const read = async (plot, across, up, wanted) => {
    await expect
      .poll(async () => {
        await page.mouse.move(...(await pixelOn(page, plot, across, up)));
        return readout(page);
      })
      .toMatchObject(wanted);
    return readout(page);
  };
  const { k, crests, groups } = await read("dispersion", 2, 0, {
    k: near(2, 0.03),
    "solitary wave": near(4, 1e-4),
  });
  expect([crests, groups]).toEqual([near(-(k ** 2), 1e-4), near(-3 * k ** 2, 1e-3)]);

  await page.getByRole("tab", { name: "Error" }).click();
  await read("error", 3, (await rangesOf(page, "error"))[1][1] - 1, { t: near(3, 0.03) });
  const time = (await readout(page)).t;
  const [{ x, y }] = await traces(page, "error");
  const written = await page.locator(".reading-box b").nth(1).textContent();
  expect(
    Number(written!.replace("−", "-")) / y[x.findIndex((t) => Math.abs(t - time) < 1e-9)],
  ).toBeCloseTo(1, 3);

  await page.getByRole("link", { name: "Studies" }).click();
  await page.getByRole("link", { name: "KdV shifts beside theory" }).click();
  await page.getByText("8 of 8 runs").waitFor();
  const mark = page.locator(".run-mark").nth(3);
  const [, place, value] = /(\S+): (\S+)( ± \S+)?$/
    .exec((await mark.getAttribute("aria-label"))!)!
    .map(Number);
  await mark.hover();
  await expect
    .poll(async () => Object.values(await readout(page)))
    .toEqual(expect.arrayContaining([near(place, 1e-3), near(value, 1e-3)]));
});

test.each([
  ["a mouse", {}, "click"],
  ["a finger", { ...PHONE, colorScheme: "dark" }, "tap"],
] as const)(
  "with %s each panel is enlarged, and axe-core finds nothing serious",
  async (_, options, press) => {
    const page = await show({ equation: "kdv" }, { time: 4, zoom: { x: [-20, 20] } }, options);
    const diagram = page.locator("[data-plot=space-time]");
    const body = page.getByRole("tabpanel");
    const [small, smallBody] = [await heightOf(diagram), await heightOf(body)];
    const gain = press === "tap" ? 1.2 : 1.7;
    await button(page, "Enlarge the diagram")[press]();
    await button(page, "Ruler")[press]();
    await button(page, "End of the ruler").waitFor();
    expect(await heightOf(diagram)).toBeGreaterThan(gain * small);
    expect(await seriousFaults(page)).toEqual([]);

    await button(page, "Enlarge this panel")[press]();
    expect(await page.evaluate(() => scrollY)).toBe(0);
    for (const [name, content] of [
      ["Collision", "table"],
      ["Invariants", "path.js-line"],
      ["Error", "path.js-line"],
      ["Spectrum", "path.js-line"],
      ["Dispersion", "path.js-line"],
      ["3-D", ".gl-container canvas, path.js-line"],
    ]) {
      await page.getByRole("tab", { name })[press]();
      await page
        .locator(".stage [role=tabpanel]")
        .locator(content)
        .first()
        .waitFor({ state: "attached" });
      expect(await heightOf(body)).toBeGreaterThan(gain * smallBody);
    }
    expect(await seriousFaults(page)).toEqual([]);
    await expect
      .poll(async () => {
        await page.locator("[data-plot=surface]")[press]();
        return Object.keys(await readout(page));
      })
      .toEqual(["x", "t", "u"]);
    await expect.poll(() => linkOf(page).view).toMatchObject({ stage: "panel", panel: "3d" });
    await button(page, "Shrink this panel")[press]();
    expect(await page.locator(".stage [data-plot=wave]").count()).toBe(1);
  },
);

test("a presenter enlarges the diagram by a key, but not while a lesson asks for a prediction", async () => {
  const page = await open("#lessons");
  await page.getByRole("link", { name: "The phase shift" }).click();
  await button(page, "Watch").waitFor();
  // The card with its question leaves the wave 35% of the height.
  expect(await heightOf(page.locator("[data-plot=wave]"))).toBeGreaterThan(0.35 * 768);
  await page.keyboard.press("p");
  await page.keyboard.press("e");
  expect(await page.locator(".stage [data-plot=wave]").count()).toBe(1);
  await button(page, "Watch").click();
  expect(await heightOf(page.locator(".stage [data-plot=space-time]"))).toBeGreaterThan(400);
});

test("no axis or colour scale moves until a slider is let go", async () => {
  const page = await show(soliton, { panel: "dispersion" });
  const scales = async () => [
    ...(await Promise.all(["wave", "dispersion"].map((plot) => rangesOf(page, plot)))),
    await page.locator(".colour-bar").textContent(),
  ];
  const before = await scales();
  const { x, y, width, height } = (await slider(page, "Wave 1 height").boundingBox())!;
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  for (const [share, hasGotThere] of [
    [0.05, (u) => u < 0.5],
    [0.95, (u) => u > 3],
  ] as const) {
    await page.mouse.move(x + share * width, y + height / 2, { steps: 3 });
    await expect.poll(async () => (await crest(page)).height).toSatisfy(hasGotThere);
    await finished(page);
    expect(await scales()).toEqual(before);
  }
  await page.mouse.up();
  await expect
    .poll(async () => (await rangesOf(page, "wave"))[1][1])
    .toBeGreaterThan((await crest(page)).height);
  await expect.poll(() => rangesOf(page, "dispersion")).not.toEqual(before[1]);
});

test("a faint ripple leaves the colour scale one-sided, and a small solitary trough does not", async () => {
  const page = await show({
    equation: "kdv",
    initial: "2*sech(x)^2 - 0.06*exp(-(x - 10)^2)",
    end: 0.2,
  });
  const bar = page.locator(".colour-bar");
  expect(await bar.textContent()).not.toContain("−");
  await type(page, "Start formula", "2*sech(x)^2 - exp(-(x - 10)^2)");
  await expect.poll(() => bar.textContent()).toContain("−");

  const waves = [
    { height: 2, at: -70 },
    { height: -0.18, at: 20 },
  ];
  const other = await show({ equation: "mkdv", domain: [-100, 120], initial: { waves }, end: 0.2 });
  expect(await other.locator(".colour-bar").textContent()).toContain("−");
});
