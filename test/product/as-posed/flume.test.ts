import { describe, expect, test } from "vitest";
import { simulate } from "../../../src";
import { troughScenario } from "../../../src/core/experiments/hammack-segur";
import { gaugeSpecs } from "../../../src/core/scenario/read-gauges";
import { decodeLink } from "../../../src/core/scenario/saved/link";
import { spellOut } from "../../../src/core/scenario/spell-out";
import { tankRemarks } from "../../../src/core/scenario/tank-remarks";
import { waterScene } from "../../../src/core/scenario/water";
import { withCopiedRecords } from "../../../src/core/scenario/wavemaker";
import { underEquation } from "../../../src/core/studies/under-equation";
import {
  HEADER,
  RECORDS,
  after,
  basics,
  drive,
  expectNoiseOnly,
  flume,
  gauges,
  inEveryOrder,
  linkNow,
  load,
  now,
  pickEquation,
  placesNow,
  remarks,
  rewritten,
  setUp,
  store,
  typeEquation,
  useFreshPage,
  useMessage,
} from "../../support/flume";
import { publicFile } from "../../support/records";
import { refusalOf } from "../../support/runs";

useFreshPage();

describe("every order of the flume's steps gives one link", () => {
  test("with the depth, the flume, the records and the wavemaker, and the misfit is the noise", () => {
    const { orders, links } = inEveryOrder({
      ...basics,
      load: { act: () => load(RECORDS) },
      drive: { act: drive, can: after("load") },
    });
    expect([orders, links.length]).toEqual([60, 1]);
    store.openScenario(decodeLink(links[0]).scenario);
    expectNoiseOnly();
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

  test("follows corrected records, and its gauge as that moves", () => {
    setUp(rewritten(HEADER.replace("2 m", "2.3 m"), ([t, ...cm]) => [t / 2, ...cm.map((u) => -u)]));
    gauges.changeGauge(0, { at: 1 });
    expect(now()).toMatchObject({ domain: [1, expect.any(Number)], end: 6 });
    load(RECORDS);
    expect(now()).toMatchObject({ domain: [2, expect.any(Number)], end: 12 });
    expectNoiseOnly();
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
    pickEquation("kdv");
    expect(now().equation).toContain("h^2/6*sqrt(g*h)*eta_xxx");
    pickEquation("bbm-bbm");
    expect(now().parameters).toMatchObject({ g: 9.81, h: 0.2 });
    pickEquation("rlw");
    expect(now()).toMatchObject({ equation, boundary: { left: { u: { gauge: 1 } } } });
    pickEquation("mrlw");
    expect(now()).toMatchObject({ equation: "mrlw", gauges: measured });
    flume.openFlume();
    expect(linkNow()).toBe(expected);
  });

  test("has its wavemaker under each equation of a comparison", () => {
    setUp();
    const { problem } = underEquation(now(), "eta_t + sqrt(g*h)*eta_x - eta_xxt = 0");
    const [t, u] = gaugeSpecs(now())[0].measured![65] as number[];
    expect(problem.ends!.left[0].value(t)).toBeCloseTo(u, 12);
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

  test("takes no offset from Hammack and Segur's records, which begin on the trough's front", () => {
    const csv = publicFile("experiments/hammack-segur.csv");
    for (const isWhole of [false, true])
      expect(tankRemarks(troughScenario(csv, { isWhole }))).toEqual([]);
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
