import * as z from "zod/mini";
import { InputError } from "../errors";
import { limits } from "../limits";
import { nonlinearChoices } from "../methods/options";
import { timeRules } from "../methods/time-rules";
import { kernels } from "../space/radial/radial-kernels";
import { splittings } from "../time/splitting";
import { atMost, checked, fields, isObject, namedValues, oneOf, wholeNumber } from "./schema-parts";

const SCENARIO_VERSION = 1;

const text = z.string("must be text.");
const quantity = z.union(
  [z.number(), z.string()],
  'must be a number, or a formula such as "2*pi".',
);
const optionalQuantity = z.optional(quantity);
const named = namedValues(quantity);

function tableOf<Row extends z.ZodMiniType>(row: Row, columns: string): z.ZodMiniArray<Row> {
  return z.array(row, `must be a list of pairs ${columns}.`).check(atMost(limits.points, "points"));
}

const [profile, readings] = ["[x, u]", "[t, u]"].map((columns) =>
  tableOf(z.tuple([quantity, quantity], `must be a pair ${columns}.`), columns),
);

const ROW_MESSAGE = "must be a pair [x, value], or [x, re, im] for a complex unknown.";
const row = z
  .array(quantity, ROW_MESSAGE)
  .check(z.minLength(2, ROW_MESSAGE), z.maxLength(3, ROW_MESSAGE));
const fieldTable = fields({ points: tableOf(row, "[x, value]") }, "an object");
const fieldStart = z.union(
  [z.number(), z.string(), fieldTable],
  'must be a formula in x, or a table such as {"points": [[0, 0], [1, 0.5]]}.',
);

const wave = fields(
  {
    at: optionalQuantity,
    height: optionalQuantity,
    speed: optionalQuantity,
    sign: optionalQuantity,
    direction: optionalQuantity,
    phase: optionalQuantity,
  },
  'an object with "at", and "height" or "speed"',
);

const start = fields(
  {
    waves: z.optional(
      z.array(wave, "must be a list of waves.").check(atMost(limits.waves, "waves")),
    ),
    train: z.optional(
      fields(
        { height: quantity, count: optionalQuantity, mean: optionalQuantity, at: optionalQuantity },
        'an object with "height" and "count"',
      ),
    ),
    formula: optionalQuantity,
    fields: z.optional(namedValues(fieldStart)),
    points: z.optional(profile),
    exact: z.optional(z.boolean("must be true or false.")),
  },
  "an object",
);

const gaugeNumber = wholeNumber(1, limits.gauges, "must be the number of a gauge, from 1.");
const endTable = fields(
  { gauge: z.optional(gaugeNumber), points: z.optional(readings) },
  "an object",
);
const endValue = z.optional(
  z.union(
    [z.number(), z.string(), endTable],
    'must be a number, a formula in t, a table such as {"points": [[0, 0], [1, 0.5]]}, or {"gauge": 1}.',
  ),
);

const conditions = namedValues(endValue, 'an object such as {"u": 0} or {"u_x": "-2*u"}');
const oneEnd = z.union(
  [z.literal("open"), conditions],
  'must be "open", or an object such as {"u": 0} or {"u_x": "-2*u"}.',
);

const unit = z.optional(text.check(atMost(limits.unitLength, "characters")));
const units = fields({ x: unit, t: unit, u: unit }, 'an object such as {"x": "m", "t": "s"}');

const gauge = fields(
  {
    at: quantity,
    name: z.optional(text),
    measured: z.optional(readings),
    units: z.optional(units),
  },
  "an object",
);

const gauges = z
  .array(
    z.union([z.number(), z.string(), gauge], 'must be a place, or an object with "at".'),
    "must be a list of places.",
  )
  .check(atMost(limits.gauges, "gauges"));

const variables = fields(
  { x: z.optional(text), t: z.optional(text) },
  'an object such as {"x": "T", "t": "z"}',
);

const namesOf = <Name extends string>(table: Record<Name, unknown>): Name[] =>
  Object.keys(table) as Name[];

const solvesMessage = `must be "converge", or a whole number from 1 to the limit of ${limits.solves}.`;
const solveCount = wholeNumber(1, limits.solves, solvesMessage);
const solves = [z.literal("converge"), solveCount] as const;

const tableauRow = z
  .array(quantity, 'must be a list of numbers, or of formulas such as "1/6".')
  .check(atMost(limits.stages, "stages"));
const tableau = fields(
  {
    A: z.array(tableauRow, "must be a list of rows.").check(atMost(limits.stages, "stages")),
    b: tableauRow,
    c: z.optional(tableauRow),
  },
  'a Butcher tableau {"A": [[…]], "b": […]}',
);
const timeName = oneOf(...namesOf(timeRules));
const time = z.union([timeName, tableau], {
  error: ({ input }) =>
    typeof input === "string"
      ? timeName.safeParse(input).error?.issues[0].message
      : 'must be the name of a time rule, or a Butcher tableau {"A": [[…]], "b": […]}.',
});
const yesOrNo = z.optional(z.boolean("must be true or false."));

