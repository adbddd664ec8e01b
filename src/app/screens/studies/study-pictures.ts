import { spellOut } from "../../../core/scenario/spell-out";
import { checkSettings, type StudyKind } from "../../../core/studies/settings";
import type { Subject } from "../../cards/picture-store";
import { studyAt } from "./open-study";

const ONE_WAVE = {
  version: 1,
  equation: "kdv",
  end: 6,
  initial: { waves: [{ height: 2, at: -15 }] },
};

/** For each kind, a quick study and which of its charts is shown. A name is that of an example. */
const pictured: Record<
  StudyKind,
  [study: string | { settings: object; scenario: object }, chart: number]
> = {
  "side-by-side": [
    {
      settings: { methods: ["auto", "differences-midpoint"] },
      scenario: { ...ONE_WAVE, intervals: 150, step: 0.01 },
    },
    0,
  ],
  convergence: [
    {
      settings: {
        methods: ["differences-midpoint", "quintic-collocation", "septic-collocation"],
        refine: "intervals",
      },
      scenario: { ...ONE_WAVE, end: 0.02, intervals: 150, step: 0.0002 },
    },
    0,
  ],
  sweep: ["phase-shift", 0],
  stability: [
    {
      settings: {},
      scenario: { ...ONE_WAVE, method: "quintic-collocation", intervals: 60, step: 0.1 },
    },
    1,
  ],
  "reduced-model": [
    {
      settings: { snapshots: 30, modes: [4] },
      scenario: {
        ...ONE_WAVE,
        equation: "rlw",
        domain: [-40, 50],
        end: 20,
        intervals: 120,
        step: 0.2,
      },
    },
    0,
  ],
  inverse: ["far-sensor", 1],
  "boundary-value": ["nonlinear-beam", 1],
};

export async function studySubject(kind: StudyKind): Promise<Subject> {
  const [study, chart] = pictured[kind];
  if (typeof study === "string") return { study: await studyAt(study), chart };
  const settings = checkSettings({ kind, ...study.settings });
  return { study: { scenario: spellOut(study.scenario), settings }, chart };
}
