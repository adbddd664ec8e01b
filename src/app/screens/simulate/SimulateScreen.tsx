import { ExternalLink, Keyboard, Minimize, PanelBottom } from "lucide-react";
import { lazy, type ReactElement } from "react";
import { SpaceTimePanel } from "./diagram/SpaceTimePanel";
import { EquationHeading } from "./equation/EquationHeading";
import { EquationSection } from "./equation/EquationSection";
import { IconButton } from "../../ui/IconButton";
import { Hints } from "./Hints";
import { useLesson } from "../../state/lessons/lesson-store";
import { LessonCard } from "./LessonCard";
import { GridSection } from "./method/GridSection";
import { MethodSection } from "./method/MethodSection";
import { OptionSection } from "./method/OptionSection";
import { MeasurePanel } from "./panels/MeasurePanel";
import { PlayerBar } from "./player/PlayerBar";
import { KeyList } from "./KeyList";
import { present, showKeys, togglePanels, usePresenter } from "../../state/view/present-store";
import { Notices } from "./Notices";
import { useScenario } from "../../state/scenario/scenario-store";
import { currentAddress } from "../../state/link/address";
import { Toolbar } from "./stage/Toolbar";
import { WavePlot } from "./stage/WavePlot";
import { StartSection } from "./start/StartSection";
import { GaugeImport, TankSection } from "./tank/TankParts";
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

function Controls(): ReactElement {
  // A newly opened scenario gets fresh controls, with no half-typed text or slider range left over.
  const opening = useScenario((state) => state.opening);
  return (
    <div className="controls">
      <Hints />
      <EquationSection />
      <StartSection key={opening} />
      <MethodSection />
      <OptionSection />
      <GridSection />
      <TankSection />
    </div>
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
