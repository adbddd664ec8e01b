import { bore, overtaking, real, whole, type Family } from "./entry";

export const rlwFamily: Family = {
  title: "Regularized long wave",
  entries: [
    {
      name: "rlw",
      title: "RLW (BBM)",
      equation: "u_t + u_x + eps*u*u_x - mu*u_xxt = 0",
      about:
        "The same long waves as KdV, with a speed limit on short ones. Collisions leave a faint tail.",
      parameters: { eps: real(1, 0.2, 3), mu: real(1, 0.2, 3) },
      scene: overtaking([0, 160], 40, [6, 20], [1.5, 50]),
    },
    {
      name: "mrlw",
      title: "Modified RLW",
      equation: "u_t + u_x + eps*u^2*u_x - mu*u_xxt = 0",
      about: "RLW with a cubic nonlinearity, so crests and troughs behave alike.",
      parameters: { eps: real(6, 1, 12), mu: real(1, 0.2, 3) },
      scene: overtaking([0, 120], 18, [2, 15], [1, 42]),
    },
    {
      name: "grlw",
      title: "Generalized RLW",
      equation: "u_t + u_x + p*(p+1)*u^p*u_x - mu*u_xxt = 0",
      about: "RLW with any power. The higher the power, the more a tall wave outruns a short one.",
      parameters: { p: whole(3, 1, 6), mu: real(1, 0.2, 3) },
      scene: overtaking([0, 100], 7, [2, 15], [1, 45]),
    },
    {
      name: "bbm-burgers",
      title: "BBM-Burgers",
      equation: "u_t - u_xxt - alpha*u_xx + beta*u_x + u*u_x = 0",
      about: "Long waves in a channel with friction, which wears down the crests behind a front.",
      parameters: { alpha: real(0.05, 0, 1), beta: real(1, 0, 2) },
      scene: bore([-110, 115], 55, 65, 3),
    },
  ],
};
