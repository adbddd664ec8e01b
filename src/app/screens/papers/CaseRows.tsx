import { ChartLine } from "lucide-react";
import { lazy, useMemo, useState, type ReactElement } from "react";
import { causeIn } from "../../../core/papers/causes";
import { entriesOf, type Entry } from "../../../core/papers/compare";
import { formatPrinted, formatResolution, formatValue } from "../../../core/papers/format";
import type { Case } from "../../../core/papers/paper";
import { encodeLink } from "../../../core/scenario/saved/link";
import { spellOut } from "../../../core/scenario/spell-out";
import { ErrorBoundary } from "../../ui/ErrorBoundary";
import { isResult, togglePlot, useRecomputation } from "./recomputation-store";

const CasePlot = lazy(async () => ({ default: (await import("./CasePlot")).CasePlot }));

interface Props {
  readonly paperCase: Case;
  /** The paper and table, for the simulator's title. */
  readonly source: string;
  readonly quantities: readonly string[];
  /** The table's remarks, which are lettered in this order. */
  readonly remarks: readonly string[];
}

/** One run of a table: a row for each time, with the printed value above the computed one. */
export function CaseRows({ paperCase, source, quantities, remarks }: Props): ReactElement {
  const { id, label, scenario, printed, study } = paperCase;
  const state = useRecomputation(({ cases }) => cases.get(id));
  const result = isResult(state) ? state : undefined;
  const entries = entriesOf(paperCase, result);
  const isPlotted = useRecomputation(({ plots }) => plots.has(id));
  const [wasPressed, setPressed] = useState(false);
  const link = useMemo(
    () =>
      encodeLink({
        scenario: spellOut({ ...scenario, title: `${source}: ${label}` }),
        view: {},
        study,
      }),
    [scenario, study, source, label],
  );
  const cause = causeIn(paperCase, entries);
  const verdict = cause
    ? `Differs from the printed values; cause ${cause}`
    : entries.some(({ agrees }) => agrees)
      ? "Agrees"
      : result && "Nothing printed";
  const letters = paperCase.remarks
    .map((remark) => String.fromCharCode(97 + remarks.indexOf(remark)))
    .sort();

  const heading = (
    <th scope="rowgroup" rowSpan={printed.length}>
      <button
        className="link plot-button"
        aria-expanded={isPlotted}
        aria-label={`Plot ${label}, ${formatResolution(paperCase)}`}
        onClick={() => {
          setPressed(true);
          togglePlot(id);
        }}
      >
        <ChartLine /> Plot
      </button>
      <a href={`#${link}`} title={study ? "Open as a study" : "Open in the simulator"}>
        {label}
      </a>{" "}
      <span className="hint">{formatResolution(paperCase)}</span>
      <p className={cause ? "verdict differs" : "verdict"} title={paperCase.remarks.join(" ")}>
        {verdict ?? (state === "computing" ? "Computing…" : state ? "Waiting" : "Not computed")}
        {letters.length > 0 &&
          ` · ${letters.length > 1 ? "notes" : "note"} ${letters.join(", ")}`}{" "}
        {result?.trouble}
      </p>
    </th>
  );

  return (
    <tbody data-case={id}>
      {printed.map(({ t }, row) => (
        <tr key={t} className={row > 0 ? "continued" : undefined}>
          {row === 0 && heading}
          <td>{Number(t.toPrecision(6))}</td>
          <td className="hint">
            <span>printed</span>
            <span>computed</span>
          </td>
          {quantities.map((quantity) => (
            <Values
              key={quantity}
              entry={entries.find((entry) => entry.t === t && entry.quantity === quantity)}
            />
          ))}
        </tr>
      ))}
      {isPlotted && (
        <tr>
          <td className="plot-cell" colSpan={3 + quantities.length}>
            <ErrorBoundary what="The plot">
              <CasePlot paperCase={paperCase} isNew={wasPressed} />
            </ErrorBoundary>
          </td>
        </tr>
      )}
    </tbody>
  );
}

function Values({ entry }: { readonly entry?: Entry }): ReactElement {
  if (!entry) return <td />;
  const { quantity, computed, agrees } = entry;
  return (
    <td className={agrees === false ? "differs" : undefined}>
      <span className="printed">{formatPrinted(entry) ?? "–"}</span>
      <span className="computed">
        {formatValue(quantity, computed) || "…"}
        {agrees === false && " ≠"}
      </span>
    </td>
  );
}
