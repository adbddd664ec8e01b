import { timeLabel } from "../../formula/coordinates";
import type { Frame } from "../../run/simulate";
import { headingOf, type Labels } from "../../scenario/units";
import { columnsOf, type Table } from "../report";

/** Which columns a student must not see. */
export interface Withheld {
  readonly errors?: boolean;
  readonly integrals?: boolean;
}

/** What a saved `view.hide` withholds. */
export function withheldBy(hide: readonly string[] = []): Withheld {
  return {
    errors: hide.includes("exact") || hide.includes("error"),
    integrals: hide.includes("invariants"),
  };
}

/** The table that papers print: the error norms and the integrals at each time. */
export function runTable(
  frames: readonly Frame[],
  units: Labels = {},
  withheld: Withheld = {},
): Table {
  const hasNorms = !withheld.errors && frames.some(({ L2 }) => L2 !== undefined);
  const norms = hasNorms ? (["L2", "Linf"] as const) : [];
  const names = withheld.integrals ? [] : Object.keys(frames.at(0)?.integrals ?? {});
  const gone = names.filter((name) => frames[0].outflow?.[name] !== undefined);
  return {
    title: "Errors and invariants",
    columns: [
      { name: headingOf(units, "t") },
      ...columnsOf(norms, "error"),
      ...columnsOf([...names, ...gone.map((name) => `${name} gone`)], "integral"),
    ],
    rows: frames.map((frame) => [
      frame.t,
      ...norms.map((norm) => frame[norm] ?? null),
      // An integrand such as log(u) may have no value.
      ...names.map((name) =>
        Number.isFinite(frame.integrals[name]) ? frame.integrals[name] : "not finite",
      ),
      ...gone.map((name) => frame.outflow?.[name] ?? null),
    ]),
    written: frames.map(({ t }) => [timeLabel({ start: frames[0].t }, t, 10)]),
  };
}
