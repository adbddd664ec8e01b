import { expect, test } from "vitest";
import { catalogue } from "../../src/core/equations/catalogue/catalogue";
import { missOf } from "../support/python-scripts";

const names = catalogue.map(({ name }) => name);

test.each(names)("the Python script of the %s scene agrees with auto to 1e-4", (equation) =>
  expect(missOf({ equation })).toBeLessThan(1e-4),
);
