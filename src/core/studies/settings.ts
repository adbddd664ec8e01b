import * as z from "zod/mini";
import { limits } from "../limits";
import { fittable } from "../scenario/fit";
import { atMost, checked, fields, oneOf, wholeNumber } from "../scenario/schema-parts";
import { methodChoice } from "../scenario/schema";

const number = z.number("must be a number.");
const positive = number.check(z.positive("must be greater than 0."));
const yesOrNo = z._default(z.boolean("must be true or false."), false);
const whole = (least: number, most: number): z.ZodMiniNumberFormat =>
  wholeNumber(least, most, `must be a whole number from ${least} to the limit of ${most}.`);
const list = <Item extends z.ZodMiniType>(
  item: Item,
  most: number,
  what: string,
): z.ZodMiniArray<Item> =>
  z
    .array(item, `must be a list of ${what}.`)
    .check(z.minLength(1, "must not be empty."), atMost(most, what));

const measures = [
  "shift",
  "radiation",
  "speed",
  "height",
  "width",
  "bounces",
  "greatest-height",
  "heights",
  "crest",
  "error",
  "drift",
] as const;

const axis = fields(
  {
    vary: z.string('must be a parameter\'s name, or such as "waves.0.height".'),
    from: number,
    to: number,
    count: z._default(whole(2, limits.studyRuns), 9),
    log: yesOrNo,
  },
  'an object with "vary", "from" and "to"',
);

const series = fields(
  {
    name: z.string("must be text."),
    points: list(
      z.tuple([number, number], "must be a pair of numbers."),
      limits.studyRuns,
      "points",
    ),
  },
  'an object with "name" and "points"',
);

const scale = z.optional(oneOf("log-x", "log-y", "log-log"));
const grid = z.tuple([whole(4, limits.intervals), positive], "must be a pair [intervals, step].");

const shapes = {
  "side-by-side": {
    methods: z.optional(list(methodChoice, limits.compared, "methods")),
    equations: z.optional(list(z.string("must be text."), limits.compared, "equations")),
    scale,
  },
  convergence: {
    methods: z.optional(list(methodChoice, limits.compared, "methods")),
    refine: z._default(oneOf("intervals", "step", "both"), "both"),
    levels: z._default(whole(2, limits.refinements), 4),
    grids: z.optional(list(grid, limits.grids, "grids")),
    against: z._default(oneOf("exact", "finer"), "exact"),
    cost: z.optional(oneOf("work", "time")),
  },
  sweep: {
    axes: list(axis, 2, "axes"),
    measure: z._default(oneOf(...measures), "shift"),
    scale,
    measured: z.optional(list(series, limits.compared, "series")),
    others: z.optional(list(z.unknown(), limits.compared - 1, "scenarios")),
    fit: z.optional(
      z.union(
        [z.boolean(), z.array(oneOf(...fittable))],
        'must be true, false, or a list of "end", "domain" and "at".',
      ),
    ),
  },
  stability: { level: z._default(number, 0) },
  "reduced-model": {
    snapshots: z._default(whole(1, limits.snapshots), 64),
    modes: z._default(
      list(whole(1, limits.snapshots), 32, "numbers of modes"),
      [1, 2, 4, 8, 16, 32],
    ),
    derivative: z._default(whole(0, 2), 0),
  },
  inverse: {
    sensor: number,
    probe: z.optional(number),
    noise: z._default(number.check(z.gte(0, "must not be negative.")), 0),
    centred: yesOrNo,
    seed: z._default(whole(0, 2 ** 31), 1),
    fitWeight: z._default(positive, 1e-10),
    order: z.optional(whole(0, 2)),
    weight: z.optional(positive),
    data: z.optional(
      list(z.tuple([number, number, number], "must be [t, u, u_x]."), limits.points, "readings"),
    ),
  },
  "boundary-value": {
    intervals: z._default(
      list(whole(1, limits.adaptiveElements), 32, "numbers of intervals"),
      [4, 8, 16],
    ),
  },
};

export type StudyKind = keyof typeof shapes;
export type Measure = (typeof measures)[number];
export type SweepAxis = z.infer<typeof axis>;
/** What a study of one kind does with its scenario. `docs/studies.md` describes each field. */
export type SettingsOf<Kind extends StudyKind> = { kind: Kind } & z.infer<
  z.ZodMiniObject<(typeof shapes)[Kind]>
>;
export type Settings = { [Kind in StudyKind]: SettingsOf<Kind> }[StudyKind];

/** The settings as a file gives them, where those with a default may be left out. */
export type GivenSettings = {
  [Kind in StudyKind]: { kind: Kind } & z.input<z.ZodMiniObject<(typeof shapes)[Kind]>>;
}[StudyKind];

export const studyKinds = Object.keys(shapes) as StudyKind[];

const anyKind = z.object({ kind: oneOf(...studyKinds) }, 'must be an object with a "kind".');

/** Checks the shape of a study's settings, and fills in the defaults. */
export function checkSettings(data: unknown): Settings {
  const { kind } = checked(anyKind, data, ["study"]);
  return checked(fields({ kind: z.string(), ...shapes[kind] }, "an object"), data, [
    "study",
  ]) as Settings;
}
