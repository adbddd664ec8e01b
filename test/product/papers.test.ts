import { readFileSync, readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { causes } from "../../src/core/papers/paper";
import { countCauses } from "../../src/core/papers/causes";
import { entriesOf } from "../../src/core/papers/compare";
import { prepare } from "../../src/core/scenario/prepare";
import { decodeLink, encodeLink } from "../../src/core/scenario/saved/link";
import { spellOut } from "../../src/core/scenario/spell-out";
import { studyIn } from "../../src/core/studies/study";
import { caseNamed, casesOf, check, exceptions, independent, papers } from "../support/papers";

const quick =
  `000-bump-p2-n4 001-bump-p2-linear-n16 002-quintic-ext6-n80 002-galerkin-strang-n120 003-sech-p3-n50 004-forced-n10
  005-inverse-sensor-0p4-noise-free 006-single-p2-v1-h0p2-dt0p025 007-single-p4-a1-second 008-single-p2-a1 009-space-tps-n100 009-space-mq-n200 010-single
  011-two-waves-chebyshev 012-two-waves 013-single-n180 013-daughter-waves 014-linear-error 015-single-c003-h01 016-two-waves 017-shock-p2 018-single 019-single
  020-tanh-n100-dt0p1 021-exact-soliton`.split(/\s+/);

test.each(quick)("case %s matches the independent values and its record", (id) => {
  expect(Object.keys(independent[id]).length).toBeGreaterThan(0);
  const { misses, differing, recorded } = check(caseNamed(id));
  expect(misses).toEqual([]);
  expect(differing).toEqual(recorded);
});

test("the quick cases and the long tests each cover every paper", () => {
  const longTests = readdirSync("test/long").filter((name) => name.startsWith("papers-"));
  const covered = longTests.flatMap((name) =>
    readFileSync(`test/long/${name}`, "utf8").match(/\d{3}/g)!,
  );
  expect(papers).toHaveLength(22);
  expect([...new Set(quick.map((id) => id.slice(0, 3)))]).toEqual(papers.map(({ id }) => id));
  expect(covered.sort()).toEqual(papers.map(({ id }) => id));
});

test("the exceptions are at most 5% of all cases, and 20% of any paper's", () => {
  const share = (prefix: string) =>
    Object.keys(exceptions).filter((id) => id.startsWith(prefix)).length /
    Object.keys(independent).filter((id) => id.startsWith(prefix)).length;
  expect(share("")).toBeLessThanOrEqual(0.05);
  for (const { id } of papers) expect(share(id)).toBeLessThanOrEqual(0.2);
});

test.each(papers)(
  "every row of paper $id opens as a link, and reports all that the independent values have",
  ({ id, caseCount }) => {
    expect(casesOf(id)).toHaveLength(caseCount);
    for (const paperCase of casesOf(id)) {
      const { study } = paperCase;
      const link = decodeLink(
        encodeLink({ scenario: spellOut(paperCase.scenario), view: {}, study }),
      );
      if (study) expect(studyIn(link).settings).toMatchObject(study);
      else expect(prepare(link.scenario).settings.intervals).toBe(paperCase.scenario.intervals);
      const reported = entriesOf(paperCase).map(({ t, quantity }) => `${t} ${quantity}`);
      const wanted = Object.entries(independent[paperCase.id] ?? {}).flatMap(([t, row]) =>
        Object.keys(row).map((quantity) => `${Number(t)} ${quantity}`),
      );
      expect(reported).toEqual(expect.arrayContaining(wanted));
    }
  },
);

// The long tests hold each case's record to what is computed. These tests hold the counts to the records.

const manual = readFileSync("docs/papers.md", "utf8");
const everyCase = papers.flatMap(({ id }) => casesOf(id));
const countsOf = (cases) => countCauses(cases.map(({ difference }) => difference?.cause));

test.each([...papers.map(({ id }) => [id, casesOf(id)] as const), ["all", everyCase] as const])(
  "the manual's counts for %s are those of the cases",
  (id, cases) => {
    const row = manual.split("\n").find((line) => line.startsWith(`| ${id} `))!;
    const matching = cases.filter((paperCase) => !exceptions[paperCase.id]);
    const inPrint = cases.filter((paperCase) =>
      entriesOf(paperCase).some(({ printed }) => printed !== undefined),
    );
    expect(row.split(/\s*\|\s*/).slice(3, -1)).toEqual([
      `${matching.length} of ${cases.length}`,
      `${inPrint.filter(({ difference }) => !difference).length} of ${inPrint.length}`,
      ...causes.map((cause) => String(countsOf(cases)[cause])),
    ]);
  },
);

test("the list of papers counts the causes that the cases record", () => {
  for (const paper of papers) expect(paper.causes, paper.id).toEqual(countsOf(casesOf(paper.id)));
});

test("each cause is as sure as the least sure of the case's remarks", () => {
  for (const { id, difference, remarks } of everyCase) {
    if (!difference) continue;
    const words = remarks.join(" ");
    const said = /^$|not known|unexplained/.test(words)
      ? "unknown"
      : /probabl|likely/.test(words)
        ? "probable"
        : "known";
    expect(difference.cause, id).toBe(said);
  }
});

const studyCases = ["004", "005", "014"]
  .flatMap(casesOf)
  .filter(({ id, study }) => study && independent[id]);

test.each(studyCases)("case $id is within 1% of the independent values", (paperCase) => {
  expect(check(paperCase).misses).toEqual([]);
});

test("each paper's picture is of one of its own cases", () => {
  for (const { id, pictured } of papers) expect(caseNamed(pictured).id).toMatch(`${id}-`);
});
