import type { StudyKind } from "../../../core/studies/settings";

interface Card {
  readonly title: string;
  readonly summary: string;
  /** Files of `public/studies` by name, with their titles. The first stands in for a scenario that does not suit. */
  readonly examples: Readonly<Record<string, string>>;
}

export const studyCards: Record<StudyKind, Card> = {
  "side-by-side": {
    title: "Side by side",
    summary: "Up to eight methods, or eight equations from the same start, on one clock.",
    examples: {},
  },
  convergence: {
    title: "Convergence",
    summary: "Halve the grid or the step, and see how fast the error falls and what that costs.",
    examples: {},
  },
  sweep: {
    title: "Sweep",
    summary:
      "Vary one or two numbers, and plot a speed, a width, a height, a shift, the radiation or the error.",
    examples: {
      radiation: "Radiation against height ratio",
      "speed-law": "Speed against height",
      "phase-shift": "KdV shifts beside theory",
      "bounce-windows": "The bounce windows of φ⁴",
    },
  },
  stability: {
    title: "Stability and dispersion",
    summary:
      "What one step of a method does to each small wave, and whether its ends feed a growing mode.",
    examples: {
      "unstable-septic": "Unstable ends in septic collocation",
      "unstable-galerkin": "One end condition too few",
    },
  },
  "reduced-model": {
    title: "Reduced model",
    summary:
      "Draw a few modes from a run's own snapshots, and solve the equation again in only those.",
    examples: { "one-shape": "A solution of one shape", "travelling-wave": "A travelling wave" },
  },
  inverse: {
    title: "Inverse problem",
    summary: "Recover the unknown values at the left end from a noisy sensor inside the domain.",
    examples: {
      "far-sensor": "A far sensor, regularized",
      sensor: "A near sensor, as in the paper",
    },
  },
  "boundary-value": {
    title: "Boundary-value problem",
    summary:
      "A steady fourth-order problem by heptic Hermite collocation, with its orders at and between the nodes.",
    examples: { "nonlinear-beam": "A nonlinear problem", "linear-beam": "A linear problem" },
  },
};
