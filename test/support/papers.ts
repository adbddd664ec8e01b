import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { differingQuantities } from "../../src/core/papers/causes";
import { entriesOf } from "../../src/core/papers/compare";
import { tablesOf, type Case, type Paper } from "../../src/core/papers/paper";
import { recompute } from "../../src/core/papers/recompute";

const readJson = (path: string) => JSON.parse(readFileSync(path, "utf8"));

export const papers: Paper[] = readJson("public/papers/index.json");

/** Case → time → quantity, from an independent, model-written implementation of each scheme. */
export const independent: Record<string, Record<string, Record<string, number>>> = readJson(
  "test/fixtures/independent-values.json",
);

/** The cases that do not match it, each with the cause. `docs/papers.md` has the evidence. */
export const exceptions: Record<string, string> = {
  "009-shape-mq-c1p1": "an ill-conditioned basis",
  "009-shape-mq-c1p15": "an ill-conditioned basis",
  "009-shape-mq-c1p2": "an ill-conditioned basis",
  "011-collision": "round-off",
  "021-single-as-printed": "a start that contradicts its end condition",
};

export function casesOf(id: string) {
  return tablesOf(readJson(`public/papers/${id}.json`)).flatMap(({ cases }) => cases);
}

export function caseNamed(id: string) {
  return casesOf(id.slice(0, 3)).find((paperCase) => paperCase.id === id)!;
}

/** Errors and their orders must be within 1% and integrals within 1e-5. A value that is zero in theory must be at round-off. */
export function check(paperCase: Case) {
  const entries = entriesOf(paperCase, recompute(paperCase));
  const misses = entries.filter(({ t, quantity, computed = NaN }) => {
    const target = independent[paperCase.id]?.[t]?.[quantity];
    if (target === undefined) return false;
    const share = /^(L2|Linf|max|error|nodalError|order)\b/.test(quantity) ? 0.01 : 1e-5;
    return !(
      Math.abs(computed - target) <= (Math.abs(target) < 1e-12 ? 1e-10 : share * Math.abs(target))
    );
  });
  const recorded = [...(paperCase.difference?.in ?? [])].sort();
  return { entries, misses, recorded, differing: differingQuantities(entries).sort() };
}

/** Declares the tests of every case of some papers. They are spread over several files, so that they run side by side. */
export function testPapers(...ids: string[]) {
  test.each(ids)(
    "every case of paper %s matches the independent values, and differs from print just where its record says",
    (id) => {
      const results = casesOf(id).map((paperCase) => ({ paperCase, ...check(paperCase) }));
      const missed = results.filter(({ misses }) => misses.length > 0);
      const differing = results.filter(({ differing }) => differing.length > 0);
      const printed = results.filter(({ entries }) =>
        entries.some(({ agrees }) => agrees !== undefined),
      );
      console.log(
        `${id}: ${results.length} runs, ${results.length - missed.length} match; ${printed.length - differing.length} of ${printed.length} agree with print`,
      );
      expect(
        missed
          .filter(({ paperCase }) => !exceptions[paperCase.id])
          .map(({ paperCase, misses }) => [paperCase.id, misses]),
      ).toEqual([]);
      for (const { paperCase, differing, recorded } of results)
        expect(differing, paperCase.id).toEqual(recorded);
      expect(
        results.flatMap(({ entries }) =>
          entries.filter(({ isTheory, agrees }) => isTheory && !agrees),
        ),
      ).toEqual([]);
    },
  );
}
