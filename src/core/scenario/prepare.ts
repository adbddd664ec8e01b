import { entryNamed } from "../equations/catalogue/catalogue";
import { requireConstraintsMet, requirePeriodic } from "../equations/general/constraints";
import { hasRate, type GeneralForm } from "../equations/general/general-form";
import { requireRegularMass, requireSolvable, setUp } from "../equations/general/set-up";
import { usualWallSigns } from "../equations/general/walls";
import { HIGHEST_ORDER } from "../equations/normal-form";
import type { Boundary, Domain, OpenEnds, Problem } from "../equations/problem";
import type { PlacedWave } from "../equations/waves/wave";
import { InputError, located } from "../errors";
import { saidTime } from "../formula/coordinates";
import { expandDerivatives } from "../formula/derivative";
import { nodesOf, type Tree } from "../formula/tree";
import { inNames, refusingInNames } from "../formula/variables";
import { limits } from "../limits";
import type { Gauge } from "../measure/gauge";
import { formulaIntegral, type Integral } from "../measure/integrals";
import type { Method, Settings } from "../methods/method";
import type { MethodOptions } from "../methods/options";
import { checkMethod, methodNamed } from "../methods/registry";
import { anyScheme } from "../methods/scheme/any-scheme";
import { isLoaded } from "../stand-in";
import type { Warning } from "../warning";
import { counted, listed, rounded, didYouMean } from "../wording";
import { readerOf, type FormulaReader } from "./formula-reader";
import { requireOneReading } from "./infer-variables";
import { requireSmoothInTime } from "./late-start";
import { fixedSides, openSides } from "./open-sides";
import { followsExact, readEnds } from "./read-ends";
import { readEquation } from "./read-equation";
import { readExact } from "./read-exact";
import { readGauges } from "./read-gauges";
import { readOptions } from "./read-method";
import { readScheme } from "./read-scheme";
import { readSpan, type TimeSpan } from "./read-span";
import { readStart } from "./read-start";
import type { FullScenario, Quantity } from "./schema";

const FEWEST_INTERVALS = 4;

/** A scenario with every formula read and every number checked. */
export interface Plan {
  readonly problem: Problem;
  readonly span: TimeSpan;
  readonly method: Method;
  /** The options that the scenario chooses, which are among the settings too. */
  readonly options: MethodOptions;
  readonly settings: Settings;
  readonly waves: readonly PlacedWave[];
  /** Whether the start is a periodic wave, with no solitary wave placed on it. */
  readonly hasTrain?: boolean;
  /** The integrals that the scenario asks for in place of the conserved quantities. */
  readonly integrals?: readonly Integral[];
  readonly gauges?: readonly Gauge[];
  readonly notes: readonly string[];
  /** Says how the scenario was read, if it may well be meant in another way. */
  readonly doubt?: Warning;
}

export function prepare(scenario: FullScenario): Plan {
  requireOneReading(scenario);
  const reader = readerOf(scenario);
  const equation = readEquation(scenario, reader);
  const domain = readDomain(scenario, reader);
  const span = readSpan(scenario, reader);
  const { start: startTime, duration: end } = span;
  const named = methodNamed(scenario.method.name);
  const options = readOptions(scenario.method, reader);
  requirePeriodic(equation, boundaryOf(scenario));
  requireSolvable(equation, domain, reader, fixedSides(scenario.boundary));
  const isTyped = named === anyScheme && !named.refusal(equation, boundaryOf(scenario), {});
  // The page prepares a scenario only for its problem, and may not have the code for typed schemes.
  const method = isTyped && isLoaded(readScheme) ? readScheme(options, reader, equation) : named;
  refusingInNames(reader.variables, () =>
    checkMethod(method, options, equation, boundaryOf(scenario)),
  );
  if (openSides(scenario.boundary).length === 1) checkMethod(method, options, equation, "open");
  const settings = { ...options, ...readResolution(scenario, reader, end) };

  const { variables } = reader;
  const boundary = typeof scenario.boundary === "string" ? undefined : scenario.boundary;
  const open = openSides(scenario.boundary);
  const endsFollow = boundary !== undefined && followsExact(boundary);
  const hasWalls = scenario.boundary === "walls";
  const wallSigns = hasWalls ? usualWallSigns(equation, domain) : undefined;
  const { starts, waves, ...derived } = readStart(scenario.initial, reader, equation, domain, {
    endsFollow,
    open,
    wallSigns,
  });
  const { start, symmetry, notes: endNotes, ...laid } = setUp(equation, domain, hasWalls, starts);
  const exact =
    scenario.exact === undefined ? derived.exact : readExact(scenario.exact, reader, equation);
  const { ends, form, openEnd } = boundary
    ? readEnds(boundary, reader, { equation, domain, starts, end, exact, variables })
    : { ends: undefined, form: laid.form, openEnd: undefined };
  const integrals =
    scenario.integrals &&
    Object.entries(scenario.integrals).map(([key, source]) =>
      readIntegral(key, source, reader, equation, method.isFourier && !ends),
    );
  const gauges = scenario.gauges && readGauges(scenario, reader, domain);

  const notes = [
    ...reader.notes,
    ...derived.notes,
    ...endNotes.map((note) => (hasWalls ? inNames(note, variables) : note)),
  ];
  if (exact && exact.until < end) {
    const event = !domain.isPeriodic ? "a wave reaches an end" : "the waves meet across the ends";
    notes.push(
      `The exact solution is for the whole line, so it is used only up to ${saidTime({ variables, startTime }, exact.until, 3)}, when ${event}.`,
    );
  }
  notes.push(...unusedParameters(scenario, reader));
  const doubts = [...reader.doubts].join(" ");
  // With a spread, each problem would have its own hidden class, and the engine would compile the solver again for it.
  const problem = {
    equation,
    form,
    domain,
    symmetry,
    starts,
    start,
    ends,
    open:
      open.length > 0
        ? { ...openEnds(method, options, settings, waves), only: openEnd }
        : undefined,
    end,
    exact,
    variables,
    startTime,
  };
  if (method.adaptsSteps(options)) requireSmoothInTime(problem, settings.tolerance);
  requireRegularMass(problem);
  requireConstraintsMet(problem);
  return {
    problem,
    span,
    method,
    options,
    settings: options.relaxation === undefined ? settings : { ...settings, integrals },
    waves,
    hasTrain: scenario.initial.train !== undefined && waves.length === 0,
    integrals,
    gauges,
    notes,
    doubt: doubts ? { code: "ambiguous-reading", message: doubts } : undefined,
  };
}

