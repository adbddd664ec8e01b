import { readFileSync } from "node:fs";
import type { Table } from "../../src/core/studies/report";
import { parseScenarioText } from "../../src/core/scenario/saved/scenario-file";
import { performStudy, studyIn } from "../../src/core/studies/study";

export function example(name: string) {
  return JSON.parse(readFileSync(`public/studies/${name}.json`, "utf8"));
}

export function studied({ study, scenario }: { study: object; scenario: object }) {
  const file = JSON.stringify({ version: 1, study, scenario });
  return performStudy(studyIn(parseScenarioText(file)));
}

/** An example with some of its settings and of its scenario's fields changed. */
export function varied(name: string, settings = {}, fields = {}) {
  const { study, scenario } = example(name);
  return studied({ study: { ...study, ...settings }, scenario: { ...scenario, ...fields } });
}

export function column({ columns, rows }: Table, name: string) {
  const index = columns.findIndex((candidate) => candidate.name === name);
  if (index < 0) throw new Error(`There is no column "${name}".`);
  return rows.map((row) => row[index] as number);
}
