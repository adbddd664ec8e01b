import { Keyboard, Minimize, PanelRight, QrCode as QrIcon, SlidersHorizontal } from "lucide-react";
import { lazy, type ReactElement } from "react";
import { useShallow } from "zustand/react/shallow";
import type { FullScenario } from "../../core/scenario/spell-out";
import { ChosenControls } from "../screens/simulate/ChosenControls";
import { SpaceTimePanel } from "../screens/simulate/diagram/SpaceTimePanel";
import { EquationHeading } from "../screens/simulate/equation/EquationHeading";
import { KeyList } from "../screens/simulate/KeyList";
import { LessonCard } from "../screens/simulate/LessonCard";
import { Notices } from "../screens/simulate/Notices";
import { MeasurePanel } from "../screens/simulate/panels/MeasurePanel";
import { PlayerBar } from "../screens/simulate/player/PlayerBar";
import { Toolbar } from "../screens/simulate/stage/Toolbar";
import { WavePlot } from "../screens/simulate/stage/WavePlot";
import { StagePlot } from "../screens/simulate/StagePlot";
import { GaugeImport } from "../screens/simulate/tank/TankParts";
import { isIsolated } from "../state/edits/start-edits";
import { openStepOf, useLesson } from "../state/lessons/lesson-store";
import {
  hasSliders,
  presentedPlots,
  togglePanels,
  toggleSliders,
} from "../state/lessons/presented";
import { waveTheoryOf } from "../state/scenario/derived";
import { useScenario } from "../state/scenario/scenario-store";
import { present, showKeys, showQrCode, usePresenter } from "../state/view/present-store";
import { useView } from "../state/view/view-store";
import { ErrorBoundary } from "../ui/ErrorBoundary";
import { IconButton } from "../ui/IconButton";
import "./present-screen.css";

const FollowAlong = lazy(async () => ({
  default: (await import("./share/FollowAlong")).FollowAlong,
}));

/** More sliders than this would leave no room for the wave. */
const MOST_SLIDERS = 4;

/** The simulator for a projector: the lesson's card, the plots that it speaks of, and no sidebar. */
export function PresentScreen(): ReactElement {
  const { showsPanels, showsSliders, showsQrCode } = usePresenter();
  const step = useLesson(openStepOf);
  const [large, ...beside] = useView(useShallow((view) => presentedPlots(view, step, showsPanels)));
  const isAskingWhatIf = useView((view) => hasSliders(view, showsSliders));
  return (
    <main
      className={step ? "presenter in-lesson" : "presenter"}
      data-follows-step={step && !showsPanels ? "" : undefined}
      data-large={large}
      data-beside={beside.join(" ")}
    >
      <LessonCard />
      <EquationHeading>
        <Toolbar>
          <IconButton
            icon={SlidersHorizontal}
            label="What if?"
            title="What if? (W)"
            aria-pressed={isAskingWhatIf}
            onClick={toggleSliders}
          />
          <IconButton
            icon={PanelRight}
            label="Diagram and panels"
            title="Diagram and panels (D)"
            aria-pressed={beside.length > 0}
            onClick={togglePanels}
          />
          <IconButton
            icon={QrIcon}
            label="QR code"
            title="QR code (Q)"
            onClick={() => showQrCode(true)}
          />
          <IconButton icon={Keyboard} label="Keys" onClick={() => showKeys(true)} />
          <IconButton icon={Minimize} label="Stop presenting" onClick={() => present(false)} />
        </Toolbar>
      </EquationHeading>
      <div className="stage">
        <StagePlot plot={large} />
        <PlayerBar />
        {isAskingWhatIf && <WhatIf />}
      </div>
      <div className="beside">
        {beside.includes("wave") && (
          <section className="panel wave-panel">
            <WavePlot />
          </section>
        )}
        {large !== "diagram" && (
          // The ruler's key needs no wait for a diagram that is already drawn.
          <div hidden={!beside.includes("diagram")}>
            <SpaceTimePanel />
          </div>
        )}
        {beside.includes("panel") && <MeasurePanel />}
      </div>
      <Notices />
      <KeyList />
      <GaugeImport />
      <ErrorBoundary what="The QR code">{showsQrCode && <FollowAlong />}</ErrorBoundary>
    </main>
  );
}

function WhatIf(): ReactElement {
  const chosen = useView((state) => state.controls);
  const usual = useScenario(useShallow(({ scenario }) => usualSliders(scenario)));
  return <ChosenControls names={chosen?.length ? chosen : usual} />;
}

/** Where a view names none: the size of the first waves or of the start's shape, and then the parameters. */
function usualSliders(scenario: FullScenario): string[] {
  const { waves = [], formula, points, fields } = scenario.initial;
  const key = waveTheoryOf(scenario)?.kind === "kink" ? "speed" : "height";
  const names = [
    ...waves.flatMap((wave, i) => (i > 1 || isIsolated(wave) ? [] : `waves.${i}.${key}`)),
    ...((formula ?? points ?? fields) === undefined ? [] : ["initial.scale"]),
    ...Object.keys(scenario.parameters).map((name) => `parameters.${name}`),
  ];
  return names.length > 0 ? names.slice(0, MOST_SLIDERS) : ["end"];
}
