import { useEffect, useState } from "react";
import { boreScenario } from "../../../core/experiments/bores";
import credits from "../../../core/experiments/credits.json";
import { troughScenario } from "../../../core/experiments/hammack-segur";
import type { FullScenario } from "../../../core/scenario/spell-out";
import { waterScene } from "../../../core/scenario/water";
import { attempt } from "../../state/view/message-store";
import { siteFile } from "../../browser/site-file";
import type { Experiment } from "./experiments";

export interface LaboratoryExperiment extends Experiment {
  readonly scenario: FullScenario;
  readonly credit?: string;
  /** The id of the lesson on it. */
  readonly lesson?: string;
}

const FLUME: LaboratoryExperiment = {
  title: "Water in a flume",
  source: "BBM, in metres and seconds",
  about: "A hump of water passes three gauges. The coefficients come from g and the depth h.",
  scenario: waterScene(0.1),
};

const BORE: LaboratoryExperiment = {
  title: "Favre's and Treske's bores",
  source: "BBM · Favre (1935), Treske (1994)",
  about:
    "A step grows a train of waves. The lesson sets its first crest against the measured ones.",
  scenario: boreScenario(1.1038),
  credit: credits.bores,
  lesson: "bores",
};

const trough = (csv: string): LaboratoryExperiment => ({
  title: "Hammack and Segur's trough",
  source: "BBM · Hammack and Segur (1978)",
  about: "The first gauge's record drives the tank, and four more are there to compare with.",
  scenario: troughScenario(csv),
  credit: credits["hammack-segur"],
  lesson: "trough",
});

/** The experiments on real water. One of them waits for its measurements to load. */
export function useLaboratory(): readonly LaboratoryExperiment[] {
  const [shelf, setShelf] = useState([FLUME, BORE]);
  useEffect(
    () =>
      void attempt("The measurements could not be loaded", async () =>
        setShelf([FLUME, BORE, trough(await siteFile("experiments/hammack-segur.csv"))]),
      ),
    [],
  );
  return shelf;
}
