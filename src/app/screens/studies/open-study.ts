import { catalogue } from "../../../core/equations/catalogue/catalogue";
import type { GeneralForm } from "../../../core/equations/general/general-form";
import { massOrder } from "../../../core/equations/normal-form";
import { wavesOf } from "../../../core/equations/waves/waves-of";
import { InputError, unlessRefused } from "../../../core/errors";
import { decodeLink } from "../../../core/scenario/saved/link";
import { parseScenarioText } from "../../../core/scenario/saved/scenario-file";
import type { MethodSpec } from "../../../core/scenario/schema";
import { spellOut, type FullScenario } from "../../../core/scenario/spell-out";
import { theoryOf } from "../../../core/scenario/wave-specs";
import { steadyProblem } from "../../../core/studies/boundary-value/newton";
import { studyRefusal } from "../../../core/studies/refusals";
import {
  checkSettings,
  studyKinds,
  type StudyKind,
  type SweepAxis,
} from "../../../core/studies/settings";
import { studyIn, type Study } from "../../../core/studies/study";
import { sweepVariables, variablesOf, wholePowers } from "../../../core/studies/sweep/axes";
import { numericOption } from "../../../core/studies/sweep/method-options";
import { fieldSignature } from "../../../core/studies/under-equation";
import { siteFile } from "../../browser/site-file";
import { methodOf, refusalsFor } from "../../state/edits/method-edits";
import { spanOf, timeAfter } from "../../state/scenario/run-times";
import { showMessage } from "../../state/view/message-store";
import { equationOf, formOf, valueOf } from "../../state/scenario/derived";
import { useScenario } from "../../state/scenario/scenario-store";
import { domainOf, roundTo } from "../../state/edits/start-edits";
import { studyCards } from "./study-cards";

/** Fixed-step methods to open with, of different kinds and all quick. */
const FAVOURITES = [
  "quintic-collocation",
  "differences-midpoint",
  "quadratic-galerkin",
  "septic-collocation",
  "quintic-galerkin",
  "fourier-etdrk4",
  "split-step",
];

/**
 * The default measure of a sweep of one wave. The speed of a kink or an envelope is a free parameter, so its
 * width is plotted instead.
 */
const FIRST_MEASURES = { hump: "speed", kink: "width", envelope: "width", none: "heights" };

const COMPARED_FIRST = ["kdv", "rlw", "ew", "mkdv", "mrlw"];

/** The study at an address after `#studies/`: a link, a kind to start from the simulator's scenario, or an example. */
export async function studyAt(target: string): Promise<Study> {
  if (/^v\d/.test(target)) return studyIn(decodeLink(target));
  const kind = studyKinds.find((name) => name === target);
  if (!kind) return example(target);
  const { scenario } = useScenario.getState();
  const refusal = studyRefusal(scenario, kind);
  const own = refusal ? undefined : startingFrom(scenario, kind);
  if (own) return own;
  showMessage(
    refusal
      ? `${refusal} So it opens with an example.`
      : "The scenario on the Simulate screen does not suit this study, so it opens with an example.",
  );
  return example(Object.keys(studyCards[kind].examples)[0]);
}

async function example(name: string): Promise<Study> {
  if (!studyKinds.some((kind) => Object.hasOwn(studyCards[kind].examples, name)))
    throw new InputError("There is no such study or example.");
  return studyIn(parseScenarioText(await siteFile(`studies/${name}.json`)));
}

/** The scenario's own method if it has a fixed step, then others that serve the equation. */
export function fixedStepMethods(scenario: FullScenario): MethodSpec[] {
  const refusalOf = refusalsFor(scenario);
  const { method } = scenario;
  const own = methodOf(scenario)?.adaptsSteps({ time: method.time }) === false ? [method] : [];
  return [
    ...own,
    ...FAVOURITES.filter((name) => name !== method.name && !refusalOf({ name })).map((name) => ({
      name,
    })),
  ];
}

