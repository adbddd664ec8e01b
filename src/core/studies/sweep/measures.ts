import type { Measure } from "../settings";

export const OBSERVABLES = {
  shift1: "shift of the taller wave",
  shift2: "shift of the shorter wave",
  theory1: "taller, in theory",
  theory2: "shorter, in theory",
  radiation: "radiation",
  speed: "outgoing speed",
  waveHeight: "height",
  waveSpeed: "speed",
  waveWidth: "width at half height",
  theorySpeed: "speed in theory",
  theoryWidth: "width in theory",
  bounces: "bounces",
  greatestHeight: "greatest height",
  height1: "tallest final height",
  height2: "second final height",
  error: "error",
  drift: "drift",
};
export type Observable = keyof typeof OBSERVABLES;

export interface Plotted {
  readonly title: string;
  /** A heat map shows only the first. */
  readonly shown: readonly Observable[];
  readonly isLog?: boolean;
  /** What a run must have to be measured. It completes "The phase shift needs …". */
  readonly needs: string;
  /** What it is measured on, if not the run as a whole. */
  readonly of?: "collision" | "wave";
}

const PARTING = "two waves that meet and part again";
const STEADY =
  "a crest that travels steadily at the end. A later end time, on a wider domain, lets one leave its radiation";

/** What `speed` means in a sweep that has no collision. */
export const loneSpeed: Plotted = {
  title: "Speed",
  shown: ["waveSpeed", "theorySpeed"],
  needs: STEADY,
  of: "wave",
};

export const sweepMeasures: Record<Measure, Plotted> = {
  shift: {
    title: "Phase shift",
    shown: ["shift1", "shift2", "theory1", "theory2"],
    needs: PARTING,
    of: "collision",
  },
  radiation: {
    title: "Radiation",
    shown: ["radiation"],
    isLog: true,
    needs: PARTING,
    of: "collision",
  },
  speed: {
    title: "Outgoing speed",
    shown: ["speed"],
    needs: "two waves that meet, and part again or are captured",
    of: "collision",
  },
  height: { title: "Height", shown: ["waveHeight"], needs: STEADY, of: "wave" },
  width: { title: "Width", shown: ["waveWidth", "theoryWidth"], needs: STEADY, of: "wave" },
  bounces: {
    title: "Bounces",
    shown: ["bounces"],
    needs: "two kinks that meet and part again",
    of: "collision",
  },
  "greatest-height": {
    title: "Greatest height",
    shown: ["greatestHeight"],
    needs: "humps that meet head-on or at a wall, or envelopes that meet",
    of: "collision",
  },
  heights: { title: "Final heights", shown: ["height1", "height2"], needs: "a crest at the end" },
  crest: { title: "Tallest crest", shown: ["height1"], needs: "a crest at the end" },
  error: {
    title: "Error",
    shown: ["error"],
    isLog: true,
    needs: "an exact solution up to the end",
  },
  drift: { title: "Drift", shown: ["drift"], isLog: true, needs: "a conserved quantity" },
};
