import type { Box } from "../formula/bounds/enclose";
import { between, singleton, type Interval } from "../formula/bounds/interval";
import { peakOf, unresolvedFeature, type Point } from "../formula/bounds/search";
import {
  firstSwitch,
  isSwitch,
  switchArguments,
  switchPrecision,
  switchesIn,
} from "../formula/bounds/switches";
import { compile } from "../formula/evaluate";
import { toText } from "../formula/plain-text";
import { smoothJumps } from "../formula/smooth-jumps";
import { namesIn, nodesOf, type Tree } from "../formula/tree";
import type { EndTable } from "./end-table";
import { sides, type EndCondition, type Side } from "./ends";
import type { GeneralForm } from "./general/general-form";
import { coefficientsIn, linearTerms } from "./general/linear-terms";
import { hasPoleAtEnd, placeInside } from "./general/singular-end";
import type { Problem } from "./problem";
import { startDetail, extentOf } from "./start-detail";

/** A forcing, a coefficient that varies, or an end value that changes. */
export interface Source {
  /** In words, for a message. */
  readonly name: string;
  readonly formula: Tree;
  readonly kind: "forcing" | "coefficient" | "end";
  /** Whether it is u itself at an end. */
  readonly isU: boolean;
  /** A rough bound on the change of u that a source of unit size can cause. */
  readonly effect: number;
  /** Where it is enclosed. */
  readonly extent: Interval;
  readonly peak: Point;
}

/** An end value that follows a table. */
export interface Wavemaker extends Omit<Source, "formula" | "extent" | "peak"> {
  readonly table: EndTable;
  readonly peak: { readonly size: number };
}

/** A term or an end value. It drives the solution only if it has a formula or a table. */
type Given = Omit<Source, "formula" | "extent" | "peak"> & { formula?: Tree; table?: EndTable };

/** A pole at a singular end is no feature to resolve, so this fraction of the domain next to it is not searched. */
const NEAR_POLE = 1 / 16;

type Setting = Pick<Problem, "equation" | "ends" | "domain">;

/** Whether a condition's value is that of an unknown, and not of a derivative or a relation. */
export function givesUnknown(
  { field = 0, order, relation }: EndCondition,
  { fields }: GeneralForm,
): boolean {
  return order === 0 && !relation && !fields[field].isRate;
}

function endValuesOf({ equation, ends, domain }: Setting): Given[] {
  return sides.flatMap((side) =>
    (ends?.[side] ?? []).map((condition) => ({
      name: `${condition.table ? "table" : "value"} at the ${side} end`,
      kind: "end" as const,
      isU: givesUnknown(condition, equation),
      effect: (domain.length / 10) ** condition.order,
      formula: condition.boundingFormula,
      table: condition.table,
    })),
  );
}

export function wavemakersOf(problem: Setting): Wavemaker[] {
  return endValuesOf(problem).flatMap(({ name, kind, isU, effect, table }) =>
    table ? { name, kind, isU, effect, table, peak: { size: table.peak } } : [],
  );
}

/** A feature of a source that is narrow enough to fall between samples. */
export interface UnresolvedFeature extends Point {
  readonly source: Source;
}

/**
 * The terms that drive the solution: the forcing, the variable coefficients and the end values. Each is enclosed by
 * interval arithmetic, so that a narrow pulse cannot pass unnoticed between samples.
 */
export class Driving {
  readonly sources: readonly Source[];
  /** The end values that are given as tables, and so have no formula to enclose. */
  readonly wavemakers: readonly Wavemaker[];
  private readonly whole: Box;
  private readonly switchArguments: readonly Tree[];
  private readonly placesOfSwitches = new Map<Source, readonly number[]>();
  private readonly smoothed = new Map<
    Source,
    { readonly spacing: number; readonly formula: Tree }
  >();

