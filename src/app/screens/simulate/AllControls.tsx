import type { ReactElement } from "react";
import { useScenario } from "../../state/scenario/scenario-store";
import { EquationSection } from "./equation/EquationSection";
import { Hints } from "./Hints";
import { GridSection } from "./method/GridSection";
import { MethodSection } from "./method/MethodSection";
import { OptionSection } from "./method/OptionSection";
import { StartSection } from "./start/StartSection";
import { TankSection } from "./tank/TankParts";

export function AllControls(): ReactElement {
  // A newly opened scenario gets fresh controls, with no half-typed text or slider range left over.
  const opening = useScenario((state) => state.opening);
  return (
    <>
      <Hints />
      <EquationSection />
      <StartSection key={opening} />
      <MethodSection />
      <OptionSection />
      <GridSection />
      <TankSection />
    </>
  );
}
