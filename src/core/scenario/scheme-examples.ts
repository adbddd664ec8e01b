// Textbook schemes, written for a scenario's own equation and with its own parameters.
import type { GeneralForm } from "../equations/general/general-form";
import { branchesOf, symbolsAt } from "../equations/general/linear-waves";
import { massChanges } from "../equations/general/mass-operator";
import { withTimeDerivativesInside } from "../equations/general/real-parts";
import type { Problem } from "../equations/problem";
import { withAbsolutePowers } from "../equations/fractional-powers";
import { termsOf } from "../equations/reduce";
import { unlessRefused } from "../errors";
import { isNumber, number, operator, over, plus, power } from "../formula/build";
import { expandDerivatives } from "../formula/derivative";
import { parseEquations } from "../formula/parse";
import { toText } from "../formula/plain-text";
import { mapChildren, mentionsU, namesIn, nodesOf, type Tree } from "../formula/tree";
import { frozenStates } from "../methods/scheme/frozen-states";
import { leapfrogRefusal } from "../time/leapfrog";
import { equationText } from "./equation-text";
import { readerOf } from "./formula-reader";
import { prepare } from "./prepare";
import { assumesPositiveU } from "./read-equation";
import type { FullScenario } from "./spell-out";
import {
  type Rule,
  literal,
  central,
  centralError,
  orderInX,
  orderInT,
  factorsOf,
  productOf,
  isBare,
  signedSum,
  ExampleWriter,
} from "./example-writer";

export interface SchemeExample {
  readonly title: string;
  readonly scheme: string;
  readonly first?: string;
  readonly time?: "rk4";
}

/** A scheme on two levels. `old` is what stands for the old level in the difference in time. */
function twoLevels(
  writer: ExampleWriter,
  at: string,
  old = (name: string): string => `${name}[j,n]`,
): Rule {
  return {
    value: (name, order) =>
      order === 0 ? `${name}[j,${at}]` : `(${name}[j,n+1] - ${old(name)})/${writer.dt}`,
    t: at,
  };
}

function threeLevels(
  writer: ExampleWriter,
  middle = (name: string): string => `${name}[j,n]`,
): Rule {
  const { dt } = writer;
  return {
    value: (name, order) =>
      [
        middle(name),
        `(${name}[j,n+1] - ${name}[j,n-1])/(2*${dt})`,
        `(${name}[j,n+1] - 2*${name}[j,n] + ${name}[j,n-1])/${dt}^2`,
      ][order],
  };
}

/** Richtmyer's two-step form, for equations u_t + T(u, u_x) = 0. */
function laxWendroff(writer: ExampleWriter): string[] | undefined {
  const { h, dt } = writer;
  const half = (name: string): string => writer.nameFor("w", name);
  const rows = writer.equations.map((equation) => {
    const terms = termsOf(equation);
    const [[rate, sign], other] = terms.filter(([term]) => orderInT(term) > 0);
    if (other || rate.kind !== "u" || rate.orders.x > 0) return undefined;
    const rest = signedSum(
      terms.filter(([term]) => term !== rate).map(([term, own]) => [term, own * sign]),
    );
    const name = rate.label ?? "u";
    const withSlopes = (
      value: (own: string, j: string) => string,
      mean: (own: string) => string,
      sides: readonly string[],
      t: string,
      x: string,
    ): string => {
      const at = (node: Tree, j: string): string =>
        toText(writer.discretised(node, { value: (own) => value(own, j), x: j, t }));
      const of = (node: Tree): Tree => {
        if ("orders" in node && node.orders.x === 1 && mentionsU(node)) {
          const operand: Tree =
            node.kind === "u" ? { ...node, orders: { x: 0, t: 0 } } : node.operand;
          const [above, below] = sides.map((j) => at(operand, j));
          return literal(`(${above} - ${/ [-+] |^-/.test(below) ? `(${below})` : below})/${h}`);
        }
        return orderInX(node) > 0
          ? mapChildren(node, of)
          : writer.discretised(node, { value: mean, x, t });
      };
      return toText(of(rest));
    };
    return [
      `${half(name)}[j+1/2] = ${name}[j+1/2,n] - ${dt}/2*(${withSlopes(
        (own, j) => `${own}[${j},n]`,
        (own) => `${own}[j+1/2,n]`,
        ["j+1", "j"],
        "n",
        "j+1/2",
      )})`,
      `${name}[j,n+1] = ${name}[j,n] - ${dt}*(${withSlopes(
        (own, j) => `${half(own)}[${j}]`,
        (own) => `(${half(own)}[j+1/2] + ${half(own)}[j-1/2])/2`,
        ["j+1/2", "j-1/2"],
        "n+1/2",
        "j",
      )})`,
    ];
  });
  return rows.every((row) => row !== undefined)
    ? [0, 1].flatMap((stage) => rows.map((row) => row[stage]))
    : undefined;
}

