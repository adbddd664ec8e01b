import { BaseSequencer, type TestSpecification } from "vitest/node";

const LONGEST = [
  "long/fitted-collisions",
  "long/random-problems",
  "long/papers-radial",
  "long/python-scenes",
  "long/papers-hermite",
  "long/papers-splines",
  "long/method-pairs",
  "journeys/install",
  "journeys/presenting-lessons",
  "journeys/studies",
  "long/papers-others",
  "journeys/accessibility",
  "journeys/simulate-page",
  "journeys/hands-on",
  "built/command-line",
  "product/frozen-links",
];

function rankOf({ moduleId }: TestSpecification) {
  const rank = LONGEST.findIndex((name) => moduleId.endsWith(`/${name}.test.ts`));
  return rank < 0 ? LONGEST.length : rank;
}

/** Starts the long files first, so that no core is left alone with one at the end. */
export class LongestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]) {
    return (await super.sort(files)).toSorted((a, b) => rankOf(a) - rankOf(b));
  }
}