/** Notes on them. One that resembles a named equation's own was probably meant to set that, and so is a doubt. */
function unusedParameters({ equation, parameters }: FullScenario, reader: FormulaReader): string[] {
  const defaults = Object.entries(entryNamed(equation)?.parameters ?? {});
  const unset = defaults.flatMap(([name, { value }]) => (parameters[name] === value ? name : []));
  return reader.names.flatMap((name) => {
    if (reader.usedNames.has(name)) return [];
    const note = `No formula uses the parameter "${name}".`;
    const offer = didYouMean(
      name.replace(/^(?:var)?epsilon$/, "eps"),
      unset.filter((own) => own.length > 1 && own !== name),
    );
    if (offer) reader.doubts.add(`"${name}" has no effect.${offer}`);
    return note;
  });
}

function openEnds(
  method: Method,
  options: MethodOptions,
  { tolerance, intervals, step }: Settings,
  waves: readonly PlacedWave[],
): OpenEnds {
  return {
    waves,
    tolerance,
    intervals: method.adaptsGrid ? undefined : intervals,
    step: method.adaptsSteps(options) || !method.isFourier ? undefined : step,
    isBanded: !method.isFourier,
  };
}

export function boundaryOf({ boundary }: Pick<FullScenario, "boundary">): Boundary {
  return typeof boundary === "string" ? boundary : "fixed";
}

export function readDomain(scenario: FullScenario, reader = readerOf(scenario)): Domain {
  const [left, right] = scenario.domain.map((source, i) => reader.number(`domain.${i}`, source));
  if (!(right > left && Number.isFinite(right - left))) {
    throw new InputError("The right end of the domain must lie to the right of the left end.", {
      field: "domain",
    });
  }
  return { left, length: right - left, isPeriodic: scenario.boundary === "periodic" };
}

function readIntervals(source: Quantity, reader: FormulaReader): number {
  const given = reader.number("intervals", source);
  const whole = Math.round(given);
  if (Math.abs(whole - given) < 1e-6 && whole >= FEWEST_INTERVALS && whole <= limits.intervals)
    return whole;
  throw new InputError(
    `The number of intervals must be a whole number from ${FEWEST_INTERVALS} to the limit of ${counted(limits.intervals)}.`,
    { field: "intervals" },
  );
}

function readResolution(scenario: FullScenario, reader: FormulaReader, end: number): Settings {
  const intervals =
    scenario.intervals === undefined ? undefined : readIntervals(scenario.intervals, reader);
  const step =
    scenario.step === undefined
      ? undefined
      : reader.positive("step", scenario.step, "The time step");
  if (step !== undefined && end / step > limits.steps) {
    throw new InputError(
      `This time step takes ${rounded(end / step, 3)} steps to reach the end; the limit is ${counted(limits.steps)}.`,
      { field: "step" },
    );
  }
  const tolerance = reader.number("tolerance", scenario.tolerance);
  if (tolerance < limits.smallestTolerance || tolerance > limits.largestTolerance) {
    throw new InputError(
      `The tolerance must be within the limits of ${limits.smallestTolerance} and ${limits.largestTolerance}.`,
      { field: "tolerance" },
    );
  }
  return { intervals, step, tolerance };
}

function readIntegral(
  name: string,
  source: Quantity,
  reader: FormulaReader,
  equation: GeneralForm,
  hasFourierModes: boolean,
): Integral {
  const field = `integrals.${name}`;
  const tree = reader.formula(field, source, ["x", "t", "u", "i"]);
  const isTooHigh = (node: Tree): boolean =>
    node.kind === "u" &&
    (node.orders.t > Number(hasRate(equation, node.index ?? 0)) || node.orders.x > HIGHEST_ORDER);
  if (nodesOf(expandDerivatives(tree)).some(isTooHigh))
    throw new InputError(
      inNames(
        `An integrand may use ${listed([...new Set(equation.fields.map((own) => own.name))])} and up to ${HIGHEST_ORDER} derivatives in x, but ${equation.fields.some(({ isRate }) => isRate) ? "no more" : "none"} in t.`,
        reader.variables,
      ),
      { field },
    );
  const integral = located({ field }, () => formulaIntegral(name, tree, equation));
  if (!hasFourierModes && nodesOf(integral.density).some(({ kind }) => kind === "operator"))
    throw new InputError(
      "An integrand may use an operator only with auto or a Fourier method, and not between fixed ends.",
      { field },
    );
  return integral;
}
