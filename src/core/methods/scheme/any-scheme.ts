// What is known of the method `scheme` without reading its text. The page's first screen needs only this.
import type { GeneralForm } from "../../equations/general/general-form";
import { HIGHEST_ORDER, type NormalForm } from "../../equations/normal-form";
import { scalarRefusal } from "../../equations/require-scalar";
import { nodesOf } from "../../formula/tree";
import type { Method } from "../method";
import type { MethodOptions } from "../options";
import { resolveStepping, steppingRefusal, type Stepping } from "../stepping";

const DEFAULT_STEPPING: Stepping = { time: "rk4" };

/** The time rules ask a space for the parts of a normal form. This one's L and N stand for those of the scheme. */
export const STAND_IN: NormalForm = {
  mass: [1],
  linear: Array.from({ length: HIGHEST_ORDER + 1 }, (_, order) => Number(order === 0)),
  nonlinear: [{ coefficient: 1, factors: [0, 0] }],
};

/** Whether a scheme's text has a time derivative at a node and no time level, for when it cannot be read yet. */
const looksInSpaceAlone = (text = ""): boolean =>
  /_\{?tt?\b/.test(text) && !/[n]\s*[-+−]\s*1/.test(text);

export function resolveFor(isInSpaceAlone: boolean, chosen: MethodOptions): MethodOptions {
  const { scheme, first } = chosen;
  if (!isInSpaceAlone) return { scheme, first };
  const all = resolveStepping(DEFAULT_STEPPING, {
    time: chosen.time,
    splitting: chosen.splitting,
    relaxation: chosen.relaxation,
  });
  return {
    scheme,
    ...Object.fromEntries(
      Object.entries(all).filter(([key]) => ["time", "splitting", "relaxation"].includes(key)),
    ),
  };
}

export const steppingOf = ({ time, splitting, relaxation }: MethodOptions): Stepping =>
  resolveStepping(DEFAULT_STEPPING, { time, splitting, relaxation });

function isNonlocal({ mass, terms }: GeneralForm): boolean {
  return nodesOf([...mass, ...terms]).some(({ kind }) => kind === "operator");
}

/** The method `scheme` as the registry knows it. It can start only once `typedMethod` has given it a scheme. */
export const anyScheme: Method = {
  name: "scheme",
  title: "Your own scheme",
  card: {
    idea: "A difference scheme that you type, as a textbook prints it.",
    spaceOrder: "from its Taylor series",
    conserves: "whatever the scheme does",
    citation: "",
  },
  adaptsGrid: false,
  isDense: false,
  isFourier: false,
  adaptsSteps: ({ time }) => time === "adams",
  resolve: (chosen) => resolveFor(looksInSpaceAlone(chosen.scheme), chosen),
  refusal(equation, boundary, chosen) {
    if (equation.constraints) return "does not take an equation in Ostrovsky's form";
    if (isNonlocal(equation))
      return "takes no operator that is not local, since differences cannot apply one";
    if (boundary === "open")
      return "does not take open ends, since a typed scheme has no absorbing layer";
    const form = boundary === "walls" ? undefined : equation.normal;
    if (chosen.time === "adams" && !form) return `under adams ${scalarRefusal(equation)}`;
    // Whether a rule is stable on a typed scheme is for the stability study to say.
    return steppingRefusal(
      steppingOf(chosen),
      chosen.time === "adams" && form ? form : { ...STAND_IN, linear: [], nonlinear: [] },
      true,
      false,
    );
  },
  start() {
    throw new Error("The method scheme needs its text.");
  },
};
