import { readFileSync } from "node:fs";
import { simulate } from "../../src";
import type { Link } from "../../src/core/scenario/saved/restore";
import { performStudy, studyIn } from "../../src/core/studies/study";

/** Each has the `text` of a link or a file, what it `holds`, and the `result` that it gave when it was frozen. */
const entries = JSON.parse(readFileSync("test/fixtures/version-1.json", "utf8"));
export const frozen = entries.filter(({ holds }) => !holds.handIn);
/** The result of a hand-in is its score, when it is `markedWith` a lesson file. */
export const frozenHandIns = entries.filter(({ holds }) => holds.handIn);

/** The numbers that saved data must go on giving: some of a study's first table, or u at places across the end of a run. */
export function resultOf(link: Link): number[] {
  if (link.study === undefined) {
    const { u } = simulate({ ...link.scenario, intervals: link.scenario.intervals ?? 24 })
      .frames[1];
    return u.filter((_, i) => i % Math.ceil(u.length / 25) === 0);
  }
  const [{ columns, rows }] = performStudy(studyIn(link)).tables;
  return rows
    .slice(0, 6)
    .flatMap((row) =>
      row.filter(
        (cell, i): cell is number => typeof cell === "number" && columns[i].name !== "seconds",
      ),
    );
}
