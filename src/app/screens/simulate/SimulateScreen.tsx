import { ExternalLink, Keyboard, Minimize, PanelBottom } from "lucide-react";
import { lazy, type ReactElement } from "react";
import { SpaceTimePanel } from "./diagram/SpaceTimePanel";
import { EquationHeading } from "./equation/EquationHeading";
import { IconButton } from "../../ui/IconButton";
import { useLesson } from "../../state/lessons/lesson-store";
import { LessonCard } from "./LessonCard";
import { MeasurePanel } from "./panels/MeasurePanel";
import { PlayerBar } from "./player/PlayerBar";
import { Controls } from "./Controls";
import { Guide } from "./Guide";
import { KeyList } from "./KeyList";
import { present, showKeys, togglePanels, usePresenter } from "../../state/view/present-store";
import { Notices } from "./Notices";
import { currentAddress } from "../../state/link/address";
import { Toolbar } from "./stage/Toolbar";
import { WavePlot } from "./stage/WavePlot";
import { GaugeImport } from "./tank/TankParts";
import { stageShown, useView } from "../../state/view/view-store";
import { AfterWave } from "../../ui/AfterWave";
import { ErrorBoundary } from "../../ui/ErrorBoundary";
import { isEmbedded } from "../../browser/route";

const LessonStudy = lazy(async () => ({
  default: (await import("./LessonStudy")).LessonStudy,
}));

export function SimulateScreen(): ReactElement {
  const { isPresenting, showsPanels } = usePresenter();
  const hidesAnswer = useView((state) => state.hidesAnswer);
  const isInLesson = useLesson(({ lesson }) => lesson !== undefined);
  const step = useLesson(({ lesson, place }) => place && lesson?.steps[place.step]);
  const stage = useView(stageShown);
  const wave = (
    <section className="panel wave-panel">
      <WavePlot />
    </section>
  );
  return (
    <main
      className={`simulate${showsPanels ? " with-panels" : ""}${isInLesson ? " in-lesson" : ""}`}
      data-stage={stage}
    >
      <div className="stage">
        <EquationHeading>
          {isEmbedded ? (
            <OpenInWavetank />
          ) : (
            <Toolbar>{isPresenting && <PresenterButtons />}</Toolbar>
          )}
        </EquationHeading>
        {step?.study !== undefined && (stage ?? "wave") === "wave" ? (
          <ErrorBoundary key={step.title} what="This step's study" fallback={<div />}>
            <LessonStudy step={step} />
          </ErrorBoundary>
        ) : stage === "diagram" ? (
          <SpaceTimePanel />
        ) : stage === "panel" ? (
          <MeasurePanel />
        ) : (
          <WavePlot />
        )}
        <PlayerBar />
      </div>
      <LessonCard />
      {!isEmbedded && <Guide />}
      <Notices />
      {!isEmbedded && (
        <AfterWave fallback={<div className="controls" />}>
          <Controls />
        </AfterWave>
      )}
      {!isEmbedded && (
        <div className={hidesAnswer ? "panels answer-hidden" : "panels"}>
          <AfterWave>
            {stage === "diagram" ? wave : <SpaceTimePanel />}
            {stage === "panel" ? wave : <MeasurePanel />}
          </AfterWave>
        </div>
      )}
      <KeyList />
      <GaugeImport />
    </main>
  );
}

function PresenterButtons(): ReactElement {
  const showsPanels = usePresenter((state) => state.showsPanels);
  return (
    <>
      <IconButton
        icon={PanelBottom}
        label="Diagram and panels"
        aria-pressed={showsPanels}
        onClick={togglePanels}
      />
      <IconButton icon={Keyboard} label="Keys" onClick={() => showKeys(true)} />
      <IconButton icon={Minimize} label="Stop presenting" onClick={() => present(false)} />
    </>
  );
}

function OpenInWavetank(): ReactElement {
  return (
    <button className="link" onClick={() => open(currentAddress(), "_blank", "noopener")}>
      Open in Wavetank <ExternalLink />
    </button>
  );
}
