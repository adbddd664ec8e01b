import { isolatedWave, overtaking, real, whole, type Family } from "./entry";

export const rosenauFamily: Family = {
  title: "Rosenau",
  entries: [
    {
      name: "rosenau",
      title: "Rosenau",
      equation: "u_t + u_xxxxt + u_x + (u^p)_x = 0",
      about:
        "Waves in a dense chain of masses and springs. Its solitary waves have rippled tails and no formula.",
      parameters: { p: whole(2, 2, 6) },
      scene: overtaking([0, 140], 40, [2, 18], [0.6, 42]),
    },
    {
      name: "rosenau-quintic",
      title: "Rosenau, cubic-quintic",
      equation: "u_t + mu*u_xxxxt + a*u_x + b*u^2*u_x + c*u^4*u_x = 0",
      about: "Rosenau's equation with two competing powers, tuned so that sech(x − t) solves it.",
      parameters: {
        mu: real(0.5, 0.1, 2),
        a: real(1.5, 0.6, 3),
        b: real(-30, -45, -15),
        c: real(60, 30, 90),
      },
      scene: isolatedWave([-20, 30], 10, 0),
    },
    {
      name: "rosenau-burgers",
      title: "Rosenau-Burgers",
      equation: "u_t + u_xxxxt - alpha*u_xx + beta*u_x + u^p*u_x = 0",
      about: "Rosenau's chain with friction, which takes energy from every wave.",
      parameters: { alpha: real(0.1, 0, 1), beta: real(1, 0, 2), p: whole(2, 1, 8) },
      scene: {
        title: "A hump spreads and decays",
        domain: [-30, 70],
        end: 40,
        initial: "1.5*exp(-(x/3)^2)",
      },
    },
    {
      name: "rosenau-rlw",
      title: "Rosenau-RLW",
      equation: "u_t - delta*u_xxt + u_xxxxt + u_x + (u^p)_x = 0",
      about:
        "Rosenau's dispersion together with that of RLW, which smooths the tails of the waves.",
      parameters: { delta: real(1, 0, 4), p: whole(2, 2, 6) },
      scene: overtaking([0, 180], 55, [2, 22], [0.6, 54]),
    },
    {
      name: "rosenau-kdv",
      title: "Rosenau-KdV",
      equation: "u_t + u_xxxxt + u_x + theta*u_xxx + (u^p)_x = 0",
      about: "Rosenau's dispersion together with that of KdV, a model of shallow water.",
      parameters: { theta: real(1, 0, 3), p: whole(2, 2, 6) },
      scene: overtaking([0, 180], 55, [2, 22], [0.6, 54]),
    },
    {
      name: "rosenau-kdv-rlw",
      title: "Rosenau-KdV-RLW",
      equation:
        "u_t - mu*u_xx - delta*u_xxt + eta*u_xxxx + nu*u_xxxxt + theta*u_xxx + a*u_x + b*(u^p)_x = 0",
      about: "All three kinds of dispersion at once, with damping by μ and η if you want it.",
      parameters: {
        mu: real(0, 0, 1),
        delta: real(1, 0, 4),
        eta: real(0, 0, 1),
        nu: real(1, 0, 3),
        theta: real(1, 0, 3),
        a: real(1, 0, 2),
        b: real(0.5, 0.1, 2),
        p: whole(2, 2, 6),
      },
      scene: overtaking([0, 200], 62, [4, 24], [1.2, 60]),
    },
  ],
};
