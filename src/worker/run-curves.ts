import { fieldsNamed, type GeneralForm } from "../core/equations/general/general-form";
import type { Problem } from "../core/equations/problem";
import { energyDensityOf } from "../core/equations/waves/energy-density";
import { wavesOf } from "../core/equations/waves/waves-of";
import { unlessRefused } from "../core/errors";
import { greekLetters } from "../core/formula/greek";
import { inNames, type Variables } from "../core/formula/variables";
import type { Snapshot } from "../core/run/run";
import type { Grid } from "../core/space/grid";
import { realFields, type Solution } from "../core/space/space";
import { valuesOf } from "../core/space/formula-sampler";
import type { CurveInfo } from "./messages";

export interface RunCurve {
  readonly info: CurveInfo;
  /** Its values at the nodes of a grid, which is the same for all the curves of one snapshot. */
  sample(snapshot: Snapshot, grid: Grid): Float64Array;
}

/** A kink's rise counts as a multiple of π if it is this near one. */
const ROUND_OFF = 1e-6;

/** All that the page can draw of a problem's solution: each real field, the modulus of each complex one, and the energy of kinks. */
export function curvesOf({ equation, symmetry, variables }: Problem): RunCurve[] {
  const isMirrored = symmetry?.hasWalls ?? false;
  const even = { isMirrored, sign: 1, jump: 0 } as const;
  let sampled: { solution: Solution; values: Float64Array[] } | undefined;
  const partOf = (index: number, prefix = ""): RunCurve => ({
    info: {
      ...namesOf(equation.fields[index].name, variables, (name) => prefix + name),
      extension: {
        isMirrored,
        sign: symmetry?.signs[index] ?? 1,
        jump: symmetry?.jumps[index] ?? 0,
      },
    },
    sample({ solution }, grid) {
      // A modulus needs the same values as its two parts.
      if (sampled?.solution !== solution) sampled = { solution, values: [] };
      const { space, state } = realFields(solution)[index];
      return (sampled.values[index] ??= space.sample(state, grid, 0));
    },
  });

  const curves: RunCurve[] = [];
  for (const name of new Set(equation.fields.map((field) => field.name))) {
    const indexes = fieldsNamed(equation, name);
    if (indexes.length === 1) {
      curves.push(partOf(indexes[0]));
      continue;
    }
    const [re, im] = [partOf(indexes[0], "Re "), partOf(indexes[1], "Im ")];
    const parts = [curves.length + 1, curves.length + 2] as const;
    const modulus: RunCurve = {
      info: {
        ...namesOf(name, variables, (own) => `|${own}|`),
        companion: parts[0],
        parts,
        extension: even,
      },
      sample(snapshot, grid) {
        const imaginary = im.sample(snapshot, grid);
        return re.sample(snapshot, grid).map((real, i) => Math.sqrt(real ** 2 + imaginary[i] ** 2));
      },
    };
    curves.push(modulus, re, im);
  }

  const density = energyDensityOf(equation);
  const energy: RunCurve | undefined = density && {
    info: {
      key: "energy",
      name: "energy density",
      symbol: "energy density",
      companion: 0,
      extension: even,
    },
    sample: ({ t, solution }, grid) => valuesOf(solution, density, grid, t),
  };
  const [first, ...others] = curves;
  return [
    { ...first, info: { ...first.info, ...kinksOf(equation) } },
    ...others,
    ...(energy ? [energy] : []),
  ];
}

/** The key, plain name and axis symbol of a field such as "eta_t". `wrap` adds a prefix or bars to each. */
function namesOf(
  field: string,
  variables: Variables | undefined,
  wrap: (name: string) => string,
): Pick<CurveInfo, "key" | "name" | "symbol"> {
  const [stem, ...rest] = inNames(field, variables).split("_");
  const letter = greekLetters.get(stem) ?? stem;
  const subscript = rest.length > 0 ? `<sub><i>${rest.join(",")}</i></sub>` : "";
  return {
    key: wrap(field),
    name: wrap([letter, ...rest].join("_")),
    symbol: wrap(`<i>${letter}</i>${subscript}`),
  };
}

function kinksOf(equation: GeneralForm): Pick<CurveInfo, "hasKinks" | "isAngle"> {
  const theory = wavesOf(equation);
  if (theory?.kind !== "kink") return {};
  const halfTurns =
    (unlessRefused(() => theory.find({ speed: 0, sign: 1 }).height) ?? NaN) / Math.PI;
  return { hasKinks: true, isAngle: Math.abs(halfTurns - Math.round(halfTurns)) < ROUND_OFF };
}
