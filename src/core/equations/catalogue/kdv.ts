import { bore, isolatedWave, overtaking, real, whole, type Family } from "./entry";

export const kdvFamily: Family = {
  title: "Korteweg-de Vries",
  entries: [
    {
      name: "kdv",
      title: "KdV",
      equation: "u_t + eps*u*u_x + mu*u_xxx = 0",
      about:
        "Long waves on shallow water. Its solitons pass through each other and come out unchanged.",
      parameters: { eps: real(6, 1, 12), mu: real(1, 0.2, 3) },
      scene: overtaking([-30, 30], 10, [2, -22], [0.5, -7], true),
    },
    {
      name: "mkdv",
      title: "Modified KdV",
      equation: "u_t + eps*u^2*u_x + mu*u_xxx = 0",
      about:
        "Waves in plasmas and stiff lattices, where the nonlinearity is cubic. Solitons come in both signs.",
      parameters: { eps: real(3, 1, 8), mu: real(1, 0.3, 3) },
      scene: overtaking([-30, 30], 20, [2, -22], [1, -7], true),
    },
    {
      name: "gkdv",
      title: "Generalized KdV",
      equation: "u_t + eps*u^p*u_x + mu*u_xxx = 0",
      about:
        "KdV with any power. Above p = 2 collisions shed ripples, and from p = 4 tall waves blow up.",
      parameters: { eps: real(3, 1, 8), p: whole(3, 1, 6), mu: real(1, 0.3, 3) },
      scene: overtaking([-42, 42], 68, [1.5, -36], [0.75, 0]),
    },
    {
      name: "gardner",
      title: "Gardner",
      equation: "u_t + eps*u*u_x + gamma*u^2*u_x + mu*u_xxx = 0",
      about:
        "Internal waves in a layered sea. With γ below 0, waves near the greatest height grow a flat top.",
      parameters: { eps: real(6, 1, 12), gamma: real(-6, -6, 6), mu: real(1, 0.2, 3) },
      scene: overtaking([-55, 60], 85, [0.98, -42], [0.25, -15]),
    },
    {
      name: "kdv-burgers",
      title: "KdV-Burgers",
      equation: "u_t + eps*u*u_x - nu*u_xx + mu*u_xxx = 0",
      about:
        "Shallow water with friction. A front is smooth when damping wins, and rippled when dispersion does.",
      parameters: { eps: real(1, 0.2, 3), nu: real(0.05, 0, 1), mu: real(0.2, 0.05, 1) },
      scene: bore([-65, 45], 50, 35, 2),
    },
    {
      name: "extended-kdv",
      title: "Extended KdV",
      equation:
        "u_t + u_x + 3/2*alpha*u*u_x + beta/6*u_xxx - 3/8*alpha^2*u^2*u_x + alpha*beta*(23/24*u_x*u_xx + 5/12*u*u_xxx) + 19/360*beta^2*u_xxxxx = 0",
      about:
        "Shallow water to second order in the height α and the depth β. Just one height keeps its shape.",
      parameters: {
        alpha: { ...real(0.1, 0.05, 0.5), meaning: "nonlinearity" },
        beta: { ...real(0.1, 0.05, 0.5), meaning: "dispersion" },
      },
      scene: isolatedWave([-15, 15], 15, -8),
    },
    {
      name: "kawahara",
      title: "Kawahara",
      equation: "u_t + eps*u*u_x + mu*u_xxx - gamma*u_xxxxx = 0",
      about:
        "Water waves with surface tension, where fifth-order dispersion gives the waves rippled tails.",
      parameters: { eps: real(1, 0.5, 3), mu: real(1, -1, 3), gamma: real(1, 0.2, 3) },
      scene: overtaking([-60, 60], 80, [3, -42], [1, -15]),
    },
    {
      name: "gardner-kawahara",
      title: "Gardner-Kawahara",
      equation: "u_t + kappa*u_x + lambda*u*u_x - alpha*u^2*u_x + mu*u_xxx + beta*u_xxxxx = 0",
      about:
        "Magneto-acoustic waves in a plasma. With β above 0 the coefficients allow a single solitary wave.",
      parameters: {
        kappa: real(0.1, 0, 0.3),
        lambda: real(1, 0.85, 2),
        alpha: real(3, 1, 4.5),
        mu: real(0.0216675, 0.005, 0.026),
        beta: real(0.001, 0.0007, 0.01),
      },
      scene: isolatedWave([-25, 25], 150, -10),
    },
  ],
};
