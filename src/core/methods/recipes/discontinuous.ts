import { highestOrder } from "../../equations/normal-form";
import { discontinuousGalerkin as discontinuousSpace } from "../../space/banded/discontinuous";
import { fromRecipe, regularisedOnly, upToOrder, withoutThirdDerivative } from "../recipe";

export const discontinuousGalerkin = fromRecipe({
  name: "discontinuous-galerkin",
  title: "Discontinuous Galerkin",
  card: {
    idea: "A polynomial of its own in each element. Penalties on the jumps of u and u_x hold the pieces together.",
    spaceOrder: "4 at the nodes; 2 for quadratics with u_xxxxt",
    conserves: "nothing: backward Euler damps every wave",
    citation: "Danumjaya and Balaje",
  },
  stepping: { time: "backward-euler" },
  options: { degree: 2, penalty: 2000 },
  limits: [
    regularisedOnly,
    withoutThirdDerivative,
    upToOrder(4, 1),
    (_form, _isPeriodic, { degree }) => (degree > 5 ? "takes a degree from 2 to 5" : undefined),
  ],
  needs: ({ form }, { degree }) =>
    degree === 2 && highestOrder(form) === 4
      ? { perWavelength: 24, fewestPerWavelength: 6 }
      : { perWavelength: 10 / degree, fewestPerWavelength: 4 / degree },
  space: (problem, grid, { degree, penalty }) => discontinuousSpace(problem, grid, degree, penalty),
});
