import { expect, test } from "vitest";
import { refusalOf, run } from "../../../support/runs";

test("a frame outside the run is refused", () => {
  expect(refusalOf(() => run({ equation: "kdv" }, [11])).message).toMatch(/from 0 to 10/);
});
