import { highestOrder } from "../equations/normal-form";
import { InputError } from "../errors";
import { bSplines } from "../space/bases/b-spline";
import { knotCollocation } from "../space/knot-collocation";
import { crankNicolson } from "../time/crank-nicolson";
import { FixedSteps } from "./fixed-steps";
import type { Method, Settings } from "./method";
import type { Scales } from "./survey";

/** The phase error, in radians, that a chosen step aims at. */
const PHASE_ERROR = 3e-3;

/** Crank-Nicolson lags by ω³·dt²/12 per unit of time. The frequencies that count are twice the mean. */
function secondOrderStep({ frequency }: Scales, end: number): number {
  return Math.sqrt((12 * PHASE_ERROR) / (end * (2 * frequency) ** 3));
}

function solvesOf({ nonlinear, solves }: Settings): number | "converge" {
  if (nonlinear !== "rubin-graves") return solves ?? "converge";
  if (solves === undefined || solves === 1) return 1;
  throw new InputError('"rubin-graves" is one solve per step. For more, use "newton".', {
    field: "method.solves",
  });
}

function collocation(
  degree: number,
  intervalsPerWave: number,
): Omit<Method, "name" | "title" | "about"> {
  return {
    adapts: false,
    defaults: {
      time: "crank-nicolson",
      nonlinear: "frozen",
      solves: "converge",
      predictor: "old-level",
    },
    refusal: (form) =>
      highestOrder(form) < degree
        ? undefined
        : `has ${degree - 1} continuous derivatives, and the equation needs ${highestOrder(form)}`,
    start(problem, settings) {
      const { nonlinear = "frozen", predictor = "old-level" } = settings;
      const solves = solvesOf(settings);
      return new FixedSteps(problem, settings, {
        createSpace: (grid) => knotCollocation(problem, grid, bSplines(degree, grid.h)),
        createRule: (space, dt) => crankNicolson(space, dt, nonlinear, { solves, predictor }),
        // The order in h falls by two with each pair of derivatives in the equation.
        intervalsPerWave: intervalsPerWave * (degree - highestOrder(problem.form) < 2 ? 4 : 1),
        suitableStep: (scales) => secondOrderStep(scales, problem.end),
      });
    },
  };
}

export const quinticCollocation: Method = {
  name: "quintic-collocation",
  title: "Quintic collocation",
  about:
    "Quintic B-splines that satisfy the equation at every knot, with Crank-Nicolson steps, as in Zeybek and Karakoç (2017).",
  ...collocation(5, 8),
};

export const septicCollocation: Method = {
  name: "septic-collocation",
  title: "Septic collocation",
  about:
    "Septic B-splines that satisfy the equation at every knot, with Crank-Nicolson steps, as in Karakoç, Zeybek and Ak (2014).",
  ...collocation(7, 7),
};
