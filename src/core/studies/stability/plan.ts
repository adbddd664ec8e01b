import { growthRate, phaseSpeed } from "../../equations/dispersion";
import { prepare, type Plan } from "../../scenario/prepare";
import type { FullScenario } from "../../scenario/spell-out";
import { rounded } from "../../wording";
import type { Chart, Outcome, Report, StudyPlan } from "../report";
import type { SettingsOf } from "../settings";
import { growthFactors, stepEigenvalues, type Complex } from "./eigenvalues";
import { linearStep, linearisedAbout, schemeOf } from "./linear-step";

const RING_INTERVALS = 128;
/** A mode at an end does not feel how far off the other end is, so a bounded grid is cut to about this many unknowns. */
const MOST_UNKNOWNS = 200;
/** Growth below this in a step is round-off. */
const NEUTRAL = 1e-7;

interface Wave {
  readonly k: number;
  readonly growth: number;
  /** The largest of all the scheme's factors at this wavenumber, the spurious ones among them. */
  readonly largest: number;
  readonly trueGrowth: number;
  readonly speed: number;
  readonly trueSpeed: number;
}

interface Finding {
  readonly h: number;
  readonly dt: number;
  readonly waves?: readonly Wave[];
  readonly bounded?: { readonly intervals: number; readonly eigenvalues: readonly Complex[] };
}

const modulus = ([re, im]: Complex): number => Math.hypot(re, im);

/** What one step of the assembled scheme does to small waves, on a ring and between the scenario's ends. */
export function planStability(
  scenario: FullScenario,
  { level }: SettingsOf<"stability">,
): StudyPlan<Finding> {
  const analyses = [
    { label: "Waves on a ring", analyse: onRing },
    { label: "Eigenvalues", analyse: betweenEnds },
  ];
  return {
    runs: analyses.slice(0, scenario.boundary === "periodic" ? 1 : 2).map(({ label, analyse }) => ({
      label,
      inputs: [label, scenario, level],
      perform: () => analyse(prepare(scenario), level),
    })),
    report,
  };
}

function onRing(plan: Plan, level: number): Finding {
  const scheme = schemeOf(plan);
  const {
    dt,
    levels,
    space: {
      grid: { h },
    },
  } = scheme;
  // Some methods need an odd number of intervals on a ring, and none an even one.
  const nodes = RING_INTERVALS + 1;
  const factorsAt = growthFactors(linearStep(plan, scheme, level, nodes, true), nodes, levels);
  const form = linearisedAbout(plan.problem.form, level);
  const phases = [0, 0];
  let size = 1;
  const waves = Array.from({ length: RING_INTERVALS / 2 }, (_, j): Wave => {
    const angle = (2 * Math.PI * (j + 1)) / nodes;
    const k = angle / h;
    const [trueGrowth, trueSpeed] = [Math.exp(growthRate(form, k) * dt), phaseSpeed(form, k)];
    const truePhase = -k * trueSpeed * dt;
    const factors = factorsAt(angle);
    const nearest = (radius: number, phase: number): [distance: number, factor: Complex] =>
      factors
        .map((factor): [number, Complex] => [
          modulus([factor[0] - radius * Math.cos(phase), factor[1] - radius * Math.sin(phase)]),
          factor,
        ])
        .reduce((a, b) => (b[0] < a[0] ? b : a));
    // The physical factor is the true one where the scheme has that, and from there on is followed from wave to wave.
    const isTrue = j === 0 || nearest(trueGrowth, truePhase)[0] < 1e-6;
    const expected = isTrue ? truePhase : 2 * phases[1] - phases[0];
    const [, factor] = nearest(isTrue ? trueGrowth : size, expected);
    const turn = Math.atan2(factor[1], factor[0]);
    phases.shift();
    phases.push(turn + 2 * Math.PI * Math.round((expected - turn) / (2 * Math.PI)));
    size = modulus(factor);
    return {
      k,
      growth: size,
      largest: Math.max(...factors.map(modulus)),
      trueGrowth,
      speed: -phases[1] / (k * dt),
      trueSpeed,
    };
  });
  return { h, dt, waves };
}

