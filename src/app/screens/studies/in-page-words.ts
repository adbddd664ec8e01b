import type { InputError } from "../../../core/errors";

/** The page's label for each setting that can be typed, by its path with N for a place in a list. */
const LABELS = new Map(
  Object.entries({
    levels: "“Levels”",
    grids: "“Grids and steps”",
    "grids.N.0": "The number of intervals of grid N",
    "grids.N.1": "The step of grid N",
    methods: "The list of methods",
    equations: "The list of equations",
    "axes.N.from": "“From” of axis N",
    "axes.N.to": "“To” of axis N",
    "axes.N.count": "“Runs” of axis N",
    level: "The level of u",
    snapshots: "“Snapshots”",
    modes: "“Numbers of modes”",
    "modes.N": "Entry N of “Numbers of modes”",
    intervals: "“Numbers of intervals”",
    "intervals.N": "Entry N of “Numbers of intervals”",
    sensor: "The sensor's x",
    probe: "The probe's x",
    noise: "“Noise”",
    seed: "“Seed”",
    weight: "The weight",
    data: "The sensor's file",
  }),
);

/** A refusal of a study's settings, with the control's label in place of the path in a file. */
export function inPageWords({ message }: InputError): string {
  return message.replace(/^"study\.([\w.]+)"/, (quoted, path: string) => {
    const place = Number(/\d+/.exec(path)?.[0]) + 1;
    return LABELS.get(path.replace(/\d+/, "N"))?.replace(/\bN\b/, String(place)) ?? quoted;
  });
}
