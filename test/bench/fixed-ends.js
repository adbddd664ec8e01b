import { simulate } from "../../dist/node/index.js";
import { inMs, report, sideBySide } from "./compare.js";

/** Each wave has the width for which `auto` takes the same knots, and the step is shorter than any would choose. */
const SHARED = {
  version: 1,
  domain: [-40, 40],
  boundary: { left: { u: 0 }, right: { u: 0 } },
  end: 10,
  step: 0.125,
};
const RLW = {
  equation: "u_t + u_x + u*u_x - u_xxt = 0",
  initial: "3*sech(0.6*(x + 20))^2 + 3*sech(0.6*(x - 5))^2",
};
const OTHERS = {
  NLS: { equation: "i*u_t + u_xx/2 + abs(u)^2*u = 0", initial: "0.8*sech(0.8*(x + 5))*exp(i*x/2)" },
  "sine-Gordon": { equation: "u_tt - u_xx + sin(u) = 0", initial: "4*atan(2*sech(0.9*x))" },
};

/** NLS and sine-Gordon between fixed ends under `auto`, against RLW on the same knots and steps. */
export async function fixedEnds() {
  for (const [name, problem] of Object.entries(OTHERS)) {
    const results = [];
    const [seconds, unit] = await sideBySide(
      ...[problem, RLW].map(
        (own, i) => () => (results[i] = simulate({ ...SHARED, ...own })).stats.seconds,
      ),
    );
    const [own, theirs] = results.map(({ x, stats }) => `${x.length} knots, ${stats.steps} steps`);
    if (own !== theirs) console.log(`${name} took ${own}, but RLW took ${theirs}.`);
    report(`${name} between fixed ends / RLW`, seconds / unit, 5, `${inMs(seconds)}, ${own}`);
  }
}