  constructor({ equation, starts, domain, ends, end }: Problem) {
    this.whole = { x: extentOf(domain), t: between(0, end) };
    const effects = equation.mass.map((row) => {
      const leading = linearTerms(row).filter(({ order }) => order === 0);
      return end / (Math.max(0, ...leading.map(({ coefficient }) => Math.abs(coefficient))) || 1);
    });
    const size = (): number =>
      Math.max(...starts.map((start) => startDetail(start, domain).size)) || 1;
    const coefficients = equation.terms.flatMap((terms, row) =>
      [equation.mass[row], terms]
        .flatMap(coefficientsIn)
        .map((formula) => [formula, effects[row]] as const),
    );
    const inside = (kind: "forcing" | "coefficient", effect: number, formula?: Tree): Given => ({
      name: kind,
      kind,
      isU: false,
      effect,
      formula,
    });
    // The two rows of a complex equation share their coefficients.
    const distinct = new Map(coefficients.map((own) => [toText(own[0]), own])).values();
    const given = [
      ...equation.forcing.map((own, row) => inside("forcing", effects[row], own?.boundingFormula)),
      ...Array.from(distinct, ([formula, effect]) =>
        inside("coefficient", effect * size(), formula),
      ),
      ...endValuesOf({ equation, domain, ends }),
    ];
    this.wavemakers = wavemakersOf({ equation, domain, ends });
    this.sources = given.flatMap(({ formula, ...source }) => {
      if (!formula) return [];
      const hasPole = (side: Side): boolean =>
        source.kind === "coefficient" && hasPoleAtEnd(formula, domain, side);
      const [low, high] = sides.map((side) =>
        placeInside(domain, side, hasPole(side) ? NEAR_POLE : 0),
      );
      const extent = between(low, high);
      return { ...source, formula, extent, peak: peakOf(formula, { ...this.whole, x: extent }) };
    });
    this.switchArguments = this.sources.flatMap(({ formula }) => switchArguments(formula, "t"));
  }

  /** The sources that are distributed in x: the forcing and the coefficients. */
  get distributed(): Source[] {
    return this.sources.filter(({ kind }) => kind !== "end");
  }

  /** The first distributed source that has a corner or a jump in x. */
  get nonSmoothSource(): Source | undefined {
    return this.distributed.find(({ formula }) =>
      nodesOf(formula).some((node) => isSwitch(node) && namesIn(node).includes("x")),
    );
  }

  /** Whether anything but steady coefficients acts on u. */
  get isDriven(): boolean {
    return (
      this.wavemakers.length > 0 ||
      this.sources.some(
        ({ kind, formula }) => kind !== "coefficient" || namesIn(formula).includes("t"),
      )
    );
  }

  notFiniteAt(t: number): Source | undefined {
    return this.sources.find(({ formula, peak }) => !Number.isFinite(compile(formula)(peak.x, t)));
  }

  /** The times at which a source has a corner or a jump. */
  switchTimes({ formula }: Source): number[] {
    return switchesIn(formula, "t", this.whole.t);
  }

  /** An interval that encloses the first corner or jump in time at or after `from`. */
  nextSwitch(from: number): Interval | undefined {
    const { t } = this.whole;
    const precision = switchPrecision(t);
    const found = firstSwitch(this.switchArguments, between(from, t.high), precision);
    return found && between(found.low - precision, found.high + precision);
  }

  /**
   * A feature of a source that exceeds `negligible` and could fall between samples that are `gap` apart in time. Jumps
   * in x are first smoothed over `spacing`.
   */
  unresolvedInTime(
    t: Interval,
    gap: number,
    spacing: number,
    negligible: (source: Source) => number,
  ): UnresolvedFeature | undefined {
    for (const source of this.sources) {
      const box = { x: source.extent, t };
      if (!namesIn(source.formula).includes("t")) continue;
      const formula =
        source.kind === "end" ? source.formula : this.smoothedFormula(source, spacing);
      const found = unresolvedFeature(formula, box, "t", () => gap, negligible(source));
      if (found) return { ...found, source };
    }
    return undefined;
  }

  /** A feature of a distributed source that exceeds `negligible` and could fall between the nodes of a grid. */
  unresolvedInSpace(
    t: Interval,
    spacingIn: (x: Interval) => number,
    negligible: (source: Source) => number,
  ): UnresolvedFeature | undefined {
    for (const source of this.distributed) {
      const box = { x: source.extent, t };
      const { formula } = source;
      const least = negligible(source);
      const found = unresolvedFeature(formula, box, "x", spacingIn, least);
      if (found) return { ...found, source };
      // Between two switches in x there may be a feature of any width.
      const places = this.placesOfSwitches.get(source) ?? switchesIn(formula, "x", box.x);
      this.placesOfSwitches.set(source, places);
      for (let i = 1; i < places.length; i++) {
        const x = between(places[i - 1], places[i]);
        const width = x.high - x.low;
        if (width > 2 * spacingIn(x) || width < 8 * switchPrecision(box.x)) continue;
        const peak = peakOf(formula, { x: singleton(x.low + width / 2), t });
        if (peak.size > least) return { ...peak, source };
      }
    }
    return undefined;
  }

  private smoothedFormula(source: Source, spacing: number): Tree {
    const last = this.smoothed.get(source);
    const formula = last?.spacing === spacing ? last.formula : smoothJumps(source.formula, spacing);
    this.smoothed.set(source, { spacing, formula });
    return formula;
  }
}
