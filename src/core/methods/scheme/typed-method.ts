import type { Ends } from "../../equations/ends";
import type { NormalForm } from "../../equations/normal-form";
import { requireScalar } from "../../equations/require-scalar";
import type { Problem } from "../../equations/problem";
import { InputError } from "../../errors";
import { cached } from "../../numerics/cached";
import { createGrid } from "../../space/grid";
import type { Space, System } from "../../space/space";
import type { Warning } from "../../warning";
import { rounded } from "../../wording";
import { FixedSteps, stepsWithin } from "../fixed-steps";
import type { Evolution, Method, Scheme, Settings } from "../method";
import type { MethodOptions } from "../options";
import { pointsPerWavelength } from "../recipe";
import { RelaxedSteps, relaxedIntegral } from "../relaxed-steps";
import { Resolution } from "../resolution";
import { ResolutionMonitor } from "../resolution-monitor";
import { longestStableStep } from "../stable-step";
import { createRule, timeOrder } from "../stepping";
import { ruleOf } from "../time-rules";
import { VariableAdams } from "../variable-adams";
import { analysisOf, type SchemeAnalysis } from "./analysis";
import { anyScheme, resolveFor, STAND_IN, steppingOf } from "./any-scheme";
import { edgesOf, givesValue } from "./edges";
import { missesStart } from "./first-step";
import { frozenStates } from "./frozen-states";
import { mapLeaves, offsetOf, rangeOf, valuesIn, type Placed } from "./grid-tree";
import { levelRule } from "./level-rule";
import type { Mesh } from "./level-solver";
import { nodalSpace } from "./nodal-space";
import { stencilSystem, type Parts } from "./stencil-system";
import type { Stencils, TypedScheme } from "./stencils";
import { persists, truncationOf, type Truncation } from "./truncation";
import { amplificationOf, worstExcess, type Stepper } from "./von-neumann";

/** A run is unstable if its steps can multiply a wave by more than e to this power. A chosen step allows the second. */
const TOTAL_GROWTH = { warned: 5, chosen: 1 };
/** A chosen step must stay stable if it is `longer`, on a start that is `taller`. Each trial has `more` steps, up to `most`. */
const MARGIN = { longer: 1.15, taller: 1.5, more: 1.25, most: 2e6 };
const ANGLES = 24;
/** An explicit scheme for a high derivative needs so many steps that it settles for a coarser grid. */
const STIFF_POINTS_PER_WAVELENGTH = 12;

const partsOf = ({ linear, nonlinear }: NormalForm): Parts => ({
  hasLinear: linear[0] !== 0,
  hasOthers: nonlinear.length > 0,
});

/**
 * Between fixed ends an implicit scheme is imposed at the middle of its newest level. The box scheme has no middle node,
 * and leans away from the end at which u is given.
 */
function centred(stencils: Stencils, ends: Ends): Stencils {
  const [least, most] = rangeOf(
    valuesIn(stencils.rows).flatMap(({ j, n }) => (n === stencils.newest ? j : [])),
  );
  const [left, right] = [givesValue(ends.left), givesValue(ends.right)];
  const middle = (left === right ? Math.trunc : left ? Math.ceil : Math.floor)((least + most) / 2);
  if (middle === 0) return stencils;
  const moved = (leaf: Placed): Placed => ({
    ...leaf,
    at: { ...offsetOf(leaf), j: offsetOf(leaf).j - middle },
  });
  return { ...stencils, rows: stencils.rows.map((row) => mapLeaves(row, moved)) };
}

/** An end value takes the place of its own field's row, so each row must stand where the field that it advances does. */
function inOrderOfFields(stencils: Stencils, { rows }: Truncation): Stencils {
  const order = rows
    .map((_, i) => i)
    .sort((a, b) => (rows[a].rate?.field ?? a) - (rows[b].rate?.field ?? b));
  return { ...stencils, rows: order.map((i) => stencils.rows[i]) };
}

export function stepperOf(
  { isInSpaceAlone }: Stencils,
  problem: Problem,
  options: MethodOptions,
  space: Space,
): Stepper | undefined {
  if (!isInSpaceAlone) return undefined;
  const stepping = steppingOf(options);
  const standIn = { ...problem, form: STAND_IN };
  return {
    levels: ruleOf(stepping.time).levels ?? 1,
    ruleOn: (system: (parts: Parts) => System, dt) =>
      createRule({ ...space, discretise: (form) => system(partsOf(form)) }, standIn, dt, stepping),
  };
}

