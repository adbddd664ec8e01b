import { simulate } from "../../dist/node/index.js";
import { python } from "./baselines.js";
import { inMs, report, sideBySide, unlessMissing } from "./compare.js";

const KDV = "u_t + u*u_x + u_xxx = 0";
const RLW = "u_t + u_x + u*u_x - u_xxt = 0";
const KDV_TERMS = "(u[j+1] + u[j] + u[j-1])/3*D0(u[j]) + D0(D2(u[j])) = 0";
const MIDPOINT =
  "d = (u[j,n+1] - u[j,n])/dt; m = u[j,n+1/2]; d - D2(d) + D0(m) + (m*D0(m) + D0(m^2))/3 = 0";
const THREE_LEVEL =
  "d = (u[j,n+1] - u[j,n-1])/(2*dt); m = (u[j,n+1] + u[j,n-1])/2; d - D2(d) + D0(u[j,n]) + (u[j,n]*D0(m) + D0(u[j,n]*m))/3 = 0";
const [POINTS, SPACING] = [1000, 0.2];

/** Each typed scheme, with the built-in method that it equals. */
const CASES = [
  {
    name: "leapfrog",
    problem: { equation: KDV, step: 0.002, steps: 10_000 },
    typed: {
      scheme: `(u[j,n+1] - u[j,n-1])/(2*dt) + ${KDV_TERMS}`,
      first: `(u[j,n+1] - u[j,n])/dt + ${KDV_TERMS}`,
    },
    builtIn: "leapfrog",
  },
  {
    name: "rk4",
    problem: { equation: KDV, step: 0.005, steps: 2000 },
    typed: { scheme: `u_t[j] + ${KDV_TERMS}`, time: "rk4" },
    builtIn: { name: "differences-midpoint", time: "rk4" },
  },
  {
    name: "midpoint",
    problem: { equation: RLW, step: 0.02, steps: 1000 },
    typed: { scheme: MIDPOINT },
    builtIn: "differences-midpoint",
  },
  {
    name: "three-level",
    problem: { equation: RLW, step: 0.02, steps: 1000 },
    typed: { scheme: THREE_LEVEL, first: MIDPOINT },
    builtIn: "differences-three-level",
    hasNoBaseline: true,
  },
];

/** A whole run, with the reading and the analysis of its scheme. */
function timed({ equation, step, steps }, method, points = POINTS) {
  const half = (points * SPACING) / 2;
  const initial = "0.9*sech(x/4)^2";
  const before = performance.now();
  const { frames } = simulate({
    version: 1,
    equation,
    initial,
    domain: [-half, half],
    intervals: points,
    step,
    end: step * steps,
    method,
  });
  return { seconds: (performance.now() - before) / 1000, u: frames[1].u };
}

const gap = (a, b) => Math.max(...a.u.map((u, i) => Math.abs(u - b.u[i]))).toPrecision(1);

/** Typed schemes against the built-in methods, against NumPy and SciPy, and on ten times the grid. */
export async function schemes() {
  for (const { name, problem, typed, builtIn, hasNoBaseline } of CASES) {
    const own = (points) => timed(problem, { name: "scheme", ...typed }, points);
    const [mine, theirs, large] = await sideBySide(
      () => own().seconds,
      () => timed(problem, builtIn).seconds,
      () => own(10 * POINTS).seconds,
    );
    report(
      `typed ${name} / the built-in method`,
      mine / theirs,
      3,
      `${inMs(mine)}; they differ by ${gap(own(), timed(problem, builtIn))}`,
    );
    report(`typed ${name}, 10,000 nodes / 1,000`, large / mine, 15);
    if (hasNoBaseline) continue;
    await unlessMissing(`typed ${name} against NumPy`, () => {
      const rounds = Array.from({ length: 3 }, () => [
        own(),
        python("schemes", name, POINTS, problem.steps, POINTS * SPACING, problem.step),
      ]);
      const [, middle] = rounds.map(([a, b]) => a.seconds / b.seconds).sort((a, b) => a - b);
      report(`typed ${name} / NumPy and SciPy`, middle, 1, `they differ by ${gap(...rounds[0])}`);
    });
  }
}
