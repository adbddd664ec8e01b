import { expect, test } from "vitest";
import { run } from "../../../../support/runs";
import { withScheme } from "../../../../support/schemes";

function isWarned(first: string, u: string, u_t: string): boolean {
  const wave = {
    equation: "u_tt = u_xx",
    initial: { fields: { u, u_t } },
    domain: [0, "2*pi"],
    end: 0.2,
    intervals: 40,
    step: 0.1,
  };
  const leapfrog = "u[j,n+1] = 2*u[j,n] - u[j,n-1] + dt^2*D2(u[j,n])";
  const { warnings } = run(withScheme(wave, leapfrog, {}, { first }));
  return warnings.some(({ code }) => code === "inconsistent-scheme");
}

test.each([
  ["u[j,0] - dt*u_t[j,0] + dt^2/2*D2(u[j,0])", "sin(x)", "cos(x)"],
  ["u[j,0] + 2*dt*u_t[j,0]", "sin(x)", "cos(x)"],
  ["u[j,0] + dt*u_t[j,0] + dt/2*D2(u[j,0])", "sin(x)", "0"],
  ["u[j,0] + dt^2/2*D2(u[j,0])", "sin(x)", "cos(x)"],
  ["2*u[j,0] + dt*u_t[j,0]", "sin(x)", "cos(x)"],
  ["u[j,0] + u_t[j,0]", "sin(x)", "cos(x)"],
])("the slip in the first step %s is found", (step, u, u_t) => {
  expect(isWarned(`u[j,1] = ${step}`, u, u_t)).toBe(true);
});

test.each([
  ["u[j,0] + dt*u_t[j,0] + dt^2/2*D2(u[j,0])", "sin(x)", "cos(x)"],
  ["u[j,0] + dt^2/2*D2(u[j,0])", "sin(x)", "0"],
  ["u[j,0] + dt*cos(x)", "sin(x)", "cos(x)"],
  ["u[j,0] + dt*D0(u[j,0])", "sin(x)", "cos(x)"],
  ["u[j,0] + 0.1*u_t[j,0] + 0.005*D2(u[j,0])", "sin(x)", "cos(x)"],
  ["u[j,0] + dt*D2(u[j,0])", "0.3", "0"],
  ["dt*u_t[j,0]", "0", "cos(x)"],
])("the first step %s fits its start", (step, u, u_t) => {
  expect(isWarned(`u[j,1] = ${step}`, u, u_t)).toBe(false);
});