/** A term as a constant times a derivative of something that has none. */
function asDerivative(
  term: Tree,
  writer: ExampleWriter,
): { factors: Tree[]; operand: Tree; order: number } | undefined {
  if (orderInX(term) === 0) return { factors: [], operand: term, order: 0 };
  const all = factorsOf(term);
  const factors = all.filter((factor) => !mentionsU(factor));
  const [top, other, third] = all.filter(mentionsU).sort((a, b) => orderInX(b) - orderInX(a));
  if (third || factors.some((factor) => writer.varies(factor)) || !("orders" in top))
    return undefined;
  const operand: Tree =
    top.kind === "u" ? { ...top, orders: { ...top.orders, x: 0 } } : top.operand;
  if (!other)
    return orderInX(operand) === 0 ? { factors, operand, order: top.orders.x } : undefined;
  // u^p·u_x is the derivative of u^(p+1)/(p+1).
  const [base, p] =
    other.kind === "binary" && other.operator === "^"
      ? [other.left, other.right]
      : [other, number(1)];
  const exponent = writer.reader.substituted(p);
  const isPower =
    isBare(base) && isBare(operand) && base.index === operand.index && top.orders.x === 1;
  if (
    !isPower ||
    exponent.kind !== "number" ||
    !Number.isInteger(exponent.value) ||
    exponent.value < 0
  )
    return undefined;
  const next = plus(p, number(1));
  return { factors, operand: over(power(base, next), next), order: 1 };
}

/**
 * The whole equation is multiplied by 1 + αh²D2, where αh² is the error of its highest difference. That difference is then
 * of fourth order as it stands, and each lower one needs no wider a stencil. But α is at most 1/6, since at 1/4
 * the factor would vanish on a sawtooth.
 */
function compact(writer: ExampleWriter): string[] | undefined {
  const rule: Rule = {
    value: (name, order) => writer.nameFor(order === 0 ? "m" : "d", name),
    t: "n+1/2",
  };
  const operators = new Map<number, string>();
  const lines = writer.equations.map((equation) => {
    const terms = termsOf(equation)
      .filter(([term]) => !isNumber(term, 0))
      .map(([term, sign]) => ({ sign, parts: asDerivative(term, writer) }));
    const highest = Math.max(...terms.map(({ parts }) => parts?.order ?? NaN));
    if (!(highest > 0)) return undefined;
    const written = terms.flatMap(({ sign, parts }) => {
      if (!parts) return [];
      const twelfths = Math.round(
        12 * (Math.min(1 / 6, centralError(highest)) - centralError(parts.order)),
      );
      const inner = writer.discretised(parts.operand, rule);
      if (twelfths !== 0 && !operators.has(twelfths))
        operators.set(twelfths, writer.nameFor("ABCEFGJK"[operators.size]));
      const name = operators.get(twelfths);
      return [
        [
          productOf([...parts.factors, central(name ? operator(name, inner) : inner, parts.order)]),
          sign,
        ] as const,
      ];
    });
    return `${toText(signedSum(written))} = 0`;
  });
  if (!lines.every((line) => line !== undefined)) return undefined;
  const share = (twelfths: number): string =>
    12 % twelfths === 0 ? `/${12 / twelfths}` : `*${twelfths}/12`;
  return [
    ...writer.unknowns.flatMap((name) => [
      `${rule.value(name, 1)} = ${writer.forward(name)}`,
      `${rule.value(name, 0)} = ${name}[j,n+1/2]`,
    ]),
    ...Array.from(
      operators,
      ([twelfths, name]) =>
        `${name} = 1 ${twelfths > 0 ? "+" : "-"} ${writer.h}^2*D2${share(Math.abs(twelfths))}`,
    ),
    ...lines,
  ];
}

/** The speeds of long waves on the start, at several places. */
function speedsOf(problem: Problem): number[] {
  const k = (2 * Math.PI) / problem.domain.length;
  return frozenStates(problem).map(
    (frozen) => branchesOf(symbolsAt(problem.equation, frozen)(k))[0].frequency / k,
  );
}

/** Whether small waves neither grow nor decay, as leapfrog needs. */
function isNeutral(problem: Problem, equation: GeneralForm): boolean {
  if (equation.normal)
    return leapfrogRefusal(equation.normal, problem.domain.isPeriodic) === undefined;
  const at = { ...frozenStates(problem)[0], state: equation.fields.map(() => 0) };
  return [1, 10].every((k) =>
    branchesOf(symbolsAt(equation, at)(k)).every(({ growth }) => !(growth < -1e-9)),
  );
}

