import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { readLessons } from "../../src/core/experiments/built-in-lessons";
import { phasesOf } from "../../src/core/scenario/saved/lesson";
import { finished, useSite } from "../built/site";
import { publicFile } from "../support/records";

const open = useSite();
const lessons = await readLessons(async (path) => publicFile(path));

const drawn = (plot: string) => `[data-plot="${plot}"]:has(path.js-line, .point)`;
const panel = (name: string) => `[role=tabpanel][aria-label=${name}] [data-plot]:has(path.js-line)`;
const inLegend = (words: string) => `.legend :text("${words}")`;

/** The words by which a text names something, and where that is on the page. */
const NAMED: [RegExp, string][] = [
  [/diagram|\btracks?\b|ruler/i, '.panel:not(.covered) [data-plot="space-time"]'],
  [/\btable\b/, ".collision table"],
  [/\bchart\b/, drawn("lesson-study")],
  [/\bspectrum\b/i, panel("Spectrum")],
  ...["Dispersion", "Scattering", "Error", "Invariants", "Gauges"].map((name): [RegExp, string] => [
    new RegExp(`${name} panel`),
    panel(name),
  ]),
  [/\bghosts?\b/, inLegend("alone")],
  [/dashed (exact|curve)/, inLegend("exact")],
  [/\bslider\b/, "[role=group][aria-label=Sliders]"],
];

/** What keeps the first match from being seen whole, if anything. A plot must also be large enough to read. */
async function faultOf(page: Page, selector: string) {
  const faults = await page.locator(selector).evaluateAll((elements) =>
    elements.map((element) => {
      const box = element.getBoundingClientRect();
      if (!element.checkVisibility({ visibilityProperty: true })) return "it is hidden";
      if (element.matches("[data-plot]") && box.height < 130) return `it is ${box.height} px high`;
      for (let outer = element.parentElement; outer; outer = outer.parentElement) {
        const isRoot = outer === document.documentElement;
        if (!isRoot && getComputedStyle(outer).overflow === "visible") continue;
        const frame = isRoot
          ? new DOMRect(0, 0, innerWidth, innerHeight)
          : outer.getBoundingClientRect();
        const beyond = Math.max(
          frame.top - box.top,
          frame.left - box.left,
          box.bottom - frame.bottom,
          box.right - frame.right,
        );
        if (beyond > 1) return `${Math.round(beyond)} px are cut off`;
      }
      return "";
    }),
  );
  return faults.at(0) ?? "it is missing";
}

test.each(lessons)(
  "$id is presented by Page Down alone, with what each text names in view",
  async (lesson) => {
    const page = await open(`#lessons/${lesson.id}/1`);
    const card = page.getByRole("region", { name: "Lesson" });
    await card.waitFor();
    await page.keyboard.press("p");
    await page.locator("main.presenter").waitFor();

    for (const [index, step] of lesson.steps.entries()) {
      for (const phase of phasesOf(lesson, index)) {
        const text = step[phase];
        // The longest stretch without Markdown is on the card just as it is written.
        const [words] = text.split(/\$[^$]+\$|\*\*| = /).toSorted((a, b) => b.length - a.length);
        await card.getByText(`step ${index + 1} of`).waitFor();
        await card.getByText(words).waitFor();

        // A run's warnings take room, so the last phase is judged once they are in.
        if (phase === phasesOf(lesson, index).at(-1)) await finished(page);
        const main = step.study ? drawn("lesson-study") : drawn("wave");
        const wanted = [
          ".lesson-texts > :first-child",
          ".lesson-texts > :last-child",
          ...(step.view.stage === "panel" && phase !== "predict" ? [] : [main]),
          ...NAMED.flatMap(([name, selector]) => (name.test(text) ? [selector] : [])),
        ];
        for (const selector of wanted) {
          const message = `step ${index + 1}, ${phase}: ${selector}`;
          await expect.poll(() => faultOf(page, selector), { message, interval: 100 }).toBe("");
        }
        await page.keyboard.press("PageDown");
      }
    }
    await expect.poll(() => page.locator("main.in-lesson").count()).toBe(0);
  },
);
