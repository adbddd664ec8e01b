import type { ReactElement } from "react";
import { SpaceTimePanel } from "./diagram/SpaceTimePanel";
import { EquationHeading } from "./equation/EquationHeading";
import { useLesson } from "../../state/lessons/lesson-store";
import { LessonCard } from "./LessonCard";
import { MeasurePanel } from "./panels/MeasurePanel";
import { PlayerBar } from "./player/PlayerBar";
import { Controls } from "./Controls";
import { Guide } from "./Guide";
import { KeyList } from "./KeyList";
import { Notices } from "./Notices";
import { StagePlot } from "./StagePlot";
import { Toolbar } from "./stage/Toolbar";
import { WavePlot } from "./stage/WavePlot";
import { GaugeImport } from "./tank/TankParts";
import { stageShown, useView } from "../../state/view/view-store";
import { useAfterWave } from "../../ui/use-after-wave";

export function SimulateScreen(): ReactElement {
  const isInLesson = useLesson(({ lesson }) => lesson !== undefined);
  const stage = useView(stageShown);
  const isOpen = useAfterWave();
  const isPredicting = useView(({ hiding }) => hiding === "results");
  const isPanelFirst = useView(
    ({ plots }) => plots?.includes("panel") && !plots.includes("diagram"),
  );
  const wave = (
    <section className="panel wave-panel">
      <WavePlot />
    </section>
  );
  return (
    <main
      className={isInLesson ? "simulate in-lesson" : "simulate"}
      data-stage={stage}
      data-predicting={isPredicting ? "" : undefined}
      data-opening={isOpen ? undefined : ""}
    >
      <LessonCard />
      <div className="stage">
        <EquationHeading>
          <Toolbar />
        </EquationHeading>
        <StagePlot plot={stage} />
        <PlayerBar />
      </div>
      <Guide />
      <Notices />
      {isOpen ? <Controls /> : <div className="controls" />}
      <div className={isPanelFirst ? "panels panel-first" : "panels"}>
        {isOpen && (stage === "diagram" ? wave : <SpaceTimePanel />)}
        {isOpen && (stage === "panel" ? wave : <MeasurePanel />)}
      </div>
      <KeyList />
      <GaugeImport />
    </main>
  );
}
