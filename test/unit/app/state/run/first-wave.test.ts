import { afterEach, beforeEach, expect, test, vi } from "vitest";

const FRAME = 16;

beforeEach(() => {
  vi.resetModules();
  vi.useFakeTimers();
  vi.stubGlobal("requestAnimationFrame", (act: () => void) => setTimeout(act, FRAME));
  vi.stubGlobal("cancelAnimationFrame", clearTimeout);
});
afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
  vi.resetModules();
});

/** A page that has just rendered, with two parts that wait. */
async function opening() {
  const page = await import("../../../../../src/app/state/run/first-wave");
  const { publishSolving } = await import("../../../../../src/app/state/run/run-store");
  const shown: string[] = [];
  for (const part of ["controls", "panels"]) page.afterFirstWave(() => shown.push(part));
  page.awaitFirstWave();
  return { ...page, shown, answer: () => publishSolving({ refusal: { message: "No." } }) };
}

test("the parts follow the solver's answer in order, each in a frame of its own", async () => {
  const { shown, answer, isOpening, afterFirstWave } = await opening();
  vi.advanceTimersByTime(10 * FRAME);
  answer();
  const counts = Array.from({ length: 4 }, () => {
    vi.advanceTimersByTime(FRAME + 2);
    return shown.length;
  });
  expect(counts).toEqual([0, 1, 2, 2]);
  expect(isOpening()).toBe(false);
  afterFirstWave(() => shown.push("later"));
  expect(shown).toEqual(["controls", "panels", "later"]);
});

test("they come within a second if the solver does not answer", async () => {
  const { shown } = await opening();
  vi.advanceTimersByTime(1000);
  expect(shown).toEqual(["controls", "panels"]);
});

test("they come in a tab that paints no frames", async () => {
  vi.stubGlobal("requestAnimationFrame", () => undefined);
  const { shown, answer } = await opening();
  answer();
  vi.runAllTimers();
  expect(shown).toEqual(["controls", "panels"]);
});