export function typedMethod(typed: TypedScheme): Method {
  const { isInSpaceAlone } = typed.stencils;
  // A collision is carried on over other domains, with the same equation and so the same series.
  const truncations = new Map<Stencils, Truncation>();
  const truncation = (problem: Problem, own = typed.stencils): Truncation =>
    cached(truncations, own, () => truncationOf(own, problem));
  const analyse = (
    problem: Problem,
    options: MethodOptions,
    h: number,
    dt: number,
    own = typed.stencils,
  ): SchemeAnalysis =>
    analysisOf(
      truncation(problem, own),
      own,
      problem,
      { h, dt },
      {
        hName: typed.hName,
        timeOrder: own.isInSpaceAlone ? timeOrder(steppingOf(options)) : undefined,
      },
    );

  function setUp(
    problem: Problem,
    settings: Settings,
  ): { scheme: Scheme; resolution: Resolution; excess: (dt: number) => number } {
    const { end } = problem;
    const arranged = (own: Stencils): Stencils =>
      problem.ends ? centred(inOrderOfFields(own, truncation(problem, own)), problem.ends) : own;
    const [stencils, first] = [arranged(typed.stencils), typed.first && arranged(typed.first)];
    const values = valuesIn([...stencils.rows, ...(first?.rows ?? [])]);
    const [least, most] = rangeOf([0, ...values.map(({ j }) => j)]);
    const errors = truncation(problem).rows.flatMap((row) =>
      row.errors.filter((group) => !persists(group)),
    );
    const [inH, inDt] = [
      errors.filter(({ dt }) => dt <= 0).map(({ h }) => h),
      errors.filter(({ h }) => h <= 0).map(({ dt }) => dt),
    ].map((powers) => (powers.length > 0 ? Math.min(...powers) : 2));
    const stepping = steppingOf(settings);
    const rule = ruleOf(stepping.time);
    const isExplicit =
      values.every(({ j, n }) => j === 0 || n < stencils.newest) &&
      (!isInSpaceAlone || rule.stableStep !== undefined);
    const perWavelength = Math.min(
      pointsPerWavelength(inH),
      isExplicit && most - least > 2 ? STIFF_POINTS_PER_WAVELENGTH : Infinity,
    );
    // The accuracy of a step is estimated as for an implicit rule of like order; its stability is the scheme's own.
    const like = (isInSpaceAlone ? timeOrder(stepping) : inDt) < 2 ? "backward-euler" : "midpoint";
    const resolution = new Resolution(problem, { perWavelength }, { time: like }, false);
    const grid = createGrid(problem.domain, settings.intervals ?? resolution.intervals());
    if (grid.intervals < most - least + Number(!grid.isPeriodic))
      throw new InputError(
        `This scheme is ${most - least + 1} nodes wide, so it needs more than ${grid.intervals} intervals.`,
        { field: "intervals" },
      );

    const edges = edgesOf(problem, grid, { left: -least, right: most });
    const meshFor = (dt: number): Mesh => ({
      grid,
      edges,
      dt,
      hasWalls: problem.symmetry?.hasWalls ?? false,
    });
    let dt = end;
    const systems = new Map<string, System>();
    const systemOf = (parts: Parts): System =>
      cached(systems, JSON.stringify(parts), () => stencilSystem(stencils, meshFor(dt), parts));
    const space = nodalSpace(problem, grid, edges, inH, (form) => {
      if (isInSpaceAlone)
        return systemOf(form === problem.form ? partsOf(STAND_IN) : partsOf(form));
      throw new InputError(
        "This needs a method whose space and time rule are apart, such as a scheme in space alone.",
        { field: "method" },
      );
    });
    const stepper = stepperOf(stencils, problem, settings, space);
    const excessOn = (scales: readonly number[]): ((step: number) => number) => {
      const frozen = amplificationOf(stencils, stepper, problem, grid.h, ANGLES);
      return worstExcess(
        frozenStates(problem).flatMap((at) =>
          scales.map((scale) => frozen({ ...at, state: at.state.map((value) => scale * value) })),
        ),
      );
    };

    function stableCount(): number {
      // An error in h²/dt grows as the step shrinks, so such a scheme takes the longest that it can.
      const accurate = errors.some((group) => group.dt < 0) ? 10 : resolution.stepCount(space);
      const excess = excessOn([1, MARGIN.taller]);
      for (let count = accurate; count <= MARGIN.most; count = Math.ceil(MARGIN.more * count))
        if (count * Math.log1p(excess((MARGIN.longer * end) / count)) <= TOTAL_GROWTH.chosen)
          return count;
      return resolution.stepCount(space);
    }
    if (rule.kind !== "adaptive")
      dt = end / (settings.step ? stepsWithin(end, settings.step) : stableCount());
    const scheme: Scheme = {
      space,
      dt,
      levels: stepper?.levels ?? stencils.newest - stencils.oldest,
      isConditional: true,
      notes: isInSpaceAlone && rule.note ? [rule.note] : [],
      createRule: (length = dt) =>
        stepper?.ruleOn(systemOf, length) ??
        levelRule(problem, meshFor(length), space.fit(...problem.starts), stencils, first),
      ...(!stepper && {
        createBareRule: () =>
          levelRule(problem, meshFor(dt), space.fit(...problem.starts), stencils, undefined, true),
      }),
    };
    let excess: ((step: number) => number) | undefined;
    return { scheme, resolution, excess: (step) => (excess ??= excessOn([1]))(step) };
  }

  function warningsOf(
    problem: Problem,
    settings: Settings,
    { space, dt }: Scheme,
    excess?: (dt: number) => number,
  ): Warning[] {
    const warnings: Warning[] = [];
    const { h } = space.grid;
    const isJudged = (own: Stencils): boolean =>
      truncation(problem, own).rows.some((row) => !row.rate || row.errors.some(persists));
    const hasRates = problem.equation.fields.some(({ isRate }) => isRate);
    for (const own of [typed.stencils, ...(typed.first && !hasRates ? [typed.first] : [])].filter(
      isJudged,
    )) {
      const { consistent, summary } = analyse(problem, settings, h, dt, own);
      const message =
        own === typed.first
          ? summary.replace("The scheme", "The scheme for the first step")
          : summary;
      if (consistent === false) warnings.push({ code: "inconsistent-scheme", message });
    }
    if (
      typed.first &&
      hasRates &&
      missesStart(truncation(problem, typed.first), problem, { h, dt })
    )
      warnings.push({
        code: "inconsistent-scheme",
        message:
          "The scheme for the first step does not fit the start: u[j,1] must be u[j,0] + dt*u_t[j,0], but for terms in dt^2. Check its signs and factors.",
      });
    if (!excess || !((problem.end / dt) * Math.log1p(excess(dt)) > TOTAL_GROWTH.warned))
      return warnings;
    const longest = longestStableStep(excess, dt);
    const advice =
      longest > 0
        ? `Its longest stable step on this grid is about ${rounded(longest, 2)}.`
        : "No step is short enough to stop all growth, though a shorter one may slow it.";
    const message = `The scheme is unstable: a step of ${rounded(dt, 3)} multiplies some waves on the grid by about ${rounded(1 + excess(dt), 3)}. ${advice}`;
    return [...warnings, { code: "unstable-step", message }];
  }

  function evolutionOf(
    problem: Problem,
    settings: Settings,
    scheme: Scheme,
    resolution: Resolution,
  ): Evolution {
    const { space, dt, notes } = scheme;
    const stepCount = Math.round(problem.end / dt);
    const monitor = new ResolutionMonitor(space, resolution, problem, stepCount);
    if (anyScheme.adaptsSteps(settings))
      return new VariableAdams(requireScalar(problem, "The rule adams"), space, settings, monitor);
    if (settings.relaxation !== undefined)
      return new RelaxedSteps(problem, scheme, relaxedIntegral(problem, space, settings), monitor);
    return new FixedSteps(problem, space, scheme.createRule(), stepCount, monitor, notes);
  }

  return {
    ...anyScheme,
    typed,
    resolve: (chosen) => resolveFor(isInSpaceAlone, chosen),
    analyse,
    scheme: (problem, settings) =>
      anyScheme.adaptsSteps(settings) ? undefined : setUp(problem, settings).scheme,
    start(problem, settings) {
      const { scheme, resolution, excess } = setUp(problem, settings);
      const evolution = evolutionOf(problem, settings, scheme, resolution);
      let own: Warning[] | undefined;
      evolution.methodWarnings = () =>
        (own ??= warningsOf(
          problem,
          settings,
          scheme,
          anyScheme.adaptsSteps(settings) ? undefined : excess,
        ));
      return evolution;
    },
  };
}
