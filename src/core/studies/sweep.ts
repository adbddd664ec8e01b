import { CrestTracker } from "../collision/tracker";
import { InputError, located } from "../errors";
import { limits } from "../limits";
import { findPeaks } from "../measure/peaks";
import { evenTimes } from "../run/run";
import { prepare } from "../scenario/prepare";
import { spellOut, type FullScenario } from "../scenario/spell-out";
import { counted, rounded } from "../wording";
import { remarkOn, type Chart, type Outcome, type Series, type StudyPlan } from "./report";
import type { Measure, SettingsOf } from "./settings";
import { valuesAlong, variableFor } from "./sweep-axes";
import { driftsOf, errorAt, wholeRun } from "./whole-run";

const TRACKED_FRAMES = 200;

const QUANTITIES = {
  shift1: "shift of the taller wave",
  shift2: "shift of the shorter wave",
  theory1: "taller, in theory",
  theory2: "shorter, in theory",
  radiation: "radiation",
  height1: "tallest final height",
  height2: "second final height",
  error: "error",
  drift: "drift",
};
type Quantity = keyof typeof QUANTITIES;

export const sweepMeasures: Record<
  Measure,
  { title: string; shown: readonly Quantity[]; isLog: boolean; needs: string }
> = {
  shift: {
    title: "Phase shift",
    shown: ["shift1", "shift2", "theory1", "theory2"],
    isLog: false,
    needs: "two waves that meet and part again",
  },
  radiation: {
    title: "Radiation",
    shown: ["radiation"],
    isLog: true,
    needs: "two waves that meet and part again",
  },
  heights: {
    title: "Final heights",
    shown: ["height1", "height2"],
    isLog: false,
    needs: "a crest at the end",
  },
  error: {
    title: "Error",
    shown: ["error"],
    isLog: true,
    needs: "an exact solution up to the end",
  },
  drift: { title: "Drift", shown: ["drift"], isLog: true, needs: "a conserved quantity" },
};

type Measured = Partial<Record<Quantity, number>> & {
  readonly warnings: readonly string[];
  readonly isBelowResolution: boolean;
};

interface Point {
  readonly scenario: FullScenario;
  readonly values: readonly number[];
  readonly outcome?: Outcome<Measured>;
}

