import type { Complex } from "../../numerics/linear/complex-matrix";
import { rounded } from "../../wording";
import { columnsOf, type Chart, type Report, type Series } from "../report";
import { modulus } from "./eigenvalues";

/** Growth below this in a step is round-off. */
const NEUTRAL = 1e-7;

export interface Mode {
  readonly k: number;
  readonly growth: number;
  /** The largest of all the scheme's factors at this wavenumber, the spurious ones among them. */
  readonly largest: number;
  readonly trueGrowth: number;
  readonly speed: number;
  readonly trueSpeed: number;
}

const HEADINGS: Record<keyof Mode, string> = {
  k: "k",
  growth: "growth factor",
  largest: "largest factor",
  trueGrowth: "true growth factor",
  speed: "phase speed",
  trueSpeed: "true phase speed",
};

function verdict(most: number, dt: number): string {
  return most > 1 + NEUTRAL
    ? `grows by a factor of 1 + ${rounded(most - 1, 3)} in a step, so it doubles in a time of ${rounded((dt * Math.LN2) / Math.log(most), 3)}`
    : "";
}

export function periodicReport(waves: readonly Mode[], h: number, dt: number): Report {
  const x = waves.map(({ k }) => k);
  const values = (key: keyof Mode): number[] => waves.map((wave) => wave[key]);
  const chart = (title: string, label: string, own: keyof Mode, truth: keyof Mode): Chart => ({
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
  const comparison =
    worst.trueGrowth > 1 + NEUTRAL
      ? `; the equation's own factor is 1 + ${rounded(worst.trueGrowth - 1, 3)}`
      : "";
  const isMissed = waves.some(({ trueGrowth }) => trueGrowth > 1 + NEUTRAL);
  const keys = Object.keys(HEADINGS) as (keyof Mode)[];
  return {
    charts: [
      chart("Growth factor of a step", "modulus", "growth", "trueGrowth"),
      chart("Phase speed", "c", "speed", "trueSpeed"),
    ],
    tables: [
      {
        title: "Small waves",
        columns: columnsOf(Object.values(HEADINGS)),
        rows: waves.map((wave) => keys.map((key) => wave[key])),
      },
    ],
    notes: [
      `With h = ${rounded(h)} and a step of ${rounded(dt)}, ` +
        (growth
          ? `the wave with k = ${rounded(worst.k, 3)} ${growth}${comparison}.`
          : `no small wave grows away from the ends${isMissed ? ", though under the equation itself some do" : ""}.`),
    ],
  };
}

/** The eigenvalues come largest first. */
export function endsReport(eigenvalues: readonly Complex[], intervals: number, dt: number): Report {
  const growth = verdict(modulus(eigenvalues[0]), dt);
  const angles = Array.from({ length: 121 }, (_, i) => (Math.PI * i) / 60);
  const dots = (name: string, isGrowing: boolean): Series => {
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
          ...columnsOf(["real part", "imaginary part"]),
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
