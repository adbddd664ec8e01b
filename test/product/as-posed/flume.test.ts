// The records are model-made, by test/fixtures/flume-records.py: BBM in 0.2 m of water, with noise of 0.007 of the signal.
import { readFileSync } from "node:fs";
import { afterAll, beforeEach, describe, expect, test, vi } from "vitest";
import { simulate } from "../../../src";
import { decodeLink, encodeLink } from "../../../src/core/scenario/saved/link";
import { gaugeSpecs } from "../../../src/core/scenario/read-gauges";
import { firstReached } from "../../../src/core/scenario/record-features";
import { attachRecords, placesOf } from "../../../src/core/scenario/saved/records/attach-records";
import { spellOut } from "../../../src/core/scenario/spell-out";
import { tankRemarks } from "../../../src/core/scenario/tank-remarks";
import { isFlume, waterScene } from "../../../src/core/scenario/water";
import { withCopiedRecords } from "../../../src/core/scenario/wavemaker";
import { recordsIn } from "../../support/records";
import { refusalOf } from "../../support/runs";

vi.stubGlobal("matchMedia", () => ({ matches: true }));
const { pickEquation } = await import("../../../src/app/state/edits/equation-edits");
const flume = await import("../../../src/app/state/edits/flume-edits");
const gauges = await import("../../../src/app/state/edits/gauge-edits");
const { typeEquation } = await import("../../../src/app/state/edits/type-equation");
const store = await import("../../../src/app/state/scenario/scenario-store");
const { useMessage } = await import("../../../src/app/state/view/message-store");
const { rememberDepth, useDepth } = await import("../../../src/app/state/edits/depth-store");

const RECORDS = readFileSync("test/fixtures/flume-records.csv", "utf8");
const NOISE = 0.007;

/** The file with other headings, and with each row of t and three readings in cm changed. */
function rewritten(header: string, change: (row: number[]) => number[]) {
  const rows = RECORDS.trim().split("\n").slice(2);
  const text = rows.map((row) => change(row.split(",").map(Number)).map((v) => v.toFixed(4)));
  return [header, ...text].join("\n");
}
const HEADER = RECORDS.split("\n")[1];

const now = () => store.useScenario.getState().scenario;
const linkNow = () => encodeLink({ scenario: now(), view: {} });
const reload = () => store.openScenario(decodeLink(linkNow()).scenario);
const placesNow = () => gaugeSpecs(now()).map(({ at }) => at);
const named = (name: RegExp) => gaugeSpecs(now()).findIndex((gauge) => name.test(gauge.name ?? ""));
const drive = () => void flume.makeWavemaker(firstReached(now()));
const remarks = () => tankRemarks(now()).map(({ kind }) => kind);

function load(text: string, { places = undefined as number[] | undefined, ...calibration } = {}) {
  const records = recordsIn(text);
  flume.changeTank(attachRecords(now(), records, places ?? placesOf(now(), records), calibration));
}

function setUp(text = RECORDS) {
  flume.setDepth(0.2);
  flume.openFlume();
  load(text);
  drive();
}