/** One run at each point of a line or a grid of values. Every run takes all the measurements. */
export function planSweep(
  first: FullScenario,
  { axes, measure, others = [] }: SettingsOf<"sweep">,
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
  const [across, up] = axes.map(valuesAlong);
  const places = up ? up.flatMap((y) => across.map((x) => [x, y])) : across.map((x) => [x]);
  const points = scenarios.flatMap((scenario) => {
    // A ratio is to the first wave's height, so it is set after that.
    const steps = axes
      .map((axis, i) => ({ ...variableFor(scenario, axis), i }))
      .sort((a, b) => Number(a.name === "waves.ratio") - Number(b.name === "waves.ratio"));
    return places.map((values) => ({
      values,
      scenario: steps.reduce((some, { set, i }) => set(some, values[i]), scenario),
    }));
  });
  const nameOf = ({ title, equation }: FullScenario): string => title ?? equation;
  const { title, shown, isLog, needs } = sweepMeasures[measure];

  return {
    runs: points.map(({ scenario, values }) => ({
      label: [
        ...(others.length > 0 ? [nameOf(scenario)] : []),
        ...values.map((value, i) => `${labels[i]} ${rounded(value)}`),
      ].join(", "),
      inputs: scenario,
      perform: () => measureRun(scenario),
    })),
    report(outcomes) {
      const all = points.map((point, i): Point => ({ ...point, outcome: outcomes[i] }));
      const has = (quantity: Quantity): boolean =>
        all.some(({ outcome }) => outcome?.value?.[quantity] !== undefined);
      const [x, y] = axes.map(({ log }, i) => ({ label: labels[i], isLog: log }));
      const rows = (length: number): Point[][] =>
        Array.from({ length: all.length / length }, (_, n) =>
          all.slice(n * length, (n + 1) * length),
        );
      const chart: Chart = up
        ? {
            title,
            x,
            y,
            series: [],
            sheet: {
              name: QUANTITIES[shown[0]],
              x: across,
              y: up,
              isLog,
              z: rows(across.length).map((row) =>
                row.map(({ outcome }) => (outcome ? (outcome.value?.[shown[0]] ?? null) : NaN)),
              ),
              runs: rows(across.length).map((row) => row.map(({ scenario }) => scenario)),
            },
          }
        : {
            title,
            x,
            y: { label: title.toLowerCase(), isLog },
            series:
              others.length > 0
                ? rows(across.length).map((row) => ({
                    ...curveOf(row, shown[0]),
                    name: nameOf(row[0].scenario),
                  }))
                : shown.flatMap((quantity, i) =>
                    i === 0 || has(quantity) ? [{ ...curveOf(all, quantity), colour: i % 2 }] : [],
                  ),
          };
      const columns = (Object.keys(QUANTITIES) as Quantity[]).filter(
        (quantity) => shown.includes(quantity) && has(quantity),
      );
      const isSmall = isLog ? ("error" as const) : undefined;
      return {
        charts: [chart],
        tables: [
          {
            title: "Runs",
            columns: [
              ...[...(others.length > 0 ? ["scenario"] : []), ...labels].map((name) => ({ name })),
              ...columns.map((quantity) => ({ name: QUANTITIES[quantity], kind: isSmall })),
              { name: "remark" },
            ],
            rows: all.map(({ scenario, values, outcome }) => [
              ...(others.length > 0 ? [nameOf(scenario)] : []),
              ...values,
              ...columns.map((quantity) => outcome?.value?.[quantity] ?? null),
              remarkOn(outcome) ||
                (outcome?.value?.[shown[0]] === undefined
                  ? "not measured"
                  : measure === "radiation" && outcome.value.isBelowResolution
                    ? "too faint to tell from none"
                    : ""),
            ]),
          },
        ],
        notes: all.some(({ outcome }) => outcome?.value && outcome.value[shown[0]] === undefined)
          ? [`Some runs are marked as not measured: the ${title.toLowerCase()} needs ${needs}.`]
          : [],
      };
    },
  };
}

function curveOf(points: readonly Point[], quantity: Quantity): Series {
  const isTheory = quantity.startsWith("theory");
  const done = points.filter(({ outcome }) => outcome);
  return {
    name: QUANTITIES[quantity],
    x: done.map(({ values }) => values[0]),
    y: done.map(({ outcome }) => outcome?.value?.[quantity] ?? null),
    style: isTheory ? "dashed" : "points",
    runs: isTheory ? undefined : done.map(({ scenario }) => scenario),
  };
}

function measureRun(scenario: FullScenario): Measured {
  const plan = prepare(scenario);
  const whole = wholeRun(plan, evenTimes(plan.problem.end, TRACKED_FRAMES));
  const { run, snapshots, warnings } = whole;
  const tracker = new CrestTracker(plan.problem);
  for (const { t, solution } of snapshots) tracker.observe(t, solution);
  const collision = tracker.collision(run.trust);
  const [tall, short] = collision?.waves ?? [];
  const last = snapshots[TRACKED_FRAMES];
  const [height1, height2] = findPeaks(last.solution)
    .map(({ height }) => height)
    .sort((a, b) => Math.abs(b) - Math.abs(a));
  return {
    shift1: tall?.shift,
    shift2: short?.shift,
    theory1: tall?.theoreticalShift,
    theory2: short?.theoreticalShift,
    radiation: collision?.radiation,
    isBelowResolution: (collision?.radiation ?? Infinity) < (collision?.resolvedRadiation ?? 0),
    height1,
    height2,
    error: errorAt(run, last)?.Linf,
    drift: driftsOf({ ...whole, snapshots: [snapshots[0], last] })[1] ?? undefined,
    warnings,
  };
}
