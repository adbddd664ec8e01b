import { expect, test } from "vitest";
import { decodeLink, encodeLink } from "../../src/core/scenario/saved/link";
import { spellOut } from "../../src/core/scenario/spell-out";
import { PHONE } from "../built/pointing";
import { button, choice, crest, hashOf, saved, traces, type, useSite } from "../built/site";
import { sech } from "../support/runs";

const open = useSite();
const wave = {
  equation: "rlw",
  domain: [-30, 40],
  initial: { waves: [{ height: 3, at: 0 }] },
  end: 4,
};
const studyHash = (study, fields = wave) =>
  `#${encodeLink({ scenario: spellOut({ version: 1, ...fields }), view: {}, study })}`;

const status = (page) => page.locator(".progress p").textContent();
const done = (page) =>
  expect.poll(() => status(page), { timeout: 90_000 }).toMatch(/^(\d+) of \1 /);

/** The first table, without the times, which differ from run to run. */
async function firstTable(page) {
  const rows = await page
    .locator("table")
    .first()
    .evaluate((table) =>
      [...table.rows].map((row) => [...row.cells].map((cell) => cell.textContent)),
    );
  return rows.map((row) => row.filter((_, i) => rows[0][i] !== "seconds"));
}

test.each([
  ["Side by side", "Intervals", "150", 4],
  ["Convergence", "Levels", "4", 9],
  ["Sweep", "Runs", "4", 5],
  ["Stability and dispersion", "Time step", "0.25", 9],
  ["Reduced model", "Numbers of modes", "2, 5", 4],
  ["Inverse problem", "Seed", "7", 7],
  ["Boundary-value problem", "Numbers of intervals", "5 10", 3],
])(
  "%s opens from the simulator, follows an edit, and is restored from its link",
  async (title, field, text, rowCount) => {
    const page = await open(hashOf(wave));
    await page.getByRole("link", { name: "Studies" }).click();
    await page.getByRole("link", { name: title, exact: true }).click();
    await page.getByRole("heading", { name: title }).waitFor();
    const before = page.url();
    await type(page, field, text);
    await expect.poll(() => page.url()).not.toBe(before);
    await done(page);
    const table = await firstTable(page);
    expect(table).toHaveLength(rowCount);
    expect(await page.locator(".study-results .notice").count()).toBe(0);
    await expect.poll(async () => (await traces(page, "chart-1"))[0]?.y.length).toBeGreaterThan(2);

    const second = await open(page.url());
    await done(second);
    expect(await firstTable(second)).toEqual(table);
  },
);

test("a sweep can be cancelled and continued, marks a refused run, and opens the run at a point", async () => {
  const axes = [{ vary: "waves.0.speed", from: 1, to: 3, count: 101 }];
  const page = await open(
    studyHash({ kind: "sweep", axes, measure: "heights" }, { ...wave, end: 40, tolerance: 1e-9 }),
  );
  await expect.poll(() => status(page)).toMatch(/^[1-9]/);
  await button(page, "Cancel").click();
  await expect
    .poll(() => page.workers().filter((worker) => worker.url().includes("jobs")).length)
    .toBe(0);
  expect(await status(page)).not.toMatch(/^101/);
  await button(page, "Continue").click();
  await done(page);
  expect(
    await button(page, "Open the run at wave 1 speed 1, which has no value").textContent(),
  ).toBe("✕");
  await page.getByRole("button", { name: /^Open the run at wave 1 speed 2:/ }).press("Enter");
  await expect.poll(async () => (await crest(page)).height).toBe(3);
  await page.goBack();
  await done(page);
});

