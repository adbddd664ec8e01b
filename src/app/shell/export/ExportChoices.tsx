import { useState, type ReactElement, type ReactNode } from "react";
import { recordsCsv } from "../../../core/run/result-csv";
import { diagramFigure } from "../../screens/simulate/diagram/diagram-figure";
import { FilePicker } from "../../ui/FilePicker";
import { closeMenuOf } from "../../ui/Menu";
import { addViewAsStep } from "../../screens/lessons/capture";
import { attempt } from "../../state/view/message-store";
import { isHidden, useView, type Hideable } from "../../state/view/view-store";
import { useRun, type ShownRun } from "../../state/run/run-store";
import { currentHash, useRoute } from "../../state/link/address";
import { LinkOpener } from "../share/LinkOpener";
import { useViewport } from "../../screens/simulate/wave/viewport";
import { download } from "../../browser/download";
import { importFile } from "./file-drop";
import { plotImage } from "../../plots/plot-image";
import { savePythonScript } from "./python";
import { SaveAsHtml } from "../../ui/SaveAsHtml";
import { measurementTable, snapshotTable } from "./tables";

type Make = (run: ShownRun, report: (fraction: number) => void) => Promise<void> | void;

const picture =
  (plot: string, format: "png" | "svg"): Make =>
  async (run) => {
    const fuller = plot === "space-time" ? diagramFigure(run) : undefined;
    download(`${plot}.${format}`, await plotImage(plot, format, fuller));
  };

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
  const isAnyHidden = useView(
    ({ hide, hiding }) => hiding === "results" || (hiding === "named" && hide !== undefined),
  );
  return (
    <>
      {isAnyHidden && <p className="hint">What this view hides cannot be saved either.</p>}
      <Row caption="The wave">
        <Choice name="PNG" what="the wave as PNG" make={picture("wave", "png")} />
        <Choice name="SVG" what="the wave as SVG" make={picture("wave", "svg")} />
        <Choice name="Video" what="the video" make={video} needsWholeRun />
      </Row>
      <Row caption="The space-time diagram">
        <Choice
          name="PNG"
          what="the diagram as PNG"
          make={picture("space-time", "png")}
          reveals={["diagram"]}
        />
        <Choice
          name="SVG"
          what="the diagram as SVG"
          make={picture("space-time", "svg")}
          reveals={["diagram"]}
        />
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
