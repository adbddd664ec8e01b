// The truncation error of a scheme: what is left when a solution of the equation is put into it.
import { coefficientOf, scaled, type Expansion } from "../../equations/algebra/expansion";
import type { Problem } from "../../equations/problem";
import { InputError } from "../../errors";
import { nodesOf, type Tree } from "../../formula/tree";
import { valuesIn } from "./grid-tree";
import { Algebra, jet, jetsIn, onSolutions, zeroTest, type Jet } from "./jets";
import { groupsOf, LARGEST_GUARD, seriesOf, type Group } from "./series";
import type { Stencils } from "./stencils";

/** One row of a scheme, divided so that its time derivative stands alone. */
export interface RowError {
  /** That time derivative. A row that has none cannot be consistent. */
  readonly rate?: Jet;
  /** The terms in which h and dt do not appear. */
  readonly limit: Expansion;
  /** The terms that do not vanish on solutions, without those that are smaller than another whatever dt/h. */
  readonly errors: readonly (Group & { readonly reduced: Expansion })[];
}

export interface Truncation {
  readonly rows: readonly RowError[];
  /** Why the expansion stopped before it had found the order in h and in dt, as a clause. */
  readonly obstacle?: string;
  /** Whether it went far enough to judge consistency. */
  readonly isJudged: boolean;
  vanishes(expansion: Expansion): boolean;
}

/** Terms are looked for up to this total degree in h and dt. */
const HIGHEST_DEGREE = 12;
/** How many degrees past its first term a row is searched for a time derivative. */
const SEARCHED_DEGREES = 8;

/** Whether a term stays as h and dt shrink together, with dt anywhere from h² to h. */
export function persists({ h, dt }: Group): boolean {
  return h + (dt > 0 ? 2 : 1) * dt <= 0;
}

export function truncationOf(stencils: Stencils, problem: Problem): Truncation {
  const algebra = new Algebra();
  const isZero = zeroTest(problem);
  const rows: { rate?: Jet; limit: Expansion; errors: RowError["errors"][number][] }[] = [];
  let [isJudged, vanishes] = [false, isZero];
  try {
    const reduce = onSolutions(problem.equation, algebra);
    vanishes = (expansion) => isZero(reduce(expansion));
    const hasTinyNumbers = nodesOf(problem.equation.terms).some(
      (node) => node.kind === "number" && node.value !== 0 && Math.abs(node.value) <= LARGEST_GUARD,
    );
    const expanded = stencils.rows.map((row) =>
      normalised(row, stencils, algebra, isZero, hasTinyNumbers),
    );
    for (const { rate } of expanded) rows.push({ rate, limit: [], errors: [] });
    const found = (): Group[] => rows.flatMap(({ errors }) => errors);
    const hasBothOrders = (): boolean =>
      found().some(({ dt }) => dt <= 0) &&
      (stencils.isInSpaceAlone || found().some(({ h }) => h <= 0));
    for (
      let degree = Math.min(...expanded.map(({ low }) => low));
      degree <= HIGHEST_DEGREE;
      degree++
    ) {
      expanded.forEach(({ groupsAt }, i) => {
        for (const group of groupsAt(degree)) {
          if (group.h === 0 && group.dt === 0) rows[i].limit = group.coefficient;
          if (rows[i].errors.some(({ h, dt }) => h <= group.h && dt <= group.dt)) continue;
          const reduced = reduce(group.coefficient);
          if (!isZero(reduced)) rows[i].errors.push({ ...group, reduced });
        }
      });
      isJudged = degree >= 0;
      if (degree >= 1 && (hasBothOrders() || found().some(persists))) break;
    }
    return { rows, isJudged, vanishes };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const obstacle = /^[a-z]/.test(error.message) ? error.message : "it has too many terms";
    return { rows, isJudged, vanishes, obstacle };
  }
}

/** A row's series about the middle of its stencil, divided by the powers of h and dt and the number on its time derivative. */
function normalised(
  row: Tree,
  { isInSpaceAlone, newest }: Stencils,
  algebra: Algebra,
  isZero: (expansion: Expansion) => boolean,
  hasTinyNumbers: boolean,
): { rate?: Jet; low: number; groupsAt(degree: number): Group[] } {
  const values = valuesIn(row);
  const middle = (numbers: number[]): number =>
    numbers.length > 0 ? (Math.min(...numbers) + Math.max(...numbers)) / 2 : 0;
  const centre = {
    j: middle(values.filter(({ n }) => n === newest).map(({ j }) => j)),
    n: isInSpaceAlone ? 0 : middle(values.map(({ n }) => n)),
  };
  const series = seriesOf(row, centre, isInSpaceAlone, algebra, hasTinyNumbers);
  const isRate = ({ x, t }: Jet): boolean => x === 0 && t > 0;
  const withRate = ({ coefficient }: Group): Expansion =>
    coefficient.filter((term) => jetsIn([term]).some(isRate));
  let main: Group | undefined;
  for (let degree = series.low; !main && degree <= series.low + SEARCHED_DEGREES; degree++)
    main = groupsOf(series.at(degree))
      .sort((a, b) => Math.abs(a.h) - Math.abs(b.h) || a.dt - b.dt)
      .find((group) => !isZero(withRate(group)));
  const [rate] = main
    ? jetsIn(withRate(main))
        .filter(isRate)
        .sort((a, b) => b.t - a.t)
    : [];
  const scale = (main && coefficientOf(main.coefficient, jet(rate))) || 1;
  const { h, dt } = main ?? groupsOf(series.at(series.low))[0] ?? { h: 0, dt: 0 };
  return {
    rate,
    low: series.low - h - dt,
    groupsAt: (degree) =>
      groupsOf(series.at(degree + h + dt)).map((group) => ({
        h: group.h - h,
        dt: group.dt - dt,
        coefficient: scaled(1 / scale, group.coefficient),
      })),
  };
}
