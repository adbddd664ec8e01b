import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { simulate } from "../../src";
import { gaugeSpecs } from "../../src/core/scenario/read-gauges";
import { decodeLink } from "../../src/core/scenario/saved/link";
import { isFlume } from "../../src/core/scenario/water";
import {
  after,
  basics,
  drive,
  expectNoiseOnly,
  flume,
  gauges,
  inEveryOrder,
  load,
  named,
  now,
  placesNow,
  pickEquation,
  reload,
  rewritten,
  setUp,
  store,
  typeEquation,
  useFreshPage,
} from "../support/flume";

useFreshPage();

test("every order of the steps gives one link, with corrected records, and a gauge that is moved, renamed and removed", () => {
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

test("every order of the steps gives one link, with waves that go left, a late start, other units, an offset and another equation", () => {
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

describe("a wavemaker drives a Boussinesq system", () => {
  const SYSTEM =
    "eta_t + ((h + eta)*v)_x - h^2/6*eta_xxt = 0; v_t + g*eta_x + v*v_x - h^2/6*v_xxt = 0";
  const FILE = readFileSync("test/fixtures/flume-records-system.csv", "utf8");

  test("that is picked from the catalogue", () => {
    setUp(FILE);
    pickEquation("bbm-bbm");
    for (const { misfit } of simulate(now()).gauges!) expect(misfit).toBeLessThan(0.003);
  });

  test.each([
    ["left", FILE],
    ["right", FILE.replace(/at (\d) m/g, "at -$1 m")],
  ])("from the %s, whether it is typed before or after", (_, file) => {
    flume.openFlume();
    const { links } = inEveryOrder({
      depth: { act: () => flume.setDepth(0.2) },
      reload: { act: reload },
      type: { act: () => typeEquation(SYSTEM) },
      load: { act: () => load(file) },
      drive: { act: drive, can: (done) => done.includes("load") },
    });
    expect(links).toHaveLength(1);
    const { gauges: records, warnings } = simulate(decodeLink(links[0]).scenario);
    expect(warnings).toEqual([]);
    // With v right to second order in a/h = 0.15, the error is of the order of (a/h)²/8 = 0.003.
    for (const { misfit } of records!) expect(misfit).toBeLessThan(0.003);
  });
});

test("a noisy record of minutes is not taken for a breaking wave", () => {
  // Linear theory: ω = ck/(1 + h²k²/6). The train grows so slowly that it keeps its shape, at the group velocity.
  const [h, k, a] = [0.3, 1, 0.001];
  const [c, b] = [Math.sqrt(9.81 * h), (h * k) ** 2 / 6];
  const [omega, group] = [(c * k) / (1 + b), (c * (1 - b)) / (1 + b) ** 2];
  const wave = (x: number, t: number) =>
    a * Math.exp(-(((t - x / group - 55) / 22) ** 2)) * Math.sin(omega * t - k * x);
  let seed = 1;
  const noise = () => 0.02 * a * ((seed = (16807 * seed) % 2147483647) / 2147483647 - 0.5);
  const rows = Array.from({ length: 2751 }, (_, i) => i * 0.04).map((t) =>
    [t.toFixed(2), wave(0, t) + noise(), wave(4, t)].join(","),
  );
  setUp(["t (s),A at 0 m (m),B at 4 m (m)", ...rows].join("\n"));
  flume.setDepth(h);
  flume.pickWaterModel("linear");
  const { gauges: records, warnings } = simulate(now());
  expect(warnings).toEqual([]);
  // The noise is 0.016 of the signal.
  expect(records![1].misfit).toBeLessThan(0.016);
});
