import * as z from "zod/mini";
import { InputError } from "../errors";
import { counted, didYouMean, listed } from "../wording";

// Zod would otherwise compile its checks from text.
z.config({ jitless: true });

export const isObject = (data: unknown): data is Record<string, unknown> =>
  typeof data === "object" && data !== null && !Array.isArray(data);

/** An object that refuses unknown fields, and offers the nearest known one. */
export function fields<Shape extends z.core.$ZodLooseShape>(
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

/** An object of names and values. Zod's own record would drop a name such as `__proto__` in silence. */
export function namedValues<Value>(
  schema: z.ZodMiniType<Value>,
  expected = "an object of names and values",
): z.ZodMiniCustom<Record<string, Value>> {
  return z.custom<Record<string, Value>>().check(({ value: input, issues }) => {
    const message = `must be ${expected}.`;
    if (!isObject(input)) return void issues.push({ code: "custom", input, message });
    for (const [name, value] of Object.entries(input)) {
      const { error } = schema.safeParse(value);
      if (error) issues.push({ code: "custom", input, ...mostTelling(error.issues, [name]) });
    }
  });
}

export function oneOf<const Name extends string>(
  ...names: Name[]
): z.ZodMiniEnum<{ [Key in Name]: Key }> {
  const choices = listed(
    names.map((name) => `"${name}"`),
    "or",
  );
  return z.enum(names, {
    error: (issue) => `must be ${choices}.${didYouMean(String(issue.input), names)}`,
  });
}

export const atMost = (count: number, what: string): z.core.$ZodCheckMaxLength =>
  z.maxLength(count, `has more than the limit of ${counted(count)} ${what}.`);

export function wholeNumber(least: number, most: number, message: string): z.ZodMiniNumberFormat {
  return z.int(message).check(z.gte(least, message), z.lte(most, message));
}

/** The data, if they have the schema's shape. `parent` is where they lie in a larger whole. */
export function checked<Shape>(
  schema: z.ZodMiniType<Shape>,
  data: unknown,
  parent: string[] = [],
): Shape {
  const result = schema.safeParse(data);
  if (result.success) return result.data;
  const { path, message } = mostTelling(result.error.issues, parent);
  const field = path.join(".");
  throw new InputError(`${field ? `"${field}"` : "A scenario"} ${message}`, {
    field: field || undefined,
  });
}

/**
 * The issue that best explains a failure. An unknown field comes first, since a misspelling also makes a field
 * missing. In a union, it is from the branch that matched furthest.
 */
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
