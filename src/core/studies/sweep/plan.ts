import { InputError, located } from "../../errors";
import { limits } from "../../limits";
import { fitAskedBy, fittable } from "../../scenario/fit";
import { refit } from "../../scenario/refit";
import { spellOut, type FullScenario } from "../../scenario/spell-out";
import { withUnit } from "../../scenario/units";
import { theoryOf } from "../../scenario/wave-specs";
import { counted, rounded } from "../../wording";
import type { StudyPlan } from "../report";
import type { SettingsOf } from "../settings";
import { unitOf, valuesAlong, variableFor } from "./axes";
import { nameOf } from "./layout";
import { measureRun, type Measured } from "./measure-run";
import { sweepReport } from "./report";

/** One run at each point of a line or a grid of values. Every run takes all the measurements. */
export function planSweep(
  first: FullScenario,
  { axes, measure, others = [], fit = false, measured = [] }: SettingsOf<"sweep">,
): StudyPlan<Measured> {
  const scenarios = [
    first,
    ...others.map((other, i) => located({ field: `study.others.${i}` }, () => spellOut(other))),
  ];
  const count = axes.reduce((product, axis) => product * axis.count, scenarios.length);
  if (count > limits.studyRuns)
    throw new InputError(
      `This sweep has ${counted(count)} runs, and the limit is ${counted(limits.studyRuns)}.`,
      { field: "study.axes" },
    );
  if (axes.length > 1 && (others.length > 0 || axes[0].vary === axes[1].vary))
    throw new InputError("A map needs two different things to vary, and just one scenario.", {
      field: "study.axes",
    });
  const labels = axes.map((axis) => variableFor(first, axis).label);
  if (axes.length > 1 && measured.length > 0)
    throw new InputError("Measured points can lie on a curve, but not on a map of two axes.", {
      field: "study.measured",
    });
  const [across, up] = axes.map(valuesAlong);
  const places = up ? up.flatMap((y) => across.map((x) => [x, y])) : across.map((x) => [x]);
  const varied = axes.map(({ vary }) => vary.replace(/^waves\.\d+\./, ""));
  const asked = fit === true ? fittable : fit || [];
  const points = scenarios.flatMap((scenario, n) => {
    const own = n > 0 ? fitAskedBy(others[n - 1]) : [];
    const fitted = fittable.filter(
      (field) => [...asked, ...own].includes(field) && !varied.includes(field),
    );
    // A ratio is to the first wave's height, so it is set after that.
    const steps = axes
      .map((axis, i) => ({ ...variableFor(scenario, axis), i }))
      .sort((a, b) => Number(a.name === "waves.ratio") - Number(b.name === "waves.ratio"));
    return places.map((values) => ({
      values,
      fitted,
      scenario: steps.reduce((some, { set, i }) => set(some, values[i]), scenario),
    }));
  });

  const layout = {
    measure,
    axes: axes.map(({ log, vary }, i) => ({
      label: withUnit(labels[i], unitOf(vary, first)),
      isLog: log,
    })),
    across,
    up,
    variesHeight: varied[0] === "height",
    hasSeveral: others.length > 0,
    measured,
  };

  return {
    runs: points.map(({ scenario, values, fitted }) => {
      const isAuto = scenario.method.name === "auto";
      const comparesWithAuto = (measure === "heights" || measure === "crest") && !isAuto;
      // Continuing a collision of kinks costs ten times the run, and changes little except their shifts.
      const continues = measure === "shift" || !isAuto || theoryOf(scenario)?.kind !== "kink";
      const solved = (): FullScenario =>
        fitted.length > 0 ? refit(scenario, fitted).scenario : scenario;
      return {
        label: [
          ...(others.length > 0 ? [nameOf(scenario)] : []),
          ...values.map((value, i) => `${labels[i]} ${rounded(value)}`),
        ].join(", "),
        inputs: { ...scenario, fitted, comparesWithAuto, continues },
        perform: () => measureRun(solved(), comparesWithAuto, continues),
      };
    }),
    report: (outcomes) =>
      sweepReport(
        layout,
        points.map((point, i) => ({
          ...point,
          scenario: outcomes[i]?.value?.scenario ?? point.scenario,
          outcome: outcomes[i],
        })),
      ),
  };
}