function examplesFor(scenario: FullScenario): SchemeExample[] {
  const { problem } = prepare({
    ...scenario,
    method: { name: "auto" },
    intervals: undefined,
    step: undefined,
    integrals: undefined,
  });
  const { equation } = problem;
  if (nodesOf([...equation.mass, ...equation.terms]).some(({ kind }) => kind === "operator"))
    return [];
  const reader = readerOf(scenario);
  const { varying, names, variables } = reader;
  const typed = parseEquations(equationText(scenario), names, {
    varying,
    variables,
    operators: Object.keys(scenario.operators ?? {}),
  });
  const readied = (side: Tree): Tree => {
    const plain = reader.substituted(side);
    const extended =
      !equation.isComplex && assumesPositiveU(scenario) ? withAbsolutePowers(plain) : plain;
    // A derivative in t of a bracket needs the values of the parameters in it.
    const needsValues = nodesOf(side).some(
      (node) =>
        node.kind === "derivative" &&
        node.orders.t > 0 &&
        namesIn(node).some((name) => varying.includes(name)),
    );
    return withTimeDerivativesInside(needsValues || extended !== plain ? extended : side);
  };
  const equations = typed.equations.map(({ left, right }) => ({
    left: readied(left),
    right: readied(right),
  }));
  const writer = new ExampleWriter(equations, typed.unknowns, reader);
  const sides = equations.flatMap(({ left, right }) => [left, right]);
  const order = Math.max(...sides.map(orderInX));
  const example = (
    title: string,
    lines?: string[],
    more: Partial<SchemeExample> = {},
  ): SchemeExample[] => (lines ? [{ title, scheme: lines.join("\n"), ...more }] : []);
  // A time rule needs a mass matrix that stays the same.
  const inSpace = massChanges(equation)
    ? []
    : example(
        "In space alone",
        writer.lines({ value: (name, rate) => `${name}${["", "_t", "_tt"][rate]}[j]` }),
        { time: "rk4" },
      );

  const rates = equation.fields.filter(({ isRate }) => isRate).length;
  if (rates > 0) {
    const mean = (name: string): string => writer.nameFor("m", name);
    const means = typed.unknowns.map(
      (name) => `${mean(name)} = (${name}[j,n+1] + 2*${name}[j,n] + ${name}[j,n-1])/4`,
    );
    return [
      ...example("Crank-Nicolson", [...means, ...writer.lines(threeLevels(writer, mean))]),
      ...example("Leapfrog", writer.lines(threeLevels(writer))),
      ...inSpace,
    ];
  }
  const isScalar = equation.fields.length === 1;
  const speeds = isScalar ? speedsOf(problem) : [];
  const [goesRight, goesLeft] = [1, -1].map((sign) =>
    speeds.some((speed) => sign * speed > 1e-6 * Math.max(...speeds.map(Math.abs))),
  );
  const hasMass = sides.some((side) =>
    nodesOf(expandDerivatives(side)).some(
      (node) => node.kind === "u" && node.orders.x > 0 && node.orders.t > 0,
    ),
  );
  const upwind: Rule = {
    ...twoLevels(writer, "n"),
    difference: (operand, own) =>
      own === 1 ? operator(goesRight ? "Dm" : "Dp", operand) : central(operand, own),
  };
  const averaged = writer.lines({ ...threeLevels(writer), averages: true });
  const hasMean = averaged.join() !== writer.lines(threeLevels(writer)).join();
  return [
    ...example("Crank-Nicolson", writer.lines(twoLevels(writer, "n+1/2"))),
    ...example("Compact, fourth order", compact(writer)),
    ...(order <= 2 && !hasMass && goesRight !== goesLeft
      ? example("Upwind", writer.lines(upwind))
      : []),
    ...(order === 1
      ? example(
          "Lax-Friedrichs",
          writer.lines(twoLevels(writer, "n", (name) => `(${name}[j+1,n] + ${name}[j-1,n])/2`)),
        )
      : []),
    ...(order === 1 ? example("Lax-Wendroff", laxWendroff(writer)) : []),
    ...(isNeutral(problem, equation)
      ? example(hasMean && order > 1 ? "Zabusky-Kruskal" : "Leapfrog", averaged, {
          first: writer.lines({ ...twoLevels(writer, "n"), averages: true }).join("\n"),
        })
      : []),
    ...example("Forward Euler", writer.lines(twoLevels(writer, "n"))),
    ...inSpace,
  ];
}

/** The textbook schemes that fit a scenario's equation. The first is stable at any step. A scenario that is refused has none. */
export function schemeExamples(scenario: FullScenario): SchemeExample[] {
  return unlessRefused(() => examplesFor(scenario)) ?? [];
}