const method = fields(
  {
    name: text,
    scheme: z.optional(text),
    first: z.optional(text),
    time: z.optional(time),
    relaxation: z.optional(
      z.string('must be the name of a conserved integral, such as "momentum".'),
    ),
    splitting: z.optional(oneOf("none", ...namesOf(splittings))),
    nonlinear: z.optional(oneOf(...namesOf(nonlinearChoices))),
    solves: z.optional(z.union([...solves, z.array(solveCount)], solvesMessage)),
    firstSolves: z.optional(z.union(solves, solvesMessage)),
    predictor: z.optional(oneOf("old-level", "extrapolated")),
    dealias: z.optional(
      z.union(
        [z.boolean(), z.number(), z.string()],
        'must be true, false, or the share of modes kept, such as "2/3".',
      ),
    ),
    order: z.optional(
      z.literal(
        [2, 4, 6, 8],
        "must be 2, 4, 6 or 8, since central differences have an even order.",
      ),
    ),
    compact: yesOrNo,
    test: z.optional(oneOf("collocation", "galerkin", "petrov-galerkin", "lumped", "subdomain")),
    basis: z.optional(oneOf("polynomial", "trigonometric", "exponential")),
    tension: optionalQuantity,
    collocate: z.optional(oneOf("knots", "midpoints")),
    lumped: yesOrNo,
    points: z.optional(oneOf("legendre", "chebyshev")),
    degree: z.optional(wholeNumber(2, 9, "must be a whole number from 2 to 9.")),
    penalty: optionalQuantity,
    kernel: z.optional(oneOf(...namesOf(kernels))),
    shape: optionalQuantity,
    fit: z.optional(oneOf("derivatives", "flat")),
    closure: z.optional(oneOf("stable", "as-given")),
  },
  "an object",
);

export const methodChoice = z.union(
  [z.string(), method],
  'must be the name of a method, or an object with "name" and options.',
);

const DOMAIN_MESSAGE = 'must be a pair [left, right], or "fit".';

const scenario = fields(
  {
    version: z.literal(SCENARIO_VERSION, `must be the number ${SCENARIO_VERSION}.`),
    title: z.optional(text),
    equation: z.string("must be the name of an equation, or a typed equation."),
    variables: z.optional(variables),
    parameters: z.optional(named),
    operators: z.optional(named),
    domain: z.optional(
      z.union([z.literal("fit"), z.tuple([quantity, quantity], DOMAIN_MESSAGE)], DOMAIN_MESSAGE),
    ),
    start: z.optional(
      z.union(
        [z.number(), z.string()],
        'must be the first time, as a number or a formula. The initial condition belongs in "initial".',
      ),
    ),
    end: optionalQuantity,
    initial: z.optional(
      z.union(
        [z.string(), z.number(), start],
        'must be a formula in x, or an object with "waves", "train", "formula", "fields" or "points".',
      ),
    ),
    boundary: z.optional(
      z.union(
        [
          z.literal("periodic"),
          z.literal("walls"),
          z.literal("open"),
          fields({ left: z.optional(oneEnd), right: z.optional(oneEnd) }, "an object"),
        ],
        'must be "periodic", "walls", "open", or an object with "left" and "right".',
      ),
    ),
    exact: z.optional(
      z.union(
        [z.number(), z.string(), named],
        "must be a formula in x and t, or one for each unknown.",
      ),
    ),
    method: z.optional(methodChoice),
    intervals: optionalQuantity,
    step: optionalQuantity,
    tolerance: optionalQuantity,
    integrals: z.optional(named),
    gauges: z.optional(gauges),
    units: z.optional(units),
    credit: z.optional(text),
  },
  "a JSON object",
);

/** One run, as users write it. `docs/scenarios.md` describes each field. */
export type Scenario = z.infer<typeof scenario>;
/** A number, or a formula for one. */
export type Quantity = z.infer<typeof quantity>;
/** A wave that has its place. */
export type WaveSpec = z.infer<typeof wave> & { at: Quantity };
export type Start = Omit<z.infer<typeof start>, "waves"> & { waves?: WaveSpec[] };
export type EndValue = NonNullable<z.infer<typeof endValue>>;
export type Conditions = z.infer<typeof conditions>;
export type GaugeSpec = z.infer<typeof gauge>;
export type TableauSpec = z.infer<typeof tableau>;
export type MethodSpec = z.infer<typeof method>;

/** A scenario that leaves nothing of its problem to defaults. Links and files hold this form. */
export interface FullScenario extends Scenario {
  parameters: Record<string, Quantity>;
  domain: [Quantity, Quantity];
  end: Quantity;
  initial: Start;
  boundary: Extract<Scenario["boundary"], string> | { left: Conditions; right: Conditions };
  method: MethodSpec;
  tolerance: Quantity;
}

export function requireKnownVersion(data: unknown): void {
  const version = isObject(data) ? data.version : undefined;
  if (typeof version === "number" && version > SCENARIO_VERSION) {
    throw new InputError(
      `A newer Wavetank made this scenario: it has version ${version}, and this one reads version ${SCENARIO_VERSION}.`,
    );
  }
}

/** Checks the shape of a scenario. Its formulas and numbers are checked when it is prepared. */
export function checkScenario(data: unknown): Scenario {
  requireKnownVersion(data);
  return checked(scenario, data);
}
