// Remakes docs/collision.gif from the built page: `npm run build && node scripts/record-collision.js`.
// It needs ImageMagick, gifsicle, and Google Chrome or the browser that CHROME_PATH names.
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { chromium } from "playwright-core";
import sirv from "sirv";

const PICTURE = "docs/collision.gif";
const FRAMES = 100;
const CENTISECONDS_A_FRAME = 6;

const server = createServer(sirv("dist/page")).listen(0, "127.0.0.1");
await once(server, "listening");
const executablePath = process.env.CHROME_PATH;
const browser = await chromium.launch(executablePath ? { executablePath } : { channel: "chrome" });
const folder = mkdtempSync(join(tmpdir(), "wavetank-frames-"));
try {
  const page = await browser.newPage({
    viewport: { width: 1200, height: 720 },
    reducedMotion: "reduce",
    serviceWorkers: "block",
  });
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  await page
    .getByText(/good to \d+ digits/i)
    .first()
    .waitFor();
  await page.mouse.move(0, 0);

  const time = page.getByRole("slider", { name: "Time", exact: true });
  const last = Number(await time.getAttribute("max"));
  const files = [];
  for (let frame = 0; frame < FRAMES; frame++) {
    await time.evaluate(
      (slider, value) => {
        slider.value = value;
        slider.dispatchEvent(new Event("input", { bubbles: true }));
      },
      Math.round((frame * last) / FRAMES),
    );
    await page.evaluate(
      "new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn)))",
    );
    files.push(join(folder, `${frame}.png`));
    await page.screenshot({ path: files.at(-1) });
  }

  // One palette for all frames, without dithering, leaves only what moves to be stored.
  const palette = join(folder, "palette.gif");
  execFileSync("convert", [files[FRAMES / 2], "+dither", "-colors", "255", palette]);
  const frames = files.map((file) => {
    execFileSync("convert", [file, "+dither", "-remap", palette, `${file}.gif`]);
    return `${file}.gif`;
  });
  execFileSync("gifsicle", [
    "-O2",
    "--loopcount",
    `-d${CENTISECONDS_A_FRAME}`,
    ...frames,
    "-o",
    PICTURE,
  ]);
} finally {
  rmSync(folder, { recursive: true });
  await browser.close();
  server.close();
}
