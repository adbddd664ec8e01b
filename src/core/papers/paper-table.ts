import type { Cell, Table } from "../studies/report";
import { entriesOf, type Entry } from "./compare";
import { formatPrinted, formatResolution, formatValue } from "./format";
import { isError, type Case } from "./paper";
import type { Recomputed } from "./recompute";

/** The quantities that some of the cases print. */
export function quantitiesOf(cases: readonly Case[]): string[] {
  return [...new Set(cases.flatMap(({ printed }) => printed.flatMap(Object.keys)))].filter(
    (key) => key !== "t",
  );
}

/** A paper's table to take away: for each time of each run, a row of printed values and one of computed values. */
export function paperTable(
  title: string,
  cases: readonly Case[],
  resultOf: (paperCase: Case) => Recomputed | undefined,
): Table {
  const quantities = quantitiesOf(cases);
  const lines = cases.flatMap((paperCase) => {
    const result = resultOf(paperCase);
    const entries = entriesOf(paperCase, result);
    const run = `${paperCase.label}; ${formatResolution(paperCase)}`;
    return paperCase.printed.flatMap(({ t }) => {
      const own = quantities.map((name) =>
        entries.find((entry) => entry.t === t && entry.quantity === name),
      );
      const line = (
        source: "printed" | "computed",
        write: (entry: Entry) => string | undefined,
        remark: string,
      ): { cells: Cell[]; written: (string | undefined)[] } => ({
        cells: [run, t, source, ...own.map((entry) => finite(entry?.[source])), remark],
        written: [
          undefined,
          String(Number(t.toPrecision(6))),
          undefined,
          ...own.map((entry) => entry && write(entry)),
        ],
      });
      const those = (test: (entry: Entry) => unknown, words: string): string => {
        const names = own.flatMap((entry) => (entry && test(entry) ? entry.quantity : []));
        return names.length > 0 ? `${words}: ${names.join(", ")}` : "";
      };
      return [
        line(
          "printed",
          (entry) => formatPrinted({ ...entry, isTheory: undefined }),
          those(({ isTheory }) => isTheory, "from theory"),
        ),
        line(
          "computed",
          ({ quantity, computed }) => formatValue(quantity, computed),
          result
            ? (result.trouble ?? those(({ agrees }) => agrees === false, "differs"))
            : "not computed",
        ),
      ];
    });
  });
  return {
    title,
    columns: [
      { name: "run" },
      { name: cases[0].rowVariable ?? "t" },
      { name: "value" },
      ...quantities.map((name) => ({ name, kind: isError(name) ? ("error" as const) : undefined })),
      { name: "remark" },
    ],
    rows: lines.map(({ cells }) => cells),
    written: lines.map(({ written }) => written),
  };
}

function finite(value = NaN): Cell {
  return Number.isFinite(value) ? value : null;
}
