import { FourierSpace } from "../space/fourier";
import { etdrk4 } from "../time/etdrk4";
import { AdaptiveFourier } from "./adaptive-fourier";
import { FixedSteps } from "./fixed-steps";
import { periodicOnly, type Method } from "./method";

export const auto: Method = {
  name: "auto",
  title: "Auto",
  about:
    "Fourier modes and a high-order exponential rule. It picks the grid and the step to meet the tolerance.",
  adapts: true,
  defaults: {},
  refusal: periodicOnly,
  start: (problem, { tolerance, step }) => new AdaptiveFourier(problem, tolerance, step),
};

export const fourierEtdrk4: Method = {
  name: "fourier-etdrk4",
  title: "Fourier, ETDRK4",
  about:
    "Fourier modes on a fixed grid, with the fourth-order exponential rule of Cox and Matthews (2002).",
  adapts: false,
  defaults: { time: "etdrk4", dealias: false },
  refusal: periodicOnly,
  start: (problem, settings) =>
    new FixedSteps(problem, settings, {
      createSpace: (grid) => new FourierSpace(problem.form, grid, settings.dealias ?? false),
      createRule: etdrk4,
      intervalsPerWave: 3,
      suitableStep: ({ step }) => step / 25,
    }),
};
