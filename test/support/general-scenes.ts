import type { Fields } from "./runs";

/** A soliton of height 1 and speed 1/2. */
export const envelope = {
  equation: "i*u_t + u_xx/2 + abs(u)^2*u = 0",
  domain: [-24, 24],
  initial: "sech(x)*exp(i*x/2)",
  exact: "sech(x - t/2)*exp(i*(x/2 + 3*t/8))",
  end: 2,
} satisfies Fields;

/** A lone kink of speed 0.6, whose ends are 2π apart. */
export const kink = {
  equation: "u_tt - u_xx + sin(u) = 0",
  domain: [-16, 16],
  initial: { fields: { u: "4*atan(exp(1.25*x))", u_t: "-1.5*sech(1.25*x)" } },
  exact: "4*atan(exp(1.25*(x - 0.6*t)))",
  end: 4,
} satisfies Fields;

/** A hump of water that spreads between walls, over a bed. */
export const basin = {
  equation:
    "eta_t + ((h + eta)*v)_x - (h^2*eta_xt)_x/6 = 0; v_t + eta_x + v*v_x - (h^2*v_t)_xx/6 = 0",
  parameters: { h: "1 - 0.2*exp(-(x - 12)^2/4)" },
  domain: [0, 24],
  boundary: "walls",
  initial: { fields: { eta: "0.2*exp(-x^2/4)" } },
  end: 4,
} satisfies Fields;

export const splitStep = { method: "split-step", intervals: 256, step: 0.1 };
