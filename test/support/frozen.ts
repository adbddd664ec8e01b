import { simulate } from "../../src";
import type { Link } from "../../src/core/scenario/saved/restore";
import { performStudy, studyIn } from "../../src/core/studies/study";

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