test("a second axis makes a map, and a study saves its table and figure with a title that stays text", async () => {
  const title = "<img src=x onerror=alert(1)>";
  const other = { version: 1, ...wave, title: "=1+1" };
  const study = {
    kind: "sweep",
    axes: [{ vary: "eps", from: 1, to: 2, count: 2 }],
    measure: "heights",
  };
  const page = await open(studyHash({ ...study, others: [other] }, { ...wave, title }), {
    permissions: ["clipboard-read", "clipboard-write"],
  });
  await done(page);
  expect(await page.locator(".legend").textContent()).toContain(title);
  expect(String((await saved(page, "Save “Runs” as CSV")).buffer)).toContain(`"'=1+1",2,`);
  const svg = String((await saved(page, "Save “Final heights” as SVG")).buffer);
  const labels = await page.evaluate(
    (source) =>
      [
        ...new DOMParser().parseFromString(source, "image/svg+xml").querySelectorAll(".legendtext"),
      ].map((label) => label.textContent),
    svg,
  );
  expect(labels).toEqual([title, "=1+1"]);
  await button(page, "Copy “Runs” as LaTeX").click();
  await expect
    .poll(() => page.evaluate(() => navigator.clipboard.readText()))
    .toMatch(/^\\begin\{tabular\}\{lrr/);

  const map = await open(studyHash(study));
  await button(map, "Add axis").click();
  await expect.poll(() => status(map)).toMatch(/^10 of 10/);
  await expect.poll(async () => (await traces(map, "chart-1"))[0].rows).toBe(5);
});

test("sensor data come from a file, and a refused setting leaves the results", async () => {
  const page = await open("#studies/sensor");
  await done(page);
  const rows = Array.from({ length: 21 }, (_, n) => n / 20).map((t) =>
    [t, sech(0.4 - t), -sech(0.4 - t) * Math.tanh(0.4 - t)].join("\t"),
  );
  await page.locator("input[type=file]").setInputFiles({
    name: "sensor.txt",
    mimeType: "text/plain",
    buffer: Buffer.from(rows.join("\r\n")),
  });
  await page.getByText("The sensor reads 21 rows of your data.").waitFor();
  expect(decodeLink(page.url()).study).toMatchObject({ noise: 0, data: { length: 21 } });
  await choice(page, "Regularize in time").selectOption("2");
  await expect.poll(() => status(page)).toMatch(/^2 of 2/);
  await type(page, "Noise", "-1");
  expect(await page.getByRole("alert").textContent()).toContain("must not be negative");
  expect(await firstTable(page)).toHaveLength(7);
});

test("a paper's row opens as its study, and a very heavy study waits", async () => {
  const page = await open("#papers/014");
  await page.getByText("6 of 6 runs computed.").waitFor();
  await page.getByRole("link", { name: "Nonlinear, errors at the nodes" }).click();
  await page.getByRole("cell", { name: "2.5866e-7" }).waitFor();
  const heavy = await open(
    studyHash(
      { kind: "side-by-side", methods: ["quintic-collocation"] },
      { ...wave, intervals: 200_000, step: 1e-5 },
    ),
  );
  await button(heavy, "Run it").waitFor();
  expect(heavy.workers().filter((worker) => worker.url().includes("jobs"))).toHaveLength(0);
});

test("on a phone, a study from far down the list opens at the top, with its settings folded", async () => {
  const page = await open("#studies", PHONE);
  await page.getByRole("link", { name: "Stability and dispersion" }).click();
  await done(page);
  expect(await page.evaluate(() => scrollY)).toBe(0);
  const chart = await page.locator(".chart").first().boundingBox();
  expect(chart!.y).toBeLessThan(PHONE.viewport.height / 1.5);
  expect(await choice(page, "Method").isVisible()).toBe(false);
  await button(page, "Settings").click();
  expect(await choice(page, "Method").inputValue()).toBe("quintic-collocation");
});

test("a logarithmic axis over a narrow range gives each tick a label of its own", async () => {
  const page = await open(studyHash({ kind: "reduced-model", modes: [2, 4] }, { equation: "kdv" }));
  await done(page);
  const chart = page.locator(".chart", { hasText: "Error against the number of modes" });
  const labels = () => chart.locator(".ytick text").allTextContents();
  await expect.poll(async () => (await labels()).length).toBeGreaterThan(2);
  const shown = await labels();
  expect(shown).toEqual([...new Set(shown)]);
});

test("the reduced model opens on a run for which its modes are enough", async () => {
  const page = await open("#studies/reduced-model");
  await done(page);
  const [header, , ...reduced] = await firstTable(page);
  const distances = reduced.map((row) => Number(row[header.indexOf("distance from full")]));
  expect(distances).toEqual(distances.toSorted((a, b) => b - a));
  // The taller soliton has the height 2.
  expect(distances.at(-1)).toBeLessThan(0.02 * 2);
  expect(await page.locator(".notice").count()).toBe(0);
});

test("each method of a study has its family's options, which a new time rule keeps", async () => {
  const methods = [{ name: "splines", degree: 3 }, { name: "differences" }];
  const page = await open(studyHash({ kind: "side-by-side", methods }, { ...wave, end: 1 }));
  const options = (n) => page.getByRole("group", { name: `Method ${n}, options` });
  await options(1).getByRole("combobox", { name: "Degree" }).selectOption({ label: "5" });
  await options(2).getByRole("combobox", { name: "Order" }).selectOption({ label: "4" });
  await choice(page, "Method 1, time rule").selectOption("rk4");
  await expect
    .poll(() => decodeLink(page.url()).study)
    .toMatchObject({
      methods: [
        { name: "splines", degree: 5, time: "rk4" },
        { name: "differences", order: 4 },
      ],
    });
  await done(page);
});
