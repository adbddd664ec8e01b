import { AutoRun } from "../auto/auto-run";
import { classifyData } from "../auto/problem-data";
import type { Method } from "../method";

export const auto: Method = {
  name: "auto",
  title: "Auto",
  card: {
    idea: "Picks its own grid and step to meet the tolerance: splines of degree nine where an end is fixed, and Fourier modes otherwise.",
    spaceOrder: "spectral, or 10 between fixed ends",
    conserves: "everything that the equation does, to the tolerance",
    citation: "Exponential collocation after Hochbruck and Ostermann (2005); Radau IIA",
  },
  adaptsGrid: true,
  isDense: false,
  isFourier: true,
  adaptsSteps: () => true,
  resolve: () => ({}),
  refusal: () => undefined,
  start: (problem, { tolerance, step }) =>
    new AutoRun(classifyData(problem), { tolerance, longestStep: step }),
};