/** The downstream gauges differ from the run by their own noise, and by part of the wavemaker's. */
function expectNoiseOnly(wavemaker = 0) {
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

beforeEach(() => {
  rememberDepth(0.1);
  store.openScenario(store.openingScene());
});
afterAll(() => void vi.unstubAllGlobals());

interface Step {
  act(): void;
  /** Whether the page has the step's control yet. */
  can?(done: readonly string[]): boolean;
}

/**
 * The links that all orders of some steps end in, and the number of orders. Orders that have come to the same state by
 * the same steps share what follows. The way back is by undo, which is checked too.
 */
function inEveryOrder(steps: Record<string, Step>) {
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

describe("every order of the flume's steps gives one link", () => {
  const after = (name: string) => (done: readonly string[]) => done.includes(name);
  const basics: Record<string, Step> = {
    depth: { act: () => flume.setDepth(0.2) },
    open: { act: flume.openFlume },
    reload: { act: reload },
  };

  test("with corrected records, and a gauge that is moved, renamed and removed", () => {
    // The first file is 20% too high, is cut short, has the first gauge 0.3 m out, and has a dead fourth.
    const first = rewritten("t (s),WG1 (mm),WG2 (mm),WG3 (mm),dead (mm)", ([t, ...levels]) => [
      t,
      ...levels.map((level) => 12 * level),
      0,
    ]).split("\n");
    const corrected = rewritten("t (s),WG1 (cm),WG2 (cm),WG3 (cm)", (row) => row);
    const placesAsTheyStand = () => placesNow().slice(0, 3) as number[];
    const { orders, links } = inEveryOrder({
      ...basics,
      load: { act: () => load(first.slice(0, 200).join("\n"), { places: [2.3, 5, 9, 40] }) },
      correct: { act: () => load(corrected, { places: placesAsTheyStand() }), can: after("load") },
      drive: { act: () => void flume.makeWavemaker(0), can: after("load") },
      move: { act: () => gauges.changeGauge(0, { at: 2 }), can: after("load") },
      rename: { act: () => gauges.changeGauge(0, { name: "paddle" }), can: after("load") },
      remove: { act: () => gauges.removeGauge(named(/dead/)), can: after("load") },
    });
    // Of the 9! orders, a sixth have the import before the five steps that need it.
    expect(orders).toBe(362_880 / 6);
    expect(links).toHaveLength(1);
    store.openScenario(decodeLink(links[0]).scenario);
    expect(gaugeSpecs(now()).map(({ name }) => name)).toEqual(["paddle", "WG2", "WG3"]);
    expectNoiseOnly();
  });

  test("with waves that go left, a late start, other units, an offset and another equation", () => {
    const file = rewritten(
      "t (ms),A at 100 cm (mm),B at 500 cm (mm),C at 800 cm (mm)",
      ([t, ...cm]) => [37_000 + 1000 * t, ...cm.toReversed().map((level) => 200 + 10 * level)],
    );
    const { orders, links } = inEveryOrder({
      ...basics,
      load: { act: () => load(file) },
      drive: { act: drive, can: after("load") },
      level: { act: flume.takeOffLevels, can: (done) => isFlume(now()) && done.includes("load") },
      model: { act: () => flume.pickWaterModel("kdv"), can: after("open") },
    });
    expect(orders).toBeGreaterThan(500);
    expect(links).toHaveLength(1);
    store.openScenario(decodeLink(links[0]).scenario);
    expect(now()).toMatchObject({ start: 37, end: 49, boundary: { right: { u: { gauge: 3 } } } });
    expect(placesNow()).toEqual([1, 5, 8]);
    flume.pickWaterModel("bbm");
    // Each level is the median of 16 noisy readings, which adds a little to the noise.
    expectNoiseOnly(2);
  });

  test("with the wavemaker chosen before there are records", () => {
    setUp();
    const expected = linkNow();
    store.openScenario(waterScene(0.1));
    const { links } = inEveryOrder({
      depth: basics.depth,
      reload: basics.reload,
      load: { act: () => load(RECORDS) },
      drive: {
        act: () =>
          void flume.makeWavemaker(0, [
            [0, 0],
            [5, 0.01],
            [9, 0],
          ]),
      },
    });
    expect(links).toEqual([expected]);
  });

  test("with units that are typed before or after the import", () => {
    const unit = (name: string, text: string) => ({
      act: () => store.edit(({ units }) => ({ units: { ...units, [name]: text } })),
    });
    const { links } = inEveryOrder({
      load: { act: () => load(RECORDS) },
      x: unit("x", "cm"),
      t: unit("t", "ms"),
      u: unit("u", "mm"),
      open: { act: flume.openFlume, can: (done) => ["x", "t", "u"].every((n) => done.includes(n)) },
    });
    expect(links).toHaveLength(1);
    store.openScenario(decodeLink(links[0]).scenario);
    expect(gaugeSpecs(now())[2].measured![0]).toEqual([0, 0.00002]);
    expect(placesNow()).toEqual([2, 5, 9]);
  });
});

describe("a driven flume", () => {
  test("says that it replaced a typed start, which undo brings back", () => {
    flume.openFlume();
    load(RECORDS);
    store.edit({ initial: { formula: "0.01*sech(x - 4)" } });
    drive();
    expect(now().initial).toEqual({ formula: 0 });
    const { text, offer } = useMessage.getState().message!;
    expect(text).toContain("Still water replaces the initial condition");
    offer!.accept();
    expect(now().initial).toEqual({ formula: "0.01*sech(x - 4)" });
  });

  test("keeps its far end beyond the waves as g and h change, even through values that are refused", () => {
    setUp();
    for (const [g, h] of [
      [9.81, 0],
      [9.81, ""],
      [9.81, 0.8],
      [25, 0.8],
      [9.81, 0.12],
    ]) {
      store.edit({ parameters: { g, h } });
      if (!h) continue;
      const reach = Math.sqrt(Number(g) * Number(h)) * 12;
      expect(Number(now().domain[1]) - 2).toSatisfy(
        (far: number) => far > reach && far < 2.5 * reach,
        `${g} ${h}`,
      );
      expect(placesNow()).toEqual([2, 5, 9]);
    }
  });

  test("keeps a domain and an end time that the user gave, and says what they miss", () => {
    setUp();
    const fitted = linkNow();
    store.edit({ domain: [2, 10] });
    flume.setDepth(0.21);
    expect(now().domain).toEqual([2, 10]);
    expect(tankRemarks(now())[0].text).toContain("reach the right end");
    store.edit({ end: 5 });
    load(RECORDS);
    expect(tankRemarks(now())[0].text).toBe(
      "The run lasts from 0 to 5, and the records from 0 to 12.",
    );
    flume.fitToRecords();
    flume.setDepth(0.2);
    expect(linkNow()).toBe(fitted);
  });

  test("keeps to its gauge when an earlier one is removed, and stops when its own is", () => {
    setUp(
      rewritten("t (s),C at 9 m (cm),B at 5 m (cm),A at 2 m (cm)", ([t, ...cm]) => [
        t,
        ...cm.toReversed(),
      ]),
    );
    gauges.removeGauge(0);
    expect(now().boundary).toEqual({ left: { u: { gauge: 2 } }, right: { u: 0 } });
    gauges.removeGauge(1);
    expect(now().boundary).toEqual({ left: { u: 0 }, right: { u: 0 } });
    drive();
    expect(now().domain[0]).toBe(5);
  });

  test("keeps its records through another equation, whether picked or typed", () => {
    setUp();
    const [expected, { equation, gauges: measured }] = [linkNow(), now()];
    for (const text of ["eta_t + sqrt(g*h)*eta_x + (", "eta_t + 3*sqrt(g*h)*eta_x = 0", equation])
      typeEquation(text);
    expect(linkNow()).toBe(expected);
    pickEquation("rlw");
    expect(now()).toMatchObject({ equation: "rlw", gauges: measured });
    flume.openFlume();
    expect(linkNow()).toBe(expected);
  });

  test("names a gauge behind the wavemaker, and an end that has left its gauge", () => {
    setUp();
    gauges.changeGauge(0, { at: 6 });
    expect(refusalOf(() => simulate(now())).message).toContain("Gauge 2 is behind gauge 1");
    gauges.changeGauge(0, { at: 2 });
    store.edit(({ domain }) => ({ domain: [0, domain[1]] }));
    expect(refusalOf(() => simulate(now())).message).toContain("so it must be at x = 2");
    void flume.makeWavemaker(1);
    expect(useMessage.getState().message!.text).toContain("has gauges on both sides");
  });

  test.each([
    ["level", rewritten(HEADER, ([t, ...cm]) => [t, ...cm.map((level) => level + 20)])],
    ["height", RECORDS.replaceAll(" (cm)", "")],
    ["speed", rewritten(HEADER, ([t, ...cm]) => [25 * t, ...cm])],
  ])("remarks on records with the wrong %s", (kind, text) => {
    setUp(text);
    expect(remarks()).toEqual([kind]);
  });

  test("remarks on a wavemaker that the waves reach last", () => {
    setUp();
    const expected = linkNow();
    void flume.makeWavemaker(2);
    expect(remarks()).toEqual(["direction"]);
    drive();
    expect(linkNow()).toBe(expected);
  });
});

describe("a saved scenario", () => {
  test("whose end holds a copy of its gauge's measurements follows that gauge", () => {
    setUp();
    const driven = now();
    const steps = [() => gauges.changeGauge(0, { at: 1 }), () => flume.setDepth(0.5)];
    for (const step of steps) {
      store.openScenario(driven);
      step();
      const expected = linkNow();
      store.openScenario({ ...driven, boundary: withCopiedRecords(driven) });
      step();
      expect(linkNow()).toBe(expected);
    }
  });

  test("whose end has a table of its own keeps it", () => {
    const boundary = {
      left: {
        u: {
          points: [
            [0, 0],
            [1, 0.01],
          ],
        },
      },
      right: { u: 0 },
    };
    store.openScenario(spellOut({ ...waterScene(0.2), domain: [2, 30], boundary }));
    load(RECORDS);
    expect(now().boundary).toEqual(boundary);
  });

  test("whose measured gauges stand at multiples of h keeps them in place when h changes", () => {
    const measured = [
      [0, 0],
      [1, 0.01],
    ];
    store.openScenario(
      spellOut({ ...waterScene(0.1), gauges: [{ at: "70*h", measured }, "130*h"] }),
    );
    flume.setDepth(0.02);
    expect(placesNow()).toEqual([7, "130*h"]);
    expect(now().domain[1]).toBeGreaterThan(7);
  });
});
