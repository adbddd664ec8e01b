import { expect, test } from "vitest";
import { counted } from "../../../src/core/wording";

test.each([0, 7, 999, 1000, -1000, -100, 65_536, 100_000, 1_234_567, 2 ** 53, 1234.56789])(
  "%d has its thousands marked as in American English",
  (value) => expect(counted(value)).toBe(value.toLocaleString("en-US")),
);
