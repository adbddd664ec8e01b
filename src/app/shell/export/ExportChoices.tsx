import { useState, type ReactElement, type ReactNode } from "react";
import { recordsCsv } from "../../../core/run/result-csv";
import { openTakeAway } from "../../state/edits/take-away-store";
import { FilePicker } from "../../ui/FilePicker";
import { closeMenuOf } from "../../ui/Menu";
import { addViewAsStep } from "../../screens/lessons/capture";
import { attempt } from "../../state/view/message-store";
import { isHidden, panelTitles, useView, type Hideable } from "../../state/view/view-store";
import { useRun, type ShownRun } from "../../state/run/run-store";
import { currentHash, useRoute } from "../../state/link/address";
import { LinkOpener } from "../share/LinkOpener";
import { useViewport } from "../../screens/simulate/wave/viewport";
import { download } from "../../browser/download";
import { importFile } from "./file-drop";
import { saveDiagram, savePanel, saveWave } from "./pictures";
import { savePythonScript } from "./python";
import { SaveAsHtml } from "../../ui/SaveAsHtml";
import { measurementTable, snapshotTable } from "./tables";

type Make = (run: ShownRun, report: (fraction: number) => void) => Promise<void> | void;

const video: Make = async (run, report) => {
  const { viewport } = useViewport.getState();
  if (!viewport) return;
  const made = await (await import("./video")).renderVideo(run, viewport, report);
  download(`wave${made.extension}`, made.video);
};

export function ExportChoices(): ReactElement {
  const isSimulating = useRoute(({ route }) => route.screen === "simulate");
  const isStudy = useRoute(({ route }) => route.screen === "studies" && Boolean(route.target));
  return (
    <>
      <Row caption="To hand out: opens on this view, with no network">
        <SaveAsHtml hash={currentHash} />
      </Row>
      {isSimulating && <RunChoices />}
      {isStudy && (
        <Row caption="To teach with">
          <AddStep />
        </Row>
      )}
      <Row caption="Import a scenario, a lesson, a study, a CSV profile or gauge records; or drop it on the page">
        <FilePicker
          label="Open a file…"
          onPick={(file, input) => {
            closeMenuOf(input);
            void importFile(file);
          }}
        />
      </Row>
      <LinkOpener />
    </>
  );
}

function RunChoices(): ReactElement {
  const hasGauges = useRun(({ run }) => run?.status.gauges !== undefined);
  const panel = useView((view) => view.panel);
  const isAnyHidden = useView(
    ({ hide, hiding }) => hiding === "results" || (hiding === "named" && hide !== undefined),
  );
  return (
    <>
      {isAnyHidden && <p className="hint">What this view hides cannot be saved either.</p>}
      <Row caption="The wave">
        <Choice name="PNG" what="the wave as PNG" make={(run) => saveWave(run, "png")} />
        <Choice name="SVG" what="the wave as SVG" make={(run) => saveWave(run, "svg")} />
        <Choice name="Video" what="the video" make={video} needsWholeRun />
      </Row>
      <Row caption="The space-time diagram">
        <Choice
          name="PNG"
          what="the diagram as PNG"
          make={(run) => saveDiagram(run, "png")}
          reveals={["diagram"]}
        />
        <Choice
          name="SVG"
          what="the diagram as SVG"
          make={(run) => saveDiagram(run, "svg")}
          reveals={["diagram"]}
        />
      </Row>
      <Row caption={`The open panel: ${panelTitles[panel]}`}>
        {(["png", "svg"] as const).map((format) => (
          <Choice
            key={format}
            name={format.toUpperCase()}
            what={`the panel as ${format.toUpperCase()}`}
            make={(run) => savePanel(run, format)}
            reveals={[panel]}
          />
        ))}
      </Row>
      <Row caption="For a paper: LaTeX, errors and orders">
        <Opener what="table" name="Table and figures…" reveals={["times"]} />
        <Opener what="scores" name="Score my results…" reveals={["times", "exact", "error"]} />
      </Row>
      <Row caption="Numbers, as CSV">
        <Choice
          name="Snapshots"
          what="the snapshots"
          make={async (run) => download("snapshots.csv", await snapshotTable(run))}
          needsWholeRun
        />
        <Choice
          name="Measurements"
          what="the measurements"
          make={(run) => download("measurements.csv", measurementTable(run))}
          needsWholeRun
        />
        {hasGauges && (
          <Choice
            name="Gauges"
            what="the gauges' records"
            reveals={["gauges"]}
            make={({ status: { gauges }, scenario }) =>
              gauges && download("gauges.csv", recordsCsv(gauges, scenario.units))
            }
            needsWholeRun
          />
        )}
      </Row>
      <Row caption="To keep or to teach with">
        <Choice
          name="Scenario file"
          what="the scenario file"
          reveals={["speeds", "exact"]}
          make={({ scenario }) => download("scenario.json", JSON.stringify(scenario, null, 2))}
        />
        <Choice
          name="Python script"
          what="the Python script"
          reveals={["speeds", "exact"]}
          make={({ scenario }) => savePythonScript(scenario)}
        />
        <AddStep />
      </Row>
    </>
  );
}

function Opener({
  what,
  name,
  reveals,
}: {
  readonly what: "table" | "scores";
  readonly name: string;
  readonly reveals: readonly Hideable[];
}): ReactElement {
  const isWithheld = useView((view) => reveals.some((one) => isHidden(one, view)));
  return (
    <button
      className="outlined"
      disabled={isWithheld}
      onClick={({ currentTarget }) => {
        closeMenuOf(currentTarget);
        openTakeAway(what);
      }}
    >
      {name}
    </button>
  );
}

function AddStep(): ReactElement {
  return (
    <button className="outlined" onClick={addViewAsStep}>
      Add this view as a step
    </button>
  );
}

function Row({
  caption,
  children,
}: {
  readonly caption: string;
  readonly children: ReactNode;
}): ReactElement {
  return (
    <div className="labelled">
      <p className="hint">{caption}</p>
      <div className="button-row">{children}</div>
    </div>
  );
}

interface ChoiceProps {
  readonly name: string;
  readonly what: string;
  readonly make: Make;
  readonly needsWholeRun?: boolean;
  /** It cannot be saved while one of these is hidden. */
  readonly reveals?: readonly Hideable[];
}

function Choice({ name, what, make, needsWholeRun, reveals = [] }: ChoiceProps): ReactElement {
  const isWithheld = useView((view) => reveals.some((name) => isHidden(name, view)));
  const run = useRun((state) =>
    needsWholeRun && !state.run?.status.isOver ? undefined : state.run,
  );
  const [percent, setPercent] = useState<number>();
  const save = async (shown: ShownRun): Promise<void> => {
    setPercent(0);
    await attempt(`Could not save ${what}`, () =>
      make(shown, (fraction) => setPercent(Math.floor(100 * fraction))),
    );
    setPercent(undefined);
  };
  return (
    <button
      className="outlined"
      aria-label={`Save ${what}`}
      disabled={!run || isWithheld || percent !== undefined}
      onClick={() => run && void save(run)}
    >
      {name}
      {percent !== undefined && (percent > 0 ? ` ${percent}%` : "…")}
    </button>
  );
}
