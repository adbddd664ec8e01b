import type { Problem } from "../../equations/problem";
import { fullPadding } from "../../space/fourier/dealiasing";
import { FourierSpace } from "../../space/fourier/fourier-space";
import { periodicOnly, type Family } from "../recipe";

const shareOf = (dealias: boolean | number): number => (typeof dealias === "number" ? dealias : 1);

/** Fourier modes on a fixed grid. */
export const fourierFamily: Family<{ dealias: boolean | number }, Problem> & { isFourier: true } = {
  isFourier: true,
  options: ({ dealias = false }) => ({ dealias }),
  limits: [periodicOnly],
  needs: (_, { dealias }) => ({ perWavelength: 3 / shareOf(dealias) }),
  space(problem, grid, { dealias }) {
    const padding = dealias === true ? fullPadding(problem.equation) : 1;
    return new FourierSpace(problem, grid, padding, {}, shareOf(dealias));
  },
  cardOf: () => ({
    idea: "Fourier modes on a fixed grid, under any time rule. Products are formed at the nodes, and may be dealiased.",
    spaceOrder: "spectral",
    conserves: "mass",
    citation: "Orszag (1971)",
  }),
};
