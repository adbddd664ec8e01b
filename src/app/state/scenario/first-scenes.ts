import { spellOut, type FullScenario } from "../../../core/scenario/spell-out";
import type { Scenario } from "../../../core/scenario/schema";

export interface FirstScene {
  readonly title: string;
  readonly about: string;
  readonly scenario: FullScenario;
  /** A sketch of it, as a path in a box of 48 by 24. */
  readonly sketch: string;
}

export const FIRST_LESSON = {
  id: "russell",
  address: "#lessons/russell/1",
  title: "Russell’s wave on the canal",
};

const scene = (fields: Omit<Scenario, "version">): FullScenario =>
  spellOut({ version: 1, ...fields });

/** A few scenes for a first visit, each of which shows something else. */
export function firstScenes(): FirstScene[] {
  return [
    {
      title: "Two solitons collide",
      about: "A tall wave overtakes a short one, and both come out unchanged.",
      scenario: scene({ equation: "kdv" }),
      sketch: "M1 21h4c6 0 6-18 9-18s3 18 9 18h1c6 0 6-7 10-7s4 7 10 7h3",
    },
    {
      title: "A hump splits up",
      about: "A heap of water sorts itself into solitons, with the tallest in front.",
      scenario: scene({
        title: "KdV · A hump splits up",
        equation: "kdv",
        domain: [-28, 52],
        end: 11,
        initial: "4/3*sech(x/3)^2",
      }),
      sketch: "M1 21c5 0 5-5 8-5s3 5 7 5c5 0 4-11 7-11s2 11 7 11c5 0 5-18 8-18s3 18 9 18",
    },
    {
      title: "Waves meet head-on",
      about: "Two water waves run into each other, and rise above their sum.",
      scenario: scene({ equation: "bbm-bbm" }),
      sketch:
        "M1 21c6 0 6-13 10-13s4 13 10 13h6c6 0 6-10 10-10s4 10 10 10M17 4h5l-2-2m2 2-2 2M32 4h-5l2-2m-2 2 2 2",
    },
    {
      title: "Kinks bounce",
      about: "Two steps in a field meet, bounce twice and escape.",
      scenario: scene({ equation: "phi4" }),
      sketch: "M1 21h5c7 0 4-17 11-17h14c7 0 4 17 11 17h5",
    },
  ];
}
