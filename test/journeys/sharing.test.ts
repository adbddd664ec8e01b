import jsQR from "jsqr";
import { ALL_FORMATS, BufferSource, Input } from "mediabunny";
import { expect, test } from "vitest";
import { sech } from "../support/runs";
import { button, crest, finished, hashOf, linkOf, near, saved, useSite } from "../built/site";

const open = useSite();
const soliton = { equation: "kdv", end: 5, initial: { waves: [{ height: 2, at: -20 }] } };

async function openMenu(name: string) {
  const page = await open(hashOf(soliton, { time: 2.5 }));
  await finished(page);
  await button(page, name).click();
  return page;
}

function tableOf({ buffer }) {
  const [header, ...rows] = String(buffer)
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  return { header, rows: rows.map((row) => row.map(Number)) };
}

test("Share warns of a local address, and its QR code fills the screen and scans", async () => {
  const page = await openMenu("Share");
  await page.getByText("This address is local").waitFor();
  const link = await page.getByRole("textbox", { name: "Link" }).inputValue();
  await button(page, "Fill the screen").click();
  const picture = await page.getByRole("dialog").getByRole("img", { name: "QR code" }).screenshot();
  const { width, height, grey } = await page.evaluate(async (bytes) => {
    const image = await createImageBitmap(new Blob([Uint8Array.from(bytes)]));
    const context = new OffscreenCanvas(image.width, image.height).getContext("2d")!;
    context.drawImage(image, 0, 0);
    const { data } = context.getImageData(0, 0, image.width, image.height);
    return {
      width: image.width,
      height: image.height,
      grey: data.filter((_, i) => i % 4 === 0).join(),
    };
  }, Array.from(picture));
  const pixels = Uint8ClampedArray.from(
    grey.split(",").flatMap((value) => Array(4).fill(Number(value))),
  );
  expect(height).toBeGreaterThan(0.75 * 768);
  expect(jsQR(pixels, width, height)?.data).toBe(link);
});

test("the embed code shows the same frame in a compact view", async () => {
  const page = await openMenu("Share");
  const code = await page.getByRole("textbox", { name: "Embed code" }).inputValue();
  const host = await open("#lessons");
  await host.route("**/course.html", (route) =>
    route.fulfill({ contentType: "text/html", body: `<link rel="icon" href="icon.svg">${code}` }),
  );
  await host.goto(new URL("course.html", host.url()).href);
  const [, frame] = host.frames();
  await expect.poll(() => crest(frame as never)).toEqual({ x: near(-10, 0.1), height: 2 });
  expect(await frame.locator(".controls, .masthead, .panels").count()).toBe(0);
  expect(await frame.evaluate(() => document.documentElement.scrollHeight)).toBe(420);
});

test("pictures are saved as PNG and SVG", async () => {
  const page = await openMenu("Export");
  for (const what of ["wave", "diagram"]) {
    const png = (await saved(page, `Save the ${what} as PNG`)).buffer;
    expect([String(png.subarray(1, 4)), png.readUInt32BE(16) > 1000]).toEqual(["PNG", true]);
  }
  expect(String((await saved(page, "Save the wave as SVG")).buffer)).toMatch(/^<svg.*js-line/s);
});

test("snapshots and measurements are saved in full precision", async () => {
  const page = await openMenu("Export");
  const snapshots = tableOf(await saved(page, "Save the snapshots"));
  const column = snapshots.header.indexOf("u(t=2.5)");
  expect(snapshots.rows.map((row) => row[column])).toEqual(
    snapshots.rows.map(([x]) => near(2 * sech(x + 10) ** 2, 2e-5)),
  );

  const { header, rows } = tableOf(await saved(page, "Save the measurements"));
  const last = Object.fromEntries(header.map((name, i) => [name, rows[400][i]]));
  expect(last).toMatchObject({
    t: 5,
    mass: near(4, 1e-6),
    "wave 1 x": near(0, 1e-4),
    "wave 1 height": near(2, 1e-4),
  });
});

test("the video holds every frame", async () => {
  const { buffer } = await saved(await openMenu("Export"), "Save the video");
  const input = new Input({ formats: ALL_FORMATS, source: new BufferSource(buffer) });
  const track = (await input.getPrimaryVideoTrack())!;
  expect([track.displayWidth, (await track.computePacketStats()).packetCount]).toEqual([1280, 401]);
});

test("a saved scenario opens again by the picker", async () => {
  const page = await openMenu("Export");
  const file = await saved(page, "Save the scenario file");
  const other = await open(hashOf({ equation: "mew" }));
  await button(other, "Export").click();
  const [picker] = await Promise.all([
    other.waitForEvent("filechooser"),
    button(other, "Open a file…").click(),
  ]);
  await picker.setFiles({ ...file, mimeType: "application/json" });
  await expect.poll(() => linkOf(other).scenario).toEqual(linkOf(page).scenario);
});

test("a dropped profile becomes the start, and a damaged one changes nothing", async () => {
  const page = await open(hashOf(soliton, { time: 0 }));
  const drop = async (text: string) => {
    const dataTransfer = await page.evaluateHandle((content) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([content], "tank.csv"));
      return transfer;
    }, text);
    await page.dispatchEvent("main", "drop", { dataTransfer });
  };
  await finished(page);
  await drop("x,u\n0,1\n1,oops\n2,0");
  await page.getByText('Line 3 of the profile has "oops" for u').waitFor();
  expect(linkOf(page).scenario.initial).toEqual(soliton.initial);

  const xs = Array.from({ length: 161 }, (_, i) => i / 4 - 20);
  await drop(xs.map((x) => `${x};${0.5 * sech(x / 2) ** 2}`.replaceAll(".", ",")).join("\r\n"));
  await page.getByText("the 161 points of tank.csv").waitFor();
  await button(page, "Back to the start").click();
  await expect.poll(() => crest(page)).toEqual({ x: near(0, 0.1), height: 0.5 });
});
