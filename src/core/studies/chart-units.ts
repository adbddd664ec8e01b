import { areUsual, inNames } from "../formula/variables";
import { withUnit, type Labels } from "../scenario/units";
import type { Axis, StudyPlan } from "./report";

/** The plan with the scenario's names and units on every axis and column that is plain x, t or u, or a derivative. */
export function inUnits(plan: StudyPlan, { variables, ...units }: Labels): StudyPlan {
  const known = new Map(Object.entries(units));
  const named = (name: string): string =>
    withUnit(/^[xt]$|\bu_x/.test(name) ? inNames(name, variables) : name, known.get(name));
  const labelled = (axis: Axis): Axis => ({ ...axis, label: named(axis.label) });
  return {
    runs: plan.runs,
    report(outcomes) {
      const report = plan.report(outcomes);
      return {
        ...report,
        charts: report.charts.map((chart) => ({
          ...chart,
          x: labelled(chart.x),
          y: labelled(chart.y),
          ...(chart.times && !areUsual(variables) && { timeName: variables?.t }),
        })),
        tables: report.tables.map((table) => ({
          ...table,
          columns: table.columns.map((column) => ({ ...column, name: named(column.name) })),
        })),
      };
    },
  };
}
