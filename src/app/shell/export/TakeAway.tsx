import { CircleAlert, CircleCheck, X } from "lucide-react";
import { useEffect, useMemo, type ReactElement } from "react";
import { timeLabel } from "../../../core/formula/coordinates";
import type { FullScenario } from "../../../core/scenario/spell-out";
import type { Report } from "../../../core/studies/report";
import type { Comparison } from "../../../core/studies/take-away/compare";
import type { RunReport } from "../../../core/studies/take-away/run-report";
import type { Withheld } from "../../../core/studies/take-away/run-table";
import { Charts } from "../../reports/Charts";
import { TableView } from "../../reports/TableView";
import { listOfTimes, typedTimes } from "../../screens/simulate/wave/typed-times";
import {
  openTakeAway,
  removeResult,
  typeForTable,
  useTakeAway,
} from "../../state/edits/take-away-store";
import { useRoute } from "../../state/link/address";
import { useRun } from "../../state/run/run-store";
import { spanOf, timesAcross } from "../../state/scenario/run-times";
import { useScenario } from "../../state/scenario/scenario-store";
import { useMessage } from "../../state/view/message-store";
import { useHidden, useView } from "../../state/view/view-store";
import { Alert } from "../../ui/Alert";
import { Dialog } from "../../ui/Dialog";
import { FilePicker } from "../../ui/FilePicker";
import { IconButton } from "../../ui/IconButton";
import { Labelled } from "../../ui/Labelled";
import { Notice } from "../../ui/Notice";
import { useDraft } from "../../ui/use-draft";
import { importFile } from "./file-drop";
import { useJob, type Job } from "./use-job";
import "./take-away.css";

const MOST_TIMES = 101;
const USUAL_PARTS = 4;

const close = (): void => openTakeAway(undefined);

/** The dialog of the run's table and figures, or of the scores of the user's own results. */
export function TakeAway({ what }: { readonly what: "table" | "scores" }): ReactElement {
  const scenario = useScenario((state) => state.scenario);
  const message = useMessage((state) => state.message);
  const hidden = [useHidden("exact"), useHidden("error"), useHidden("invariants")];
  const [errors, integrals] = [hidden[0] || hidden[1], hidden[2]];
  const withheld = useMemo(() => ({ errors, integrals }), [errors, integrals]);
  // A prediction covers the wave at other times.
  const isCovered = useHidden("times");
  // Back may leave the screen under the dialog.
  useEffect(() => useRoute.subscribe(({ route }) => route.screen !== "simulate" && close()), []);
  const Body = what === "table" ? RunTable : Scores;
  return (
    <Dialog
      title={what === "table" ? "Table and figures" : "Score your own results"}
      className={what === "table" ? "take-away steady" : "take-away"}
      onClose={close}
    >
      {isCovered ? (
        <p className="hint">This view hides how the run turns out.</p>
      ) : (
        <Body scenario={scenario} withheld={withheld} />
      )}
      {/* The page's own messages lie behind a modal dialog. */}
      <div className="take-away-message" role="status">
        {message && (
          <Notice
            icon={message.tone === "done" ? CircleCheck : CircleAlert}
            look={message.tone === "caution" ? undefined : message.tone}
            text={message.text}
          />
        )}
      </div>
    </Dialog>
  );
}

interface Props {
  readonly scenario: FullScenario;
  readonly withheld: Withheld;
}

function RunTable({ scenario, withheld }: Props): ReactElement {
  const { times, integrals } = useTakeAway();
  const drawn = useView((view) => view.times);
  const hold = useRun((state) => state.hold?.text);
  const span = useMemo(() => spanOf(scenario), [scenario]);
  const usual = useMemo(
    () =>
      drawn?.every((t) => t >= span.start && t <= span.end)
        ? drawn
        : timesAcross(span, USUAL_PARTS),
    [drawn, span],
  );
  const at = useMemo(
    () => (times.trim() ? typedTimes(times, scenario, span, MOST_TIMES) : usual),
    [times, scenario, span, usual],
  );
  // A run that is measured from another takes longer, so its table is shown first.
  const [quick, whole] = useMemo(
    () =>
      [false, true].map((makesReference): Job<RunReport> | undefined =>
        typeof at === "string" || hold
          ? undefined
          : (jobs) => jobs.reportOnRun({ scenario, at, integrals, withheld, makesReference }),
      ),
    [scenario, at, integrals, withheld, hold],
  );
  const first = useJob(quick);
  const needsReference = !first.isBusy && !first.refusal && first.value?.needsReference;
  const second = useJob(needsReference ? whole : undefined);
  const report = (!second.isBusy && !second.refusal && second.value) || first.value;
  const refusal = typeof at === "string" ? at : (hold ?? first.refusal);
  const timesDraft = useDraft(times, (text) => typeForTable({ times: text }));
  const integralsDraft = useDraft(integrals, (text) => typeForTable({ integrals: text }));
  return (
    <>
      <div className="take-away-fields">
        <Labelled caption="Times">
          <input type="text" placeholder={listOfTimes(span, usual)} {...timesDraft} />
        </Labelled>
        {!withheld.integrals && (
          <Labelled caption="Your own integrals">
            <input type="text" placeholder="I4 = u^4; centre = x*u" {...integralsDraft} />
          </Labelled>
        )}
      </div>
      {refusal && <Alert>{refusal}</Alert>}
      {(withheld.errors || withheld.integrals) && (
        <p className="hint">What this view hides is left out.</p>
      )}
      <Findings report={report} isStale={first.isBusy || refusal !== undefined} />
      {second.refusal && <Notice text={second.refusal} />}
      {(first.isBusy || second.isBusy) && (
        <p className="hint">
          {first.isBusy ? "Computing…" : "Making a fine run, to draw the error against x…"}
        </p>
      )}
    </>
  );
}

function Scores({ scenario, withheld }: Props): ReactElement {
  const files = useTakeAway((state) => state.files);
  const job = useMemo(
    (): Job<Comparison> | undefined =>
      files.length > 0
        ? (jobs) => jobs.compareResults(scenario, files, { withheld, sorts: true })
        : undefined,
    [scenario, files, withheld],
  );
  const { value, refusal, isBusy } = useJob(job);
  return (
    <>
      <p>
        Drop CSV files from your own code here, each with columns x and u at t ={" "}
        {timeLabel(spanOf(scenario), spanOf(scenario).end, 7)}. Several grids give the observed
        order.
      </p>
      <div className="button-row">
        <FilePicker label="Add results…" takesSeveral onPick={(file) => void importFile(file)} />
        {files.map((file, i) => (
          <span key={i} className="result-file">
            {file.name}
            <IconButton icon={X} label={`Remove ${file.name}`} onClick={() => removeResult(file)} />
          </span>
        ))}
      </div>
      {refusal && <Alert>{refusal}</Alert>}
      <Findings report={value} isStale={isBusy || refusal !== undefined} />
      {isBusy && <p className="hint">Computing…</p>}
    </>
  );
}

/** What is stale cannot be copied or saved. */
function Findings({
  report,
  isStale,
}: {
  readonly report?: Report;
  readonly isStale: boolean;
}): ReactElement | undefined {
  if (!report) return undefined;
  return (
    <div className="findings" inert={isStale}>
      {report.doubts?.map((doubt) => (
        <Notice key={doubt} look="boxed" text={doubt} />
      ))}
      {report.tables.map((table) => (
        <TableView key={table.title} table={table} />
      ))}
      <p className="hint">{report.notes.join(" ")}</p>
      <Charts charts={report.charts} name="take-away" />
    </div>
  );
}
