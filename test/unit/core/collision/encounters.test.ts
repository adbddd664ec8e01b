import { describe, expect, test } from "vitest";
import { shiftsOf, solitonShifts, waves, within } from "../../../support/collisions";
import { run } from "../../../support/runs";

const pairsOf = ({ collision }) => collision.meetings.map((meeting) => meeting.waves.join());

test("a meeting lies midway between the crossings of the tracks in and the tracks out", () => {
  const [ahead, behind] = solitonShifts("kdv", [2, 0.5]);
  const t = 5 - (ahead - behind) / 3 / 2;
  const x = -22 + 4 * t + ahead / 2;
  expect(run({ equation: "kdv" }).collision!.meetings).toEqual([
    { t: within(0.05)(t), x: within(0.2)(x), waves: [0, 1] },
  ]);
});

describe("among several waves", () => {
  test("two meetings are measured although the other pair is still close", () => {
    const initial = { ...waves([2, -22], [0.5, -7], [0.25, 7.8]), exact: true };
    const result = run({ equation: "kdv", initial });
    const [[first, second], [again, third]] = [0.5, 0.25].map((h) => solitonShifts("kdv", [2, h]));
    expect(pairsOf(result)).toEqual(["0,1", "0,2"]);
    expect(shiftsOf(result)).toEqual([first + again, second, third].map(within(2e-3)));
  });

  test.each([[[3, 2, 1]], [[3, 2, 1, 0.4]]])("each pair of %j meets once", (heights) => {
    const initial = { waves: heights.toReversed().map((height) => ({ height })) };
    const result = run({ equation: "kdv", domain: "fit", end: "fit", initial });
    const count = (heights.length * (heights.length - 1)) / 2;
    expect([pairsOf(result).length, new Set(pairsOf(result)).size]).toEqual([count, count]);
    expect(shiftsOf(result)).toEqual(solitonShifts("kdv", heights).map(within(1e-3)));
    expect(result.collision!.verdict).toBe("elastic");
  });

  test("a pair is measured while two others are in the middle of their meeting", () => {
    const initial = waves([2, -22], [0.5, -7], [1.5, 40], [0.6, 59]);
    const result = run({ equation: "kdv", domain: [-40, 100], initial });
    expect(pairsOf(result)).toEqual(["0,1"]);
    expect(shiftsOf(result)).toEqual(solitonShifts("kdv", [2, 0.5]).map(within(1e-3)));
    expect(result.collision!.noVerdict!.reason).toBe("unfinished");
  });

  test("a pair is measured although two others start as one hump", () => {
    const initial = waves([2, -22], [0.5, -7], [0.1, 120], [0.05, 121]);
    const result = run({ equation: "kdv", domain: [-40, 180], initial });
    expect(shiftsOf(result)).toEqual(solitonShifts("kdv", [2, 0.5]).map(within(1e-3)));
  });

  test("two of one height are kept apart", () => {
    const initial = waves([2, -25], [0.5, -10], [0.5, 10]);
    const result = run({ equation: "kdv", domain: [-40, 50], end: 14, initial });
    const [ahead, behind] = solitonShifts("kdv", [2, 0.5]);
    expect(pairsOf(result)).toEqual(["0,1", "0,2"]);
    expect(shiftsOf(result)).toEqual([2 * ahead, behind, behind].map(within(1e-3)));
  });
});
