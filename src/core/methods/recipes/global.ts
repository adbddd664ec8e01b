import { highestOrder } from "../../equations/normal-form";
import { FourierSpace } from "../../space/fourier/fourier-space";
import { fullPadding } from "../../space/fourier/dealiasing";
import { radialBasis } from "../../space/radial/radial-basis";
import type { KernelName } from "../../space/radial/radial-kernels";
import type { Card, Method } from "../method";
import { fromRecipe, periodicOnly, upToOrder } from "../recipe";
import type { TimeRuleName } from "../time-rules";

function fourier(
  name: string,
  title: string,
  time: TimeRuleName,
  dealias: boolean,
  card: Omit<Card, "spaceOrder">,
): Method {
  return fromRecipe({
    name,
    title,
    card: { ...card, spaceOrder: "spectral" },
    stepping: { time },
    options: { dealias },
    isFourier: true,
    limits: [periodicOnly],
    needs: () => ({ perWavelength: 3 }),
    space: (problem, grid, options) =>
      new FourierSpace(problem, grid, options.dealias ? fullPadding(problem.equation) : 1),
  });
}

export const fourierEtdrk4 = fourier("fourier-etdrk4", "Fourier, ETDRK4", "etdrk4", false, {
  idea: "Fourier modes on a fixed grid. The linear terms are integrated exactly, so stiffness does not limit the step.",
  conserves: "mass",
  citation: "Cox and Matthews (2002)",
});

export const fourierAdams = fourier("fourier-adams", "Fourier, Adams", "adams", true, {
  idea: "Dealiased Fourier modes with an explicit Adams rule that varies its step and its order. Equations with u_xxt are not stiff, so it takes long steps.",
  conserves: "mass; momentum and energy to the tolerance",
  citation: "García-Archilla (1996)",
});

export const splitStep = fourier("split-step", "Fourier, split-step", "split-step", false, {
  idea: "Half a step of the linear terms, exact in Fourier modes, then a whole step of the others, then the second half. A step in which some wave of the grid turns by π or more can resonate.",
  conserves: "mass; for NLS, ∫|u|² very nearly",
  citation: "Strang (1968); Weideman and Herbst (1986)",
});

export const rbf = fromRecipe<{ kernel: KernelName; shape?: number }>({
  name: "rbf",
  title: "Radial basis functions",
  card: {
    idea: "One bell- or cone-shaped kernel on every node, each reaching across the whole domain. Flatter kernels are more accurate, and worse conditioned.",
    spaceOrder: "spectral; 3 for thin-plate splines",
    conserves: "nothing exactly",
    citation: "Haq, Siraj-ul-Islam and Ali",
  },
  stepping: { time: "crank-nicolson", nonlinear: "rubin-graves" },
  options: { kernel: "multiquadric", shape: undefined },
  isDense: true,
  limits: [
    upToOrder(4),
    (form, _, { kernel }) =>
      kernel === "thin-plate" && highestOrder(form) > 2
        ? "takes only two derivatives in x with thin-plate splines"
        : undefined,
  ],
  needs: (_, { kernel }) => ({
    perWavelength: kernel === "thin-plate" ? 12 : 4,
    mostIntervals: 800,
  }),
  space: (problem, grid, { kernel, shape }) => radialBasis(problem, grid, kernel, shape),
});
