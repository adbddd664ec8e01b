import { run, type Fields } from "./runs";

export const withScheme = (problem, scheme: string, more = {}, options = {}): Fields => ({
  ...problem,
  method: { name: "scheme", scheme, ...options },
  ...more,
});

export const advection = {
  equation: "u_t + u_x = 0",
  initial: "sin(2*pi*x)",
  domain: [0, 1],
  end: 1,
  intervals: 50,
  step: 0.01,
};
export const burgers = {
  equation: "u_t + u*u_x = 0",
  initial: "1 + sin(2*pi*x)/2",
  domain: [0, 1],
  end: 0.2,
  intervals: 100,
  step: 0.002,
};
export const kdv = {
  equation: "u_t + 6*u*u_x + u_xxx = 0",
  initial: "sech(x/2)^2/2",
  exact: "sech((x - t)/2)^2/2",
  domain: [-20, 20],
  end: 1,
  intervals: 200,
  step: 0.005,
};
export const rlw = {
  equation: "u_t + u_x + u*u_x - u_xxt = 0",
  initial: { waves: [{ height: 0.9, at: 0 }] },
  domain: [-50, 50],
  end: 4,
  intervals: 100,
  step: 0.4,
};

export const UPWIND = "(u[j,n+1] - u[j,n])/dt + Dm(u[j,n]) = 0";
export const LAX_FRIEDRICHS = "u[j,n+1] = (u[j+1,n] + u[j-1,n])/2 - dt*D0(u[j,n])";
export const LAX_WENDROFF = `F = u[j,n]^2/2
u[j,n+1] = u[j,n] - dt*D0(F) + dt^2/2*Dm((u[j,n] + u[j+1,n])/2*Dp(F))`;
export const SEMI_IMPLICIT =
  "(u[j,n+1] - u[j,n])/dt + 6*u[j,n]*D0(u[j,n]) + D0(D2(u[j,n+1/2])) = 0";
export const COMPACT = `A = 1 + h^2*D2/6
B = 1 + h^2*D2/12
d = (u[j,n+1] - u[j,n])/dt
m = u[j,n+1/2]
A(B(d)) - A(D2(d)) + B(D0(m + m^2/2)) = 0`;

export const valueAt = ({ x, last }: ReturnType<typeof run>, place: number) =>
  last.u[x.findIndex((own) => Math.abs(own - place) < 1e-9)];

/** What the analysis of a scheme gives, after a run of one step. */
export const analysisOf = (problem, scheme: string, options = {}) =>
  run(withScheme(problem, scheme, { end: problem.step }, options)).scheme!;
