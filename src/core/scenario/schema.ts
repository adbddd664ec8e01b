import * as z from "zod/mini";
import { InputError } from "../errors";
import { limits } from "../limits";
import { nonlinearChoices } from "../methods/options";
import { timeRules } from "../methods/time-rules";
import { kernels } from "../space/radial-kernels";
import { splittings } from "../time/splitting";
import { counted, didYouMean, listed } from "../wording";

// Zod would otherwise compile its checks from text.
z.config({ jitless: true });

export const SCENARIO_VERSION = 1;

/** An object that refuses unknown fields, and offers the nearest known one. */
function fields<Shape extends z.core.$ZodLooseShape>(
  shape: Shape,
  expected: string,
): z.ZodMiniObject<Shape, z.core.$strict> {
  const names = Object.keys(shape);
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === "unrecognized_keys"
        ? `has no field "${issue.keys[0]}".${didYouMean(issue.keys[0], names) || ` Its fields are ${listed(names)}.`}`
        : `must be ${expected}.`,
  });
}

function oneOf<const Name extends string>(...names: Name[]): z.ZodMiniEnum<{ [Key in Name]: Key }> {
  const choices = listed(
    names.map((name) => `"${name}"`),
    "or",
  );
  return z.enum(names, {
    error: (issue) => `must be ${choices}.${didYouMean(String(issue.input), names)}`,
  });
}

const atMost = (count: number, what: string): z.core.$ZodCheckMaxLength =>
  z.maxLength(count, `has more than the limit of ${counted(count)} ${what}.`);

const text = z.string("must be text.");
const quantity = z.union(
  [z.number(), z.string()],
  'must be a number, or a formula such as "2*pi".',
);
const optionalQuantity = z.optional(quantity);
const named = z.record(z.string(), quantity, "must be an object of names and values.");

const wave = fields(
  { at: quantity, height: optionalQuantity, speed: optionalQuantity },
  'an object with "at", and "height" or "speed"',
);

const start = fields(
  {
    waves: z.optional(
      z.array(wave, "must be a list of waves.").check(atMost(limits.waves, "waves")),
    ),
    formula: optionalQuantity,
    points: z.optional(
      z
        .array(
          z.tuple([quantity, quantity], "must be a pair [x, u]."),
          "must be a list of pairs [x, u].",
        )
        .check(atMost(limits.points, "points")),
    ),
    exact: z.optional(z.boolean("must be true or false.")),
  },
  "an object",
);

const conditions = fields(
  {
    u: optionalQuantity,
    u_x: optionalQuantity,
    u_xx: optionalQuantity,
    u_xxx: optionalQuantity,
    u_xxxx: optionalQuantity,
  },
  'an object such as {"u": 0}',
);

const namesOf = <Name extends string>(table: Record<Name, unknown>): Name[] =>
  Object.keys(table) as Name[];

function wholeNumber(least: number, most: number, message: string): z.ZodMiniNumberFormat {
  return z.int(message).check(z.gte(least, message), z.lte(most, message));
}

const solvesMessage = `must be "converge", or a whole number from 1 to the limit of ${limits.solves}.`;
const solveCount = wholeNumber(1, limits.solves, solvesMessage);
const solves = [z.literal("converge"), solveCount] as const;

const method = fields(
  {
    name: text,
    time: z.optional(oneOf(...namesOf(timeRules))),
    splitting: z.optional(oneOf("none", ...namesOf(splittings))),
    nonlinear: z.optional(oneOf(...namesOf(nonlinearChoices))),
    solves: z.optional(z.union([...solves, z.array(solveCount)], solvesMessage)),
    firstSolves: z.optional(z.union(solves, solvesMessage)),
    predictor: z.optional(oneOf("old-level", "extrapolated")),
    dealias: z.optional(z.boolean("must be true or false.")),
    points: z.optional(oneOf("legendre", "chebyshev")),
    degree: z.optional(wholeNumber(2, 5, "must be a whole number from 2 to 5.")),
    penalty: optionalQuantity,
    kernel: z.optional(oneOf(...namesOf(kernels))),
    shape: optionalQuantity,
    fit: z.optional(oneOf("derivatives", "flat")),
    closure: z.optional(oneOf("stable", "as-given")),
  },
  "an object",
);

const scenario = fields(
  {
    version: z.literal(SCENARIO_VERSION, `must be the number ${SCENARIO_VERSION}.`),
    title: z.optional(text),
    equation: z.string("must be the name of an equation, or a typed equation."),
    parameters: z.optional(named),
    domain: z.optional(z.tuple([quantity, quantity], "must be a pair [left, right].")),
    end: optionalQuantity,
    initial: z.optional(
      z.union(
        [z.string(), z.number(), start],
        'must be a formula in x, or an object with "waves", "formula" or "points".',
      ),
    ),
    boundary: z.optional(
      z.union(
        [z.literal("periodic"), fields({ left: conditions, right: conditions }, "an object")],
        'must be "periodic", or an object with "left" and "right".',
      ),
    ),
    exact: optionalQuantity,
    method: z.optional(
      z.union(
        [z.string(), method],
        'must be the name of a method, or an object with "name" and options.',
      ),
    ),
    intervals: optionalQuantity,
    step: optionalQuantity,
    tolerance: optionalQuantity,
    integrals: z.optional(named),
  },
  "a JSON object",
);

/** One run, as users write it. `docs/scenarios.md` describes each field. */
export type Scenario = z.infer<typeof scenario>;
/** A number, or a formula for one. */
export type Quantity = z.infer<typeof quantity>;
export type Start = z.infer<typeof start>;
export type WaveSpec = z.infer<typeof wave>;
export type Conditions = z.infer<typeof conditions>;
export type MethodSpec = z.infer<typeof method>;

export function requireKnownVersion(data: unknown): void {
  const version =
    typeof data === "object" && data !== null && "version" in data ? data.version : undefined;
  if (typeof version === "number" && version > SCENARIO_VERSION) {
    throw new InputError(
      `A newer Wavetank made this scenario: it has version ${version}, and this one reads version ${SCENARIO_VERSION}.`,
    );
  }
}

/** Checks the shape of a scenario. Its formulas and numbers are checked when it is prepared. */
export function checkScenario(data: unknown): Scenario {
  requireKnownVersion(data);
  const result = scenario.safeParse(data);
  if (result.success) return result.data;
  const { path, message } = mostTelling(result.error.issues, []);
  const field = path.join(".");
  throw new InputError(`${field ? `"${field}"` : "A scenario"} ${message}`, {
    field: field || undefined,
  });
}

/** A misspelt field explains a missing one, and of a union's branches the one that got furthest was meant. */
function mostTelling(
  issues: readonly z.core.$ZodIssue[],
  parent: PropertyKey[],
): { path: PropertyKey[]; message: string } {
  const issue = issues.find(({ code }) => code === "unrecognized_keys") ?? issues[0];
  const path = [...parent, ...issue.path];
  const branches = issue.code === "invalid_union" ? issue.errors : [];
  const meant = branches.find((branch) =>
    branch.some((inner) => inner.path.length > 0 || inner.code === "unrecognized_keys"),
  );
  return meant ? mostTelling(meant, path) : { path, message: issue.message };
}
