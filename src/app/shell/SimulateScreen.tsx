import type { ReactElement } from "react";
import { EquationHeading } from "../equation/EquationHeading";
import { EquationSection } from "../equation/EquationSection";
import { GridSection } from "../method/GridSection";
import { MethodSection } from "../method/MethodSection";
import { OptionSection } from "../method/OptionSection";
import { PlayerBar } from "../player/PlayerBar";
import { MeasurePanel } from "../plots/MeasurePanel";
import { SpaceTimePanel } from "../plots/SpaceTimePanel";
import { WavePlot } from "../plots/WavePlot";
import { Notices } from "../run/Notices";
import { useScenario } from "../scenario/scenario-store";
import { StartSection } from "../start/StartSection";

export function SimulateScreen(): ReactElement {
  // A newly opened scenario gets fresh controls, with no half-typed text or slider range left over.
  const opening = useScenario((state) => state.opening);
  return (
    <main className="simulate">
      <div className="stage">
        <EquationHeading />
        <WavePlot />
        <PlayerBar />
      </div>
      <Notices />
      <div className="controls">
        <EquationSection />
        <StartSection key={opening} />
        <MethodSection />
        <OptionSection />
        <GridSection />
      </div>
      <div className="panels">
        <SpaceTimePanel />
        <MeasurePanel />
      </div>
    </main>
  );
}
