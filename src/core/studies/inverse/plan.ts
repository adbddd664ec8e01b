import type { FullScenario } from "../../scenario/spell-out";
import { inOwnNames } from "../../scenario/variable-names";
import { rounded } from "../../wording";
import { columnsOf, type Chart, type Outcomes, type Report, type StudyPlan } from "../report";
import type { SettingsOf } from "../settings";
import { recover, type Recovery } from "./recovery";

const LABELS = ["as in the paper", "regularized in time"];
const QUANTITIES = ["u at the left end", "u_x at the left end", "u at the probe"];

/** The paper's recovery, and beside it the one that regularizes the same noisy series in time. */
export function planInverse(
  scenario: FullScenario,
  settings: SettingsOf<"inverse">,
): StudyPlan<Recovery> {
  const plain = { ...settings, order: undefined, weight: undefined };
  const variants = settings.order === undefined ? [plain] : [plain, settings];
  return {
    runs: variants.map((variant, i) => ({
      label: LABELS[i],
      inputs: [scenario, variant],
      perform: () => recover(scenario, variant),
    })),
    report: (outcomes) => report(scenario, settings, outcomes),
  };
}

function report(
  scenario: FullScenario,
  { order, weight }: SettingsOf<"inverse">,
  outcomes: Outcomes<Recovery>,
): Report {
  const done = LABELS.flatMap((name, i) => {
    const recovery = outcomes[i]?.value;
    return recovery ? [{ name, colour: 1 - i, ...recovery }] : [];
  });
  if (done.length === 0) return { charts: [], tables: [], notes: [] };
  const [{ times, exact, gains, probe, doubt }] = done;
  const weights = outcomes[1]?.value?.weights;
  // `inUnits` puts the names in only on axes and columns.
  const titles = QUANTITIES.map((words) => inOwnNames(scenario, words));
  const slopeName = inOwnNames(scenario, "u_x");
  const chart = (i: number, isError: boolean): Chart => ({
    title: isError ? `Error of ${titles[i]}` : titles[i],
    x: { label: "t" },
    y: { label: isError ? "error" : i === 0 ? "u" : "slope" },
    series: [
      ...done.map(({ name, colour, series }) => ({
        name,
        colour,
        x: times,
        y: series[i].map((value, n) => value - (isError && exact ? exact[i][n] : 0)),
      })),
      ...(exact && !isError
        ? [{ name: "exact", style: "dashed" as const, colour: 4, x: times, y: exact[i] }]
        : []),
    ],
  });
  const errors = {
    title: "Errors over time",
    columns: [...columnsOf(["recovery", "quantity"]), ...columnsOf(["L2", "Linf"], "error")],
    rows: done.flatMap(({ name, errors = [] }) =>
      errors.map(({ L2, Linf }, i) => [name, titles[i], L2, Linf]),
    ),
  };
  const series = {
    title: "Recovered values",
    columns: columnsOf([
      "t",
      ...done.flatMap(({ name }) => QUANTITIES.slice(0, 2).map((what) => `${what}, ${name}`)),
    ]),
    rows: times.map((t, n) => [t, ...done.flatMap(({ series: [u, slope] }) => [u[n], slope[n]])]),
  };
  return {
    charts: [chart(0, false), chart(1, false), ...(exact ? [chart(0, true), chart(1, true)] : [])],
    tables: exact ? [errors, series] : [series],
    doubts: doubt ? [doubt] : [],
    notes: [
      `An error in the sensor's u reaches the left end at once, multiplied by ${rounded(gains[0], 3)} in u and by ${rounded(gains[1], 3)} in ${slopeName}.${exact ? ` The probe is at ${probe}.` : ""}`,
      ...(weights && weight === undefined
        ? [
            `For order ${order}, cross-validation chose the weight ${rounded(weights[0], 2)} for the sensor's u and ${rounded(weights[1], 2)} for its ${slopeName}.`,
          ]
        : []),
    ],
  };
}
