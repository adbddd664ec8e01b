// The part of a script that goes from the coefficients and the equation to w_t = A w + remainder.
import { InputError } from "../errors";
import { nodesOf } from "../formula/tree";
import { counted } from "../wording";
import type { Context } from "./context";
import type { EquationCode } from "./equation-code";
import { placeholder } from "./names";
import { byIteration, underDerivative, withConstantMass, type RatesCode } from "./rates-code";
import { product } from "./solver-code";

/** The inverse of an M that varies in x is a full matrix. One of this order takes 300 MB. */
const LARGEST_MATRIX = 6144;

/** The parameters that vary, and the operators. */
export function coefficientCode({ typed, printer }: Context): string[] {
  const varying = [...typed.parameters]
    .filter(([, tree]) => typed.varies(tree))
    .map(([key, tree]) => {
      const [name, formula] = [placeholder("parameter", key), typed.expanded(tree)];
      return typed.dependsOn(tree, "t")
        ? `def ${name}(t):\n${printer.lines("    return ", formula)}`
        : printer.lines(`${name} = `, formula);
    });
  const operator = (name: string, symbol: string, values: string): string[] => [
    `${symbol} = ${values}`,
    `def ${name}(values):\n    return ifft(${symbol}*fft(values))`,
  ];
  const hasHilbert = typed.residuals
    .flatMap((tree) => nodesOf(tree))
    .some((node) => node.kind === "operator" && node.name === "hilbert");
  return [
    ...varying,
    ...(hasHilbert ? operator("hilbert", "hilbert_symbol", "-1j*np.sign(k)") : []),
    ...[...typed.operators].flatMap(([name, symbol]) =>
      operator(
        placeholder("operator", name),
        placeholder("symbol", `${name}_symbol`),
        `multiplier(lambda k: ${printer.print(typed.expanded(symbol))})`,
      ),
    ),
  ];
}

export function remainderCode(context: Context, equation: EquationCode): string[] {
  const { fields } = context.layout;
  const isSystem = fields.length > 1;
  const names = fields.map(({ name }) => name).join(", ");
  const { definitions = [], before = [], inverse, body } = ratesCode(context, equation);
  return [
    `# The equation is M w_t + T(w, x, t) = 0, for w = ${isSystem ? `(${names})` : names}.\n${equation.terms()}`,
    ...definitions,
    [
      ...before,
      "# For each mode, M and the linear part L of T are plain factors. A step takes w_t = A w exactly,",
      "# and the remainder by stages, so L need only be near the terms with the most derivatives.",
      equation.symbol("M", "mass"),
      equation.symbol("L", "terms"),
      ...inverse,
    ].join("\n"),
    ["def remainder(modes, t):", ...body.map((line) => `    ${line}`)].join("\n"),
  ];
}

function ratesCode(context: Context, equation: EquationCode): RatesCode {
  const { layout, plan, points } = context;
  const isSystem = layout.fields.length > 1;
  if (plan.problem.equation.constraints) return underDerivative(context, equation);
  if (equation.hasChangingMass) return byIteration(context, equation);
  const constant = withConstantMass(isSystem);
  if (!equation.hasVaryingMass) return constant;
  const [inverse, rates] = inverseMass(equation, layout.fields.length, points);
  return {
    definitions: [equation.mass()],
    inverse: [
      ...constant.inverse,
      "",
      "# The true M varies in x, so on the grid it is a full matrix.",
      inverse,
    ],
    body: [`rates = ${rates}`, `return -fft(rates) - ${product(isSystem, "A", "modes")}`],
  };
}

/** The code that inverts an M which varies in x, and that which applies the inverse to T. */
function inverseMass(equation: EquationCode, count: number, points: number): [string, string] {
  const isCoupled = !equation.hasSeparateMasses;
  const order = isCoupled ? count * points : points;
  if (order > LARGEST_MATRIX)
    throw new InputError(
      `A coefficient of a time derivative varies in x, so a script inverts a full matrix. Here that has ${counted(order)} rows, and the limit is ${counted(LARGEST_MATRIX)}. Try a shorter domain or fewer intervals.`,
      { field: "equation" },
    );
  if (count === 1) return ["inverse = np.linalg.inv(mass(np.eye(n)))", "terms(modes, t) @ inverse"];
  if (isCoupled)
    return [
      `inverse = np.linalg.inv(np.hstack(mass(*np.hsplit(np.eye(${count}*n), ${count}))))`,
      `(np.ravel(terms(modes, t)) @ inverse).reshape(${count}, n)`,
    ];
  return [
    `inverses = np.linalg.inv(mass(*${count}*[np.eye(n)]))`,
    "[row @ inverse for row, inverse in zip(terms(modes, t), inverses)]",
  ];
}