function betweenEnds(plan: Plan, level: number): Finding {
  const scheme = schemeOf(plan);
  const {
    dt,
    levels,
    space: { grid, size },
  } = scheme;
  const intervals = Math.min(
    grid.intervals,
    Math.ceil((MOST_UNKNOWNS * grid.intervals) / (levels * size)),
  );
  const eigenvalues = stepEigenvalues(linearStep(plan, scheme, level, intervals, false), levels);
  return {
    h: grid.h,
    dt,
    bounded: { intervals, eigenvalues: eigenvalues.sort((a, b) => modulus(b) - modulus(a)) },
  };
}

function verdict(most: number, dt: number): string {
  return most > 1 + NEUTRAL
    ? `grows by a factor of 1 + ${rounded(most - 1, 3)} in a step, so it doubles in a time of ${rounded((dt * Math.LN2) / Math.log(most), 3)}`
    : "";
}

function report([ring, ends]: readonly (Outcome<Finding> | undefined)[]): Report {
  const parts = [
    ring?.value && ringReport(ring.value),
    ends?.value && endsReport(ends.value),
  ].filter((part) => part !== undefined);
  return {
    charts: parts.flatMap(({ charts }) => charts),
    tables: parts.flatMap(({ tables }) => tables),
    notes: parts.flatMap(({ notes }) => notes),
  };
}

function ringReport({ h, dt, waves = [] }: Finding): Report {
  const x = waves.map(({ k }) => k);
  const values = (key: keyof Wave): number[] => waves.map((wave) => wave[key]);
  const chart = (title: string, label: string, own: keyof Wave, truth: keyof Wave): Chart => ({
    title,
    x: { label: "k" },
    y: { label },
    series: [
      { name: "the method", x, y: values(own) },
      { name: "the equation", x, y: values(truth), style: "dashed" },
      ...(own === "growth" && waves.some(({ growth, largest }) => largest > growth + NEUTRAL)
        ? [{ name: "its largest spurious mode", x, y: values("largest") }]
        : []),
    ],
  });
  const worst = waves.reduce((a, b) => (b.largest > a.largest ? b : a));
  const growth = verdict(worst.largest, dt);
  const keys = ["k", "growth", "largest", "trueGrowth", "speed", "trueSpeed"] as const;
  const names = [
    "k",
    "growth factor",
    "largest factor",
    "true growth factor",
    "phase speed",
    "true phase speed",
  ];
  return {
    charts: [
      chart("Growth factor of a step", "modulus", "growth", "trueGrowth"),
      chart("Phase speed", "c", "speed", "trueSpeed"),
    ],
    tables: [
      {
        title: "Small waves",
        columns: names.map((name) => ({ name })),
        rows: waves.map((wave) => keys.map((key) => wave[key])),
      },
    ],
    notes: [
      `With h = ${rounded(h)} and a step of ${rounded(dt)}, ` +
        (growth
          ? `the wave with k = ${rounded(worst.k, 3)} ${growth}${worst.trueGrowth > 1 ? "; the equation makes it grow too" : ""}.`
          : "no small wave grows away from the ends."),
    ],
  };
}

function endsReport({ dt, bounded }: Finding): Report {
  const { intervals = 0, eigenvalues = [] } = bounded ?? {};
  const growth = verdict(modulus(eigenvalues[0]), dt);
  const angles = Array.from({ length: 121 }, (_, i) => (Math.PI * i) / 60);
  const dots = (name: string, isGrowing: boolean): Chart["series"][number] => {
    const own = eigenvalues.filter((value) => modulus(value) > 1 + NEUTRAL === isGrowing);
    return { name, style: "dots", x: own.map(([re]) => re), y: own.map(([, im]) => im) };
  };
  return {
    charts: [
      {
        title: "Eigenvalues of a step",
        isSquare: true,
        x: { label: "real part" },
        y: { label: "imaginary part" },
        series: [
          dots("steady or dying", false),
          dots("growing", true),
          {
            name: "modulus 1",
            style: "dashed",
            colour: 4,
            x: angles.map(Math.cos),
            y: angles.map(Math.sin),
          },
        ],
      },
    ],
    tables: [
      {
        title: "Eigenvalues, largest first",
        columns: [
          { name: "real part" },
          { name: "imaginary part" },
          { name: "modulus − 1", kind: "error" },
        ],
        rows: eigenvalues.map((value) => [...value, modulus(value) - 1]),
      },
    ],
    notes: [
      `Between these ends, ${intervals} intervals apart, ${growth ? `a mode ${growth}` : "no mode grows"}.`,
    ],
  };
}
