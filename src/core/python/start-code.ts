// The part of a script that gives the start: formulas where there are some, and otherwise a table of values.
import { isNumber, number, plus, times } from "../formula/build";
import type { Tree } from "../formula/tree";
import type { Context } from "./context";
import { arrayOf, fieldName, slopeName } from "./equation-code";
import { code } from "./expression";
import { hasJump, type ScriptField } from "./layout";
import { placeholder } from "./names";
import { startTable } from "./start-table";
import { waveFormulas } from "./wave-formulas";

/** The function `start`, and the tables of values that it reads. */
export function startCode(context: Context): { definition: string; tables: readonly string[] } {
  const { fields } = context.layout;
  const { lines, tables } = fromFormulas(context) ?? fromTables(context);
  const names = fields.map((field) => fieldName(field));
  const returned = names.length > 1 ? `[${names.join(", ")}]` : names[0];
  return { definition: ["def start():", ...lines, `    return ${returned}`].join("\n"), tables };
}

type Body = { readonly lines: readonly string[]; readonly tables: readonly string[] };

function fromFormulas({ scenario, plan, typed, layout, printer }: Context): Body | undefined {
  const { formula, fields = {}, waves = [], exact, ...others } = scenario.initial;
  if (Object.values(others).some((part) => part !== undefined)) return undefined;
  const given = new Map<string, Tree>();
  for (const [name, source] of Object.entries(fields)) {
    if (typeof source === "object") return undefined;
    given.set(name, typed.formula(source));
  }
  const bare = formula === undefined ? undefined : typed.formula(formula);
  const ofWaves =
    waves.length > 0
      ? waveFormulas({ ...scenario, initial: { waves, exact }, tolerance: plan.settings.tolerance })
      : [];
  if (!ofWaves) return undefined;
  const lines = layout.fields.flatMap((field, i) => {
    const name = fieldName(field);
    const sum = [i === 0 ? bare : undefined, given.get(field.name)]
      .flatMap((tree) => (tree ? typed.expanded(tree) : []))
      .reduce(plus, joinedParts(field.parts.map((part) => ofWaves[part] ?? number(0))));
    return [
      printer.lines(`    ${name} = `, arrayOf(sum, typed)),
      ...(isNumber(sum, 0) ? [] : madePeriodic(field)).map((value) => `    ${name} = ${value}`),
    ];
  });
  const hasTime = [bare, ...given.values()].some((tree) => tree && typed.dependsOn(tree, "t"));
  const about = waves.length > 0 ? " The solitary waves are those of the parameters above." : "";
  return {
    lines: [
      `    """The values at the first time.${about}"""`,
      ...(hasTime ? ["    t = times[0]"] : []),
      ...lines,
    ],
    tables: [],
  };
}

function joinedParts([real, imaginary]: readonly Tree[]): Tree {
  return imaginary ? plus(real, times(code("1j"), imaginary)) : real;
}

/** The expression, if one is needed, that turns a field's values on the domain into a periodic function on the grid. */
function madePeriodic(field: ScriptField): string[] {
  const name = fieldName(field);
  if (hasJump(field)) return [`${name} - ${slopeName(field)}*distance`];
  return field.sign > 0 ? [] : [`side*${name}`];
}

function fromTables({ plan, layout, points }: Context): Body {
  const tables = layout.fields.map((field) => {
    const name = placeholder("symbol", `${field.name}_start`);
    const values = startTable(field, layout, plan, points);
    return {
      line: `    ${fieldName(field)} = ${values ? `resample(${name}, n)` : "np.zeros(n)"}`,
      table: values && `${name} = np.array([\n${values}\n])`,
    };
  });
  return {
    lines: [
      `    """The values at the first time. Wavetank worked them out for the parameters above; they stand below."""`,
      ...tables.map(({ line }) => line),
    ],
    tables: tables.flatMap(({ table }) => table ?? []),
  };
}
