import { BaseSequencer, type TestSpecification } from "vitest/node";

const LONGEST = [
  "papers-radial",
  "papers-hermite",
  "papers-splines",
  "method-pairs",
  "papers-others",
];

function rankOf({ moduleId }: TestSpecification) {
  const rank = LONGEST.findIndex((name) => moduleId.endsWith(`/${name}.test.ts`));
  return rank < 0 ? LONGEST.length : rank;
}

/** Starts the long sweeps first, so that no core is left alone with one at the end. */
export class LongestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]) {
    return (await super.sort(files)).toSorted((a, b) => rankOf(a) - rankOf(b));
  }
}
