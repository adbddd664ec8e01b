import type { Scenario } from "../scenario/schema";

/** How well a difference from print is understood. `docs/papers.md` defines the three. */
export const causes = ["known", "probable", "unknown"] as const;
export type Cause = (typeof causes)[number];
export type CauseCounts = Readonly<Record<Cause, number>>;

/** Which of the nodes 0 … N a sum or a maximum runs over. */
export type Nodes = "all" | "trapezoid" | "interior" | "all-but-first";

/** The conventions by which a table defines its norms and integrals. They belong to the table and not to the method, so the simulator does not use them. */
export interface Conventions {
  readonly integrals?: Nodes;
  /** `integral` is the true L² norm rather than a sum over nodes. */
  readonly L2?: Nodes | "integral";
  readonly Linf?: Nodes;
  /** Errors are distances from the same scheme on this many intervals. */
  readonly referenceIntervals?: number;
  /** Before septic splines are measured, their outer coefficients are reset so that u_x = u_xx = u_xxx = 0 at the ends. */
  readonly flatEnds?: boolean;
  /** Crests are nodal maxima, unless this asks for them between the nodes. */
  readonly crestsBetweenNodes?: boolean;
}

/**
 * One time of a table: quantity → printed value, or `null` where the paper prints none. A quantity is
 * `L2`, `Linf`, `max`, `steps`, one of the scenario's integrals or its mean rate `dI/dt`, a value `u(x)`,
 * or the `crest(x)` near x or its `speed(x)`. `study-cases.ts` has those of a study.
 */
export type PrintedRow = { readonly t: number } & Readonly<Record<string, number | null>>;

export function isErrorNorm(quantity: string): quantity is "L2" | "Linf" {
  return quantity === "L2" || quantity === "Linf";
}

/** Whether a quantity is an error of any kind, such as `L2(f1)` or `nodalError(u_x)`. */
export function isError(quantity: string): boolean {
  return /^(L2|Linf|error|nodalError)\b/.test(quantity);
}

/** A case as it is stored: its scenario and reading hold only what differs from the paper's. */
interface StoredCase {
  readonly id: string;
  readonly label: string;
  readonly scenario: Partial<Scenario>;
  readonly reading?: Conventions;
  /** The run goes on to a later `end`, from its last frame times a `window`, which is a formula in x. */
  readonly sequel?: { readonly window: string; readonly end: number };
  /** The settings of a study, for a case that is not a single run. */
  readonly study?: { readonly kind: string; readonly intervals?: readonly number[] };
  /** What the rows' `t` stands for, in a problem without time. */
  readonly rowVariable?: "x" | "intervals";
  readonly printed: readonly PrintedRow[];
  /** Values from theory, which stand in for printed ones. */
  readonly theory?: Readonly<Record<string, number>>;
  /** One unit of the last printed digit, where a table truncates its values to a few digits. */
  readonly unit?: number;
  /** Keys of the paper's remarks that apply. */
  readonly remarks?: readonly string[];
  /** The quantities that differ from print, and how well that is understood. The cause is model-labelled. */
  readonly difference?: { readonly in: readonly string[]; readonly cause: Cause };
}

/** The content of `public/papers/ID.json`. */
export interface PaperFile {
  readonly scenario?: Partial<Scenario>;
  readonly reading?: Conventions;
  /** What is known of each difference from the printed values, and settings that had to be inferred. */
  readonly remarks?: Readonly<Record<string, string>>;
  readonly tables: readonly { readonly title: string; readonly cases: readonly StoredCase[] }[];
}

/** An entry of `public/papers/index.json`. */
export interface Paper {
  readonly id: string;
  /** Authors and year. */
  readonly name: string;
  readonly topic: string;
  readonly citation: string;
  readonly summary: string;
  readonly caseCount: number;
  /** The case that its card shows. */
  readonly pictured: string;
  /** How many of its cases differ from print, by cause. */
  readonly causes: CauseCounts;
}

export interface Case extends Omit<StoredCase, "scenario" | "reading" | "remarks"> {
  readonly scenario: Scenario;
  readonly reading: Conventions;
  readonly remarks: readonly string[];
}

export interface Table {
  readonly title: string;
  readonly cases: readonly Case[];
}

/** The tables, with the paper's common scenario, conventions and remarks merged into each case. */
export function tablesOf({ scenario, reading, remarks = {}, tables }: PaperFile): Table[] {
  return tables.map(({ title, cases }) => ({
    title,
    cases: cases.map((stored) => ({
      ...stored,
      scenario: { version: 1, equation: "", ...scenario, ...stored.scenario },
      reading: { ...reading, ...stored.reading },
      remarks: (stored.remarks ?? []).map((key) => remarks[key]),
    })),
  }));
}
