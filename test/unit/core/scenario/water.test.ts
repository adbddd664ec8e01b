import { expect, test } from "vitest";
import { waterScene } from "../../../../src/core/scenario/water";
import { run } from "../../../support/runs";

test("in a flume of any depth the leading wave goes at the speed √(gh)(1 + a/2h) of a solitary wave", () => {
  for (const h of [0.05, 4]) {
    const { frames, codes } = run(
      waterScene(h),
      [0.95, 1].map((share) => share * 200 * Math.sqrt(h / 9.81)),
    );
    const [early, late] = frames.map(({ peaks }) => peaks.at(-1)!);
    const speed = (late.x - early.x) / (frames[1].t - frames[0].t);
    expect(speed / Math.sqrt(9.81 * h) / (1 + late.height / h / 2)).toBeCloseTo(1, 2);
    expect(codes).toEqual([]);
  }
});
