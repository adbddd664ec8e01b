import type { Lesson } from "../scenario/saved/lesson";
import { boreScenario, boreSweep } from "./bores";
import { troughScenario } from "./hammack-segur";

/** The lessons on laboratory measurements. `read` gives the text of a file of the site. */
export async function laboratoryLessons(
  read: (path: string) => Promise<string>,
): Promise<Lesson[]> {
  const [trough, bores] = await Promise.all(
    ["hammack-segur", "bores"].map((name) => read(`experiments/${name}.csv`)),
  );
  return [troughLesson(trough), boreLesson(bores)];
}

function troughLesson(csv: string): Lesson {
  const view = { panel: "gauges", stage: "panel", plots: ["panel"] };
  return {
    id: "trough",
    title: "Does real water do this?",
    summary:
      "Hammack and Segur (1978) sent a trough along a tank. Two equations try to foretell their gauges, with nothing fitted.",
    steps: [
      {
        title: "The linear equation",
        predict:
          "In water 0.1 m deep, a trough 5.8 mm deep passes the first gauge, whose record drives the left end. Is it small enough for a linear equation to foretell the other gauges?",
        question: {
          choices: [
            "Yes, at every gauge",
            "No, its waves drift out of step",
            "No, it foretells no waves at all",
          ],
          answer: 1,
        },
        watch:
          "In the Gauges panel, the dots are Hammack and Segur's measurements, and the lines are computed.",
        explain:
          "No. The linear equation does spread the trough into a train of waves, but they drift out of step with the real ones. The misfit grows from 0.46 at 5 m to 1.18 at 20 m, where even a flat line would do better.",
        scenario: troughScenario(csv, { isLinear: true }),
        view,
      },
      {
        title: "With the nonlinear term",
        predict:
          "The BBM equation adds one term, by which shallower water carries waves more slowly. Its coefficient comes from $g$ and $h$, like the others. How much does it change?",
        question: {
          choices: [
            "The waves keep step with the real ones",
            "Next to nothing, since the trough is so shallow",
            "The trough becomes a soliton",
          ],
          answer: 0,
        },
        watch: "In the Gauges panel, compare the times of the troughs, and then their depths.",
        explain:
          "Now the waves keep step: the misfit is 0.22 at 5 m and 0.35 at 20 m. There the deepest trough is 4.26 mm, against a measured 4.20 mm. No soliton forms, since on water a soliton is a hump.",
        scenario: troughScenario(csv),
        view,
      },
      {
        title: "Where the model stops",
        predict:
          "So far each record was cut off about 4 s after the front could have reached its gauge. Here is the rest. Will BBM follow the short waves in the tail too? Say why, in a sentence.",
        question: {},
        watch: "Look at the right-hand part of each record in the Gauges panel.",
        explain:
          "It does not. BBM is made for waves much longer than the depth, and gives short ones the wrong speed; nor has it any friction to wear them down. Over the tail alone, the misfit at 10 m is 1.8.",
        scenario: troughScenario(csv, { isWhole: true }),
        view,
      },
    ],
  };
}

function boreLesson(csv: string): Lesson {
  return {
    id: "bores",
    title: "Bores in a flume",
    summary:
      "Favre (1935) and Treske (1994) measured the first crest of an undular bore. BBM follows them until the water breaks.",
    steps: [
      {
        title: "A step grows waves",
        predict:
          "A smooth step of 0.14 depths runs into still water 0.2 m deep, at a Froude number of 1.104. How high is its first crest after 63.5 m, in depths?",
        question: { answer: 0.26, within: 0.02 },
        watch: "Follow the front of the step.",
        explain:
          "The front steepens, and dispersion breaks it into waves. The first crest reaches 0.26 depths, nearly twice the step. For this bore Favre (1935) measured 0.27.",
        scenario: boreScenario(1.1038),
        view: { panel: "dispersion", plots: ["wave"] },
      },
      {
        title: "Stronger and stronger bores",
        predict:
          "Each point of the chart is a run like the last, and by BBM the first crest grows with the Froude number without end. Will the measured crests do so?",
        question: {
          choices: [
            "Yes, they follow the line",
            "No, they grow faster still",
            "No, they stop growing",
          ],
          answer: 2,
        },
        watch: "The dots are measurements. See where they leave the line.",
        explain:
          "At a Froude number of 1.208 BBM gives 0.54 depths, against Favre's 0.58. But past about 1.25 real bores **break**, and the highest measured crest is 0.73, while BBM goes on to 0.99 at 1.38. No equation here knows of breaking.",
        scenario: boreScenario(1.2082),
        view: { stage: "wave" },
        study: boreSweep(csv),
      },
    ],
  };
}
