import { toText } from "../formula/plain-text";
import { plainName } from "../formula/respell";
import type { Tree } from "../formula/tree";
import { areUsual } from "../formula/variables";
import { fastSize } from "../numerics/fft/fft";
import { prepare } from "../scenario/prepare";
import { DEFAULT_TOLERANCE, type FullScenario } from "../scenario/spell-out";
import type { Context } from "./context";
import { EquationCode, slopeName } from "./equation-code";
import { Printer } from "./expression";
import { layoutOf, hasJump } from "./layout";
import { mainCode } from "./main-code";
import { Mirror } from "./mirror";
import { placeholder, withPythonNames } from "./names";
import { coefficientCode, remainderCode } from "./remainder-code";
import * as solver from "./solver-code";
import { startCode } from "./start-code";
import { pilotRun } from "./pilot-run";
import { TypedProblem } from "./typed-problem";

/** A script drops the top third of its modes, so it needs this many points for each of `auto`'s. */
const PADDING = 1.5;
const FRAMES = 100;
/** When the step of a fourth-order rule is halved, the change is about 2⁴ − 1 = 15 times the finer run's error. This leaves a margin. */
const RICHARDSON_FACTOR = 10;
/** A script works to the scenario's tolerance, within these bounds. */
const TOLERANCES = { least: 1e-10, most: DEFAULT_TOLERANCE };
/** The cap on a script's steps between frames: at least `least`, and `overAuto` times as many as `auto`, whose order is higher. */
const MOST_STEPS = { least: 1024, overAuto: 100 };

/**
 * A NumPy script that solves a scenario on a periodic domain or between walls. Any other is refused, with the reason.
 * With `printsCsv`, the script prints CSV unless it is asked to plot, and not the other way round.
 */
export function pythonScript(scenario: FullScenario, { printsCsv = false } = {}): string {
  const given = prepare(scenario);
  const tolerance = Math.min(TOLERANCES.most, Math.max(TOLERANCES.least, given.settings.tolerance));
  const plan = { ...given, settings: { ...given.settings, tolerance } };
  const layout = layoutOf(plan.problem);
  const typed = new TypedProblem(scenario);
  const printer = new Printer(typed);
  const mirror = layout.doubling === "mirror" ? new Mirror(plan.problem, typed) : undefined;
  const equation = new EquationCode(typed, layout, printer, mirror);
  const pilot = pilotRun(plan);
  const needed = fastSize(PADDING * pilot.intervals);
  const nodes = plan.settings.intervals ?? needed;
  const stride = Math.ceil(needed / nodes);
  const points = (layout.doubling ? 2 : 1) * stride * nodes;
  const context = { scenario, plan, typed, layout, printer, points };
  const start = startCode(context);
  const problem = [
    ...coefficientCode(context),
    start.definition,
    // The symbols of an M that changes need the start, and so its tables cannot wait until the end.
    ...(equation.hasChangingMass ? start.tables : []),
    ...remainderCode(context, equation),
  ];
  const solution = [
    solver.steppingCode(layout.fields.length > 1),
    mainCode(context, stride, printsCsv),
  ];
  const settings = settingsCode(context, pilot.steps);
  const used = (definitions: Readonly<Record<string, string>>): string[] =>
    Object.entries(definitions).flatMap(([name, definition]) =>
      new RegExp(`(?<![\\w.:])${name}\\(`).test([settings, ...problem, solution[0]].join())
        ? [definition]
        : [],
    );
  const period = layout.doubling ? "2*length" : "length";
  const blocks = [
    [
      `${docstring(typed, printsCsv)}\nimport sys\n\nimport numpy as np`,
      ...used(solver.OPTIONAL_IMPORTS),
      '\nnp.seterr(all="ignore")  # cosh overflows in far tails, and a step that is too long is found below',
    ].join("\n"),
    ...used(solver.OPTIONAL_FUNCTIONS),
    `${settings}\n\n${gridCode(context)}\n${solver.transformCode(layout.isComplex, period)}`,
    ...used(solver.OPTIONAL_TRANSFORMS),
    ...problem,
    ...solution,
    ...(equation.hasChangingMass ? [] : start.tables),
    'if __name__ == "__main__":\n    main()\n',
  ];
  return withPythonNames(blocks.join("\n\n\n"));
}

function docstring({ equations, reader: { variables } }: TypedProblem, printsCsv: boolean): string {
  // The equations are written afresh from their trees, so that no typed text can close the docstring.
  const lines = equations.map(({ left, right }) =>
    `    ${toText(left)} = ${toText(right)}`.replaceAll("≤", "<=").replaceAll("≥", ">="),
  );
  if (!areUsual(variables))
    lines.push(
      "",
      `in which x stands for ${plainName(variables.x)} and t for ${plainName(variables.t)},`,
    );
  const use = printsCsv
    ? "It prints x,u at the end as CSV. With --plot it plots the solution instead."
    : "It plots the solution. With --csv it prints x,u at the end instead.";
  return `"""Written by Wavetank. This script solves\n\n${lines.join("\n")}\n\nwith Fourier modes in x and exponential time differencing in t.\n${use}\n"""`;
}

function settingsCode({ scenario, plan, typed, printer, points }: Context, steps: number): string {
  const value = (tree: Tree): string => printer.print(typed.expanded(tree));
  const constants = [...typed.parameters]
    .filter(([, tree]) => !typed.varies(tree))
    .map(([name, tree]) => `${placeholder("parameter", name)} = ${value(tree)}`);
  const [left, right, start, end] = [...scenario.domain, scenario.start ?? 0, scenario.end].map(
    (source) => value(typed.formula(source)),
  );
  const tolerance = RICHARDSON_FACTOR * plan.settings.tolerance;
  const mostSteps = Math.max(MOST_STEPS.least, (MOST_STEPS.overAuto * steps) / FRAMES);
  return [
    ...(constants.length > 0 ? ["# The parameters", ...constants, ""] : []),
    `left, right = ${left}, ${right}`,
    `end = ${end}`,
    `n = ${points}  # grid points`,
    `tolerance = ${tolerance.toExponential(0)}  # how closely two runs must agree, as a share of the largest value`,
    `times = np.linspace(${start}, end, ${FRAMES + 1})`,
    `most_steps = ${2 ** Math.ceil(Math.log2(mostSteps))}  # from one of those times to the next`,
  ].join("\n");
}

const GRIDS = {
  mirror: `# The walls are mirrors: x runs to the right wall and back, which makes the problem periodic.
distance = 2*length*np.arange(n)/n
x = right - abs(length - distance)
side = np.sign(n/2 - np.arange(n))*(distance > 0)  # the sign of a field that is odd about the walls`,
  copy: `# A field changes sign from one end to the other, so the period is twice the domain.
distance = 2*length*np.arange(n)/n
side = np.where(np.arange(n) < n/2, 1, -1)
x = left + np.where(side > 0, distance, distance - length)`,
  rising: "distance = length*np.arange(n)/n\nx = left + distance",
  plain: "x = left + length*np.arange(n)/n  # periodic, so the right end is left out",
};

function gridCode({ layout }: Context): string {
  const slopes = layout.fields.filter(hasJump).map((field) => {
    const [real, imaginary] = field.jumps;
    return `${slopeName(field)} = ${imaginary ? `complex(${real}, ${imaginary})` : real}/length`;
  });
  return [
    "length = right - left",
    GRIDS[layout.doubling ?? (layout.hasJump ? "rising" : "plain")],
    ...(layout.hasJump
      ? ["# The ends lie at different levels. The modes hold what is left over a straight line."]
      : []),
    ...slopes,
  ].join("\n");
}
