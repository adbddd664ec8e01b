import { conditionsNeeded } from "../../equations/end-needs";
import { type Ends } from "../../equations/ends";
import type { GeneralForm } from "../../equations/general/general-form";
import { HIGHEST_ORDER } from "../../equations/normal-form";
import { hasScalarEnds, type Problem } from "../../equations/problem";
import type { Elements } from "../banded/elements";
import { closeEnds } from "../closure";
import type { Grid } from "../grid";
import { modulusAt, sampleModulus } from "../modulus";
import type { Solution, SpaceReader } from "../space";
import { FieldLayout } from "./field-layout";

/** Just the conditions that the equation needs. Only a problem with a normal form may give more or fewer. */
export function closedEnds(problem: Problem): { ends: Ends; notes?: string[] } {
  const closure = hasScalarEnds(problem)
    ? closeEnds(problem, { most: conditionsNeeded(problem), highestOrder: HIGHEST_ORDER })
    : undefined;
  return closure
    ? { ends: closure.ends, notes: [closure.note] }
    : { ends: problem.ends ?? { left: [], right: [] } };
}

/** Every real field of an equation on the same B-splines, between fixed ends. */
export class SplineSpace implements SpaceReader {
  readonly equation: GeneralForm;
  readonly grid: Grid;
  readonly size: number;
  readonly ends: Ends;
  readonly notes?: readonly string[];
  readonly layout: FieldLayout;
  /** The space of one field. */
  private readonly single: SpaceReader;

  constructor(
    problem: Problem,
    readonly elements: Elements,
    readonly quadratureParts: number,
  ) {
    const { ends, notes } = closedEnds(problem);
    const equation = (this.equation = problem.equation);
    this.single = { ...elements.reader(undefined), ends, quadratureParts };
    this.layout = new FieldLayout(equation, elements.size);
    this.grid = this.single.grid;
    this.size = this.layout.stateSize;
    [this.ends, this.notes] = [ends, notes];
  }

  split(state: Float64Array): Solution[] {
    return this.layout.fieldsOf(state).map((own) => ({ space: this.single, state: own }));
  }

  valueAt(state: Float64Array, x: number, order: number): number {
    const [re, im] = this.split(state);
    return this.equation.isComplex
      ? modulusAt([re, im], x, order)
      : re.space.valueAt(re.state, x, order);
  }

  sample(state: Float64Array, grid: Grid, order: number, into?: Float64Array): Float64Array {
    const [re, im] = this.split(state);
    return this.equation.isComplex
      ? sampleModulus([re, im], grid, order)
      : re.space.sample(re.state, grid, order, into);
  }

  roughness(state: Float64Array): number {
    const first = this.split(state).slice(0, this.equation.isComplex ? 2 : 1);
    return Math.hypot(...first.map((part) => part.space.roughness(part.state)));
  }
}
