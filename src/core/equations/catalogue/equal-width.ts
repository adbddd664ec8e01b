import { bore, overtaking, real, whole, type Family } from "./entry";

export const equalWidthFamily: Family = {
  title: "Equal width",
  entries: [
    {
      name: "ew",
      title: "EW",
      equation: "u_t + eps*u*u_x - mu*u_xxt = 0",
      about:
        "Long waves that all have the same width. Crests travel right and troughs travel left.",
      parameters: { eps: real(1, 0.2, 3), mu: real(1, 0.2, 3) },
      scene: overtaking([0, 100], 45, [4.5, 15], [2.25, 32]),
    },
    {
      name: "mew",
      title: "Modified EW",
      equation: "u_t + eps*u^2*u_x - mu*u_xxt = 0",
      about: "Equal widths with a cubic nonlinearity, so crests and troughs both travel right.",
      parameters: { eps: real(3, 1, 8), mu: real(1, 0.2, 3) },
      scene: overtaking([0, 80], 80, [1, 15], [0.5, 30]),
    },
    {
      name: "gew",
      title: "Generalized EW",
      equation: "u_t + eps*u^p*u_x - mu*u_xxt = 0",
      about: "Equal widths with any power. A wave's speed goes as its height to the power p.",
      parameters: { eps: real(3, 1, 8), p: whole(3, 1, 6), mu: real(1, 0.2, 3) },
      scene: overtaking([0, 80], 120, [1, 15], [0.5, 30]),
    },
    {
      name: "oskolkov",
      title: "Oskolkov",
      equation: "u_t + gamma*(u^p)_x - alpha*u_xx - lambda*u_xxt = 0",
      about: "The flow of a viscous fluid with some elasticity, such as a weak polymer solution.",
      parameters: {
        gamma: real(0.5, 0.1, 2),
        p: whole(2, 2, 5),
        alpha: real(0.1, 0, 2),
        lambda: real(7, 0.5, 10),
      },
      scene: bore([-150, 120], 140, 80, 5),
    },
  ],
};
