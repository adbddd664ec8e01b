import type { ReactElement } from "react";
import type { ErrorTerm } from "../../../../core/methods/scheme/analysis";
import { useRun } from "../../../state/run/run-store";
import { Tex } from "../../../ui/Tex";

/** The other terms are folded away. */
const SHOWN_TERMS = 4;

function Terms({
  terms,
  hasOneRow,
}: {
  readonly terms: readonly ErrorTerm[];
  readonly hasOneRow: boolean;
}): ReactElement {
  return (
    <ul>
      {terms.map(({ to, term, latex, effect, value }) => (
        <li key={to + term}>
          <Tex latex={`\\displaystyle ${latex}`} />
          <span className="hint">
            {[!hasOneRow && `in ${to}`, value === 0 ? "vanishes on this grid" : effect]
              .filter(Boolean)
              .join(", ")}
          </span>
        </li>
      ))}
    </ul>
  );
}

/** What the solver found in the scheme's Taylor series. */
export function SchemeFindings(): ReactElement | undefined {
  const analysis = useRun((state) => (state.refusal ? undefined : state.measured?.status.scheme));
  if (!analysis) return undefined;
  const { summary, terms, tendsTo } = analysis;
  if (tendsTo)
    return (
      <div className="scheme-findings inconsistent" role="status">
        <p>Not consistent: this scheme solves</p>
        <div
          className="scheme-lines"
          tabIndex={0}
          role="group"
          aria-label="The equation that it solves"
        >
          {tendsTo.map(({ latex }, i) => (
            <Tex key={i} latex={latex} />
          ))}
        </div>
        <p>instead. Check its signs and factors.</p>
      </div>
    );
  const hasOneRow = terms.every(({ to }) => to === terms[0].to);
  return (
    <div className="scheme-findings">
      <p role="status">{summary}</p>
      {terms.length > 0 && (
        <>
          <p className="hint">
            To the right side of the equation{hasOneRow && ` for ${terms[0].to}`} it adds:
          </p>
          <Terms terms={terms.slice(0, SHOWN_TERMS)} hasOneRow={hasOneRow} />
        </>
      )}
      {terms.length > SHOWN_TERMS && (
        <details>
          <summary className="hint">{terms.length - SHOWN_TERMS} more</summary>
          <Terms terms={terms.slice(SHOWN_TERMS)} hasOneRow={hasOneRow} />
        </details>
      )}
    </div>
  );
}
