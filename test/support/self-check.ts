import { Run, runToEnd } from "../../src/core/run/run";
import { checkRun } from "../../src/core/run/self-check";
import { checkTimes, sampleOf, traceOf } from "../../src/core/run/trace";
import { prepare } from "../../src/core/scenario/prepare";
import { spellOut } from "../../src/core/scenario/spell-out";

export const soliton = {
  equation: "kdv",
  domain: [-20, 20],
  initial: { waves: [{ height: 2, at: 0 }] },
  end: 2,
};

export function traced(fields) {
  const scenario = spellOut({ version: 1, ...fields });
  const first = new Run(prepare(scenario), checkTimes(fields.end));
  const samples = [];
  runToEnd(first, (snapshot) => samples.push(sampleOf(snapshot)));
  return { scenario, plan: first.plan, trace: traceOf(first, samples) };
}

export function checkOf(fields) {
  const { scenario, trace } = traced(fields);
  return checkRun(scenario, trace);
}
