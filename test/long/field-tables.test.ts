import { describe, expect, test } from "vitest";
import { continuedStart } from "../../src/core/run/continued-start";
import { snapshotsCsv } from "../../src/core/run/result-csv";
import { prepare } from "../../src/core/scenario/prepare";
import { decodeLink, encodeLink } from "../../src/core/scenario/saved/link";
import { startOfTable } from "../../src/core/scenario/saved/table-start";
import { spellOut } from "../../src/core/scenario/spell-out";
import { distance, largest, refusalOf, run, type Fields } from "../support/runs";
import { basin, envelope, kink } from "../support/general-scenes";

const whole = (fields: Fields) => spellOut({ version: 1, ...fields });

/** Every real field of the last frame, end to end. */
function stateOf({ last }: ReturnType<typeof run>) {
  return Object.values(last.fields!).flatMap((values) =>
    Array.isArray(values) ? values : [...values.re, ...values.im],
  );
}

describe("a continued run", () => {
  test.each<[string, Fields]>([
    ["a complex field", envelope],
    ["a kink on the periodic boundary", { ...kink, end: 2 * (16 / 0.6) }],
    [
      "a φ⁴ kink on the periodic boundary",
      { equation: "phi4", domain: [-15, 15], initial: { waves: [{ at: 9, speed: 0.6 }] }, end: 19 },
    ],
    ["a system that touches a wall", { ...basin, end: 2 }],
  ])("of %s ends where the unbroken run does, in every field", (_, scene) => {
    const fields = { ...scene, exact: undefined, intervals: 128 };
    const half = Number(scene.end) / 2;
    const initial = continuedStart(whole(fields), half);
    const { scenario } = decodeLink(
      encodeLink({ scenario: whole({ ...fields, initial, end: 1 }), view: {} }),
    );
    const continued = run(scenario);
    const truth = stateOf(run({ ...fields, end: half + 1 }));
    expect(distance(stateOf(continued), truth) / largest(truth)).toBeLessThan(1e-5);
    expect(continued.warnings).toEqual([]);
  });

  test("from a window keeps one of two kinks, between the levels on either side of it", () => {
    const fields = {
      ...kink,
      exact: undefined,
      domain: [-40, 40],
      initial: "4*atan(exp(x + 18)) + 4*atan(exp(x - 18))",
    } satisfies Fields;
    const { x, last } = run({ ...fields, initial: continuedStart(whole(fields), 1, [2, 34]) });
    const alone = x.map((at) => 2 * Math.PI + 4 * Math.atan(Math.exp(at - 18)));
    expect(distance(last.u, alone)).toBeLessThan(1e-4);
  });
});

describe("snapshots as CSV", () => {
  test.each<[Fields, string]>([
    [envelope, "x,|u|(t=0),|u|(t=2),Re u(t=0),Re u(t=2),Im u(t=0),Im u(t=2)"],
    [kink, "x,u(t=0),u(t=4),u_t(t=0),u_t(t=4)"],
    [basin, "x,eta(t=0),eta(t=4),v(t=0),v(t=4)"],
  ])("of $equation have every field, and start the same run again", (scene, header) => {
    const fields = { ...scene, exact: undefined, intervals: 512 };
    const result = run(fields);
    const text = snapshotsCsv(result);
    expect(text.split("\n")[0]).toBe(header);
    const { initial } = startOfTable(text, prepare(whole(fields)).problem.equation);
    const again = run({ ...fields, initial, tolerance: 1e-4 });
    expect(distance(stateOf(again), stateOf(result))).toBeLessThan(1e-3);
  });
});

test.each([
  [
    {
      u: {
        points: [
          [0, 1, 2],
          [1, 1, 2],
        ],
      },
    },
    /imaginary part, but the equation is real/,
  ],
  [{ u: { points: [[0], [1]] } }, /"initial.fields.u.points.0" must be a pair/],
  [{ u_t: { points: [[0, 1]] } }, /at least two points/],
  [{ u: { point: [] } }, /Did you mean "points"/],
])("the tables %j are refused", (fields, reason) => {
  expect(refusalOf(() => run({ ...kink, initial: { fields } } as Fields)).message).toMatch(reason);
});
