// The records are model-made, by test/fixtures/flume-records.py: BBM in 0.2 m of water, with noise of 0.007 of the signal.
import { readFileSync } from "node:fs";
import { afterAll, beforeEach, expect, vi } from "vitest";
import { simulate } from "../../src";
import { decodeLink, encodeLink } from "../../src/core/scenario/saved/link";
import { gaugeSpecs } from "../../src/core/scenario/read-gauges";
import { firstReached } from "../../src/core/scenario/record-features";
import { attachRecords, placesOf } from "../../src/core/scenario/saved/records/attach-records";
import { tankRemarks } from "../../src/core/scenario/tank-remarks";
import { recordsIn } from "./records";

const stubMedia = () => vi.stubGlobal("matchMedia", () => ({ matches: true }));
stubMedia();
export const { pickEquation } = await import("../../src/app/state/edits/equation-edits");
export const flume = await import("../../src/app/state/edits/flume-edits");
export const gauges = await import("../../src/app/state/edits/gauge-edits");
export const { typeEquation } = await import("../../src/app/state/edits/type-equation");
export const store = await import("../../src/app/state/scenario/scenario-store");
export const { useMessage } = await import("../../src/app/state/view/message-store");
const { rememberDepth, useDepth } = await import("../../src/app/state/edits/depth-store");

export const RECORDS = readFileSync("test/fixtures/flume-records.csv", "utf8");
const NOISE = 0.007;

/** The file with other headings, and with each row of t and three readings in cm changed. */
export function rewritten(header: string, change: (row: number[]) => number[]) {
  const rows = RECORDS.trim().split("\n").slice(2);
  const text = rows.map((row) => change(row.split(",").map(Number)).map((v) => v.toFixed(4)));
  return [header, ...text].join("\n");
}
export const HEADER = RECORDS.split("\n")[1];

export const now = () => store.useScenario.getState().scenario;
export const linkNow = () => encodeLink({ scenario: now(), view: {} });
export const reload = () => store.openScenario(decodeLink(linkNow()).scenario);
export const placesNow = () => gaugeSpecs(now()).map(({ at }) => at);
export const named = (name: RegExp) =>
  gaugeSpecs(now()).findIndex((gauge) => name.test(gauge.name ?? ""));
export const drive = () => void flume.makeWavemaker(firstReached(now()));
export const remarks = () => tankRemarks(now()).map(({ kind }) => kind);

export function load(
  text: string,
  { places = undefined as number[] | undefined, ...calibration } = {},
) {
  const records = recordsIn(text);
  flume.changeTank(attachRecords(now(), records, places ?? placesOf(now(), records), calibration));
}

export function setUp(text = RECORDS) {
  flume.setDepth(0.2);
  flume.openFlume();
  load(text);
  drive();
}

/** The downstream gauges differ from the run by their own noise, and by part of the wavemaker's. */
export function expectNoiseOnly(wavemaker = 0) {
  const { gauges: records, warnings } = simulate(now());
  expect(warnings).toEqual([]);
  expect(remarks()).toEqual([]);
  for (const { misfit } of records!.toSpliced(wavemaker, 1)) {
    expect(misfit).toBeGreaterThan(0.9 * NOISE);
    expect(misfit).toBeLessThan(Math.SQRT2 * NOISE);
  }
}

// Edits that come in quick succession are one step of undo, and a user's come seconds apart.
let clock = 0;
const slowly = (act: () => void) => {
  const spy = vi.spyOn(performance, "now").mockReturnValue((clock += 1e4));
  act();
  spy.mockRestore();
};

/** Each test begins on the opening page. */
export function useFreshPage() {
  beforeEach(() => {
    stubMedia();
    rememberDepth(0.1);
    store.openScenario(store.openingScene());
  });
  afterAll(() => void vi.unstubAllGlobals());
}

export interface Step {
  act(): void;
  /** Whether the page has the step's control yet. */
  can?(done: readonly string[]): boolean;
}

/**
 * The links that all orders of some steps end in, and the number of orders. Orders that have come to the same state by
 * the same steps share what follows. The way back is by undo, which is checked too.
 */
export function inEveryOrder(steps: Record<string, Step>) {
  const links = new Set<string>();
  const counts = new Map<string, number>();
  const from = (done: string[]): number => {
    const [before, { depth }] = [now(), useDepth.getState()];
    const key = JSON.stringify([done.toSorted(), depth, before]);
    const rest = Object.keys(steps).filter((name) => !done.includes(name));
    if (rest.length === 0) return (links.add(linkNow()), 1);
    let count = counts.get(key);
    if (count !== undefined) return count;
    count = 0;
    for (const name of rest.filter((some) => steps[some].can?.(done) ?? true)) {
      slowly(steps[name].act);
      const hasChanged = now() !== before;
      count += from([...done, name]);
      if (hasChanged) store.undo();
      expect(now(), `undo of ${name} after ${done}`).toBe(before);
      rememberDepth(depth);
    }
    counts.set(key, count);
    return count;
  };
  const orders = from([]);
  return { orders, links: [...links] };
}

export const after = (name: string) => (done: readonly string[]) => done.includes(name);
export const basics: Record<string, Step> = {
  depth: { act: () => flume.setDepth(0.2) },
  open: { act: flume.openFlume },
  reload: { act: reload },
};
