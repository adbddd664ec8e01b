import { highestOrder } from "../../equations/normal-form";
import { radialBasis } from "../../space/radial/radial-basis";
import type { KernelName } from "../../space/radial/radial-kernels";
import { fromRecipe, upToOrder } from "../recipe";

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
