import { derivativeName } from "../formula/tree";
import { spellOut, type FullScenario } from "../scenario/spell-out";
import { steadyErrors } from "../studies/boundary-value/errors";
import { recover } from "../studies/inverse/recovery";
import { planReducedModel } from "../studies/reduced-model/plan";
import { observedOrder } from "../studies/report";
import { checkSettings, type SettingsOf } from "../studies/settings";
import type { Case } from "./paper";

type Row = Partial<Record<string, number>>;

/** A noisy case gives the median of the seeds from 1 to this. */
const SEEDS = 25;
const SENSOR_SERIES = ["f1", "f2", "probe"];

/** For each printed row of a case that is a study, all the quantities that it can have. */
export function studyRows(paperCase: Case): Row[] {
  const scenario = spellOut(paperCase.scenario);
  const settings = checkSettings(paperCase.study);
  if (settings.kind === "reduced-model")
    return [{ Linf: planReducedModel(scenario, settings).runs[1].perform().error }];
  if (settings.kind === "inverse") return [inverseRow(scenario, settings)];
  if (settings.kind === "boundary-value") return steadyRows(scenario, settings, paperCase);
  throw new Error(`No table comes from a study of the kind ${settings.kind}.`);
}

function inverseRow(scenario: FullScenario, settings: SettingsOf<"inverse">): Row {
  const draws = Array.from(
    { length: settings.noise > 0 ? SEEDS : 1 },
    (_, i) => recover(scenario, { ...settings, seed: i + 1 }).errors ?? [],
  );
  const row: Row = {};
  for (const [i, name] of SENSOR_SERIES.entries())
    for (const norm of ["L2", "Linf"] as const) {
      const sorted = draws.map((errors) => errors[i][norm]).sort((a, b) => a - b);
      row[`${norm}(${name})`] = sorted[sorted.length >> 1];
    }
  return row;
}

/** A row is a node of the first grid, or else one of the grids. An order compares a grid with the one before. */
function steadyRows(
  scenario: FullScenario,
  { intervals }: SettingsOf<"boundary-value">,
  { printed, rowVariable }: Case,
): Row[] {
  const grids = intervals.map((count) => steadyErrors(scenario, count));
  const [left, right] = scenario.domain.map(Number);
  const named = (what: string, values: readonly (number | null)[]): Row =>
    Object.fromEntries(
      values.map((value, order) => [`${what}(${derivativeName(order)})`, value ?? undefined]),
    );
  const orders = (before: readonly number[] | undefined, after: readonly number[] = []): Row =>
    named(
      "order",
      after.map((error, order) =>
        observedOrder(before?.[order], error, intervals[1] / intervals[0]),
      ),
    );
  return printed.map(({ t: place }) => {
    if (rowVariable === "x") {
      const [first, second] = grids.map(({ nodal, intervals: count }) =>
        nodal.map((errors) => errors[Math.round((count * (place - left)) / (right - left))]),
      );
      return { ...named("error", first), ...orders(first, second) };
    }
    const n = intervals.indexOf(place);
    const { global, atNodes } = grids[n];
    return {
      ...named("error", global),
      ...named("nodalError", atNodes),
      ...orders(grids[n - 1]?.global, global),
    };
  });
}