/** Named equations with the same fields and the same kind of wave, which can take the scenario's start whole. */
export function equationsLike(scenario: FullScenario): string[] {
  const shapeOf = (equation?: GeneralForm): string | undefined =>
    equation && `${wavesOf(equation)?.kind} ${fieldSignature(equation)}`;
  const own = equationOf(scenario);
  if (!own || own.fields.length === 1) return COMPARED_FIRST;
  const alike = catalogue
    .map(({ name }) => name)
    .filter(
      (name) => shapeOf(equationOf(spellOut({ version: 1, equation: name }))) === shapeOf(own),
    );
  return [...alike, ...COMPARED_FIRST];
}

/** A range around the value that a variable has now. */
export function axisFor(scenario: FullScenario, vary: string): SweepAxis {
  const usual = numericOption(vary)?.usual;
  if (usual) return { vary, ...usual, log: false };
  if (vary === "start" || vary === "end") {
    const span = spanOf(scenario);
    const [from, to] = (vary === "end" ? [0.75, 1.25] : [-0.25, 0.25]).map((share) =>
      timeAfter(span, share * (span.duration || 1), 3),
    );
    return { vary, from, to, count: 9, log: false };
  }
  const now = sweepVariables(scenario)
    .find(({ name }) => name === vary)
    ?.get(scenario);
  const middle = valueOf(scenario, now) || 1;
  const powers = wholePowers(scenario, vary, middle);
  if (powers) return powers;
  const log = ["intervals", "step", "tolerance"].includes(vary) || vary.startsWith("method.");
  const [from, to] = (log ? [0.25, 4] : [0.75, 1.25])
    .map((fraction) => Number((fraction * middle).toPrecision(3)))
    .sort((a, b) => a - b);
  return { vary, from, to, count: 9, log };
}

/** The first fifth of a run, which shows the same order of convergence as the whole. */
function firstPartOf(scenario: FullScenario): Partial<FullScenario> {
  const span = spanOf(scenario);
  return span.duration > 0 ? { end: timeAfter(span, roundTo(span.duration / 5)) } : {};
}

function startingFrom(scenario: FullScenario, kind: StudyKind): Study | undefined {
  const study = (settings: object, changes: Partial<FullScenario> = {}): Study => ({
    scenario: { ...scenario, ...changes },
    settings: checkSettings({ kind, ...settings }),
  });
  const fixed = fixedStepMethods(scenario);
  const [left, right] = domainOf(scenario);
  const form = formOf(scenario);
  switch (kind) {
    case "side-by-side":
      return study({
        methods: [...(fixed[0] === scenario.method ? [] : [scenario.method]), ...fixed].slice(0, 3),
      });
    case "convergence":
      // Only h is halved, and the reference is a finer run with the same step, so the error in time
      // cancels and the order in space shows.
      return study(
        {
          methods: fixed.length > 0 ? fixed.slice(0, 2) : undefined,
          levels: 3,
          refine: "intervals",
          against: "finer",
        },
        scenario.intervals === undefined ? firstPartOf(scenario) : {},
      );
    case "sweep":
      return study({
        axes: [axisFor(scenario, variablesOf(scenario)[0].name)],
        ...((scenario.initial.waves?.length ?? 0) > 1
          ? { measure: "shift", fit: true }
          : { measure: FIRST_MEASURES[theoryOf(scenario)?.kind ?? "none"] }),
      });
    case "stability":
      return study({}, { method: fixed[0] ?? scenario.method });
    case "reduced-model":
      // A travelling wave needs new modes for each width that it moves, so a whole collision would
      // need too many to be quick.
      return study(
        { modes: [2, 4, 8, 16, 32] },
        scenario.step === undefined ? firstPartOf(scenario) : {},
      );
    case "inverse":
      return form &&
        massOrder(form) === 4 &&
        scenario.boundary !== "periodic" &&
        scenario.exact !== undefined
        ? study({ sensor: left + 0.4 * (right - left), noise: 1e-4, centred: true, order: 2 })
        : undefined;
    case "boundary-value":
      return unlessRefused(() => steadyProblem(scenario)) && study({});
  }
}
