import * as z from "zod/mini";

/** A setting that this version cannot read is dropped, so that the rest still opens. */
export function lenient<Type extends z.ZodMiniType>(
  type: Type,
): z.ZodMiniCatch<z.ZodMiniOptional<Type>> {
  return z.catch(z.optional(type), undefined);
}

const pair = z.tuple([z.number(), z.number()]);
const range = lenient(pair.check(z.refine(([low, high]) => high > low && high - low < Infinity)));

export const viewSchema = z.object({
  /** The time at which the picture stands still. Without it the run plays from the start. */
  time: lenient(z.number()),
  panel: lenient(z.string()),
  speed: lenient(z.number().check(z.positive())),
  loop: lenient(z.boolean()),
  /** The wave that the picture moves with, counted from 0 for the tallest. */
  follow: lenient(z.int().check(z.gte(0))),
  /** What is drawn, where there is a choice: a field such as "v" or "u_t", "|u|", "Re u", "Im u" or "energy". */
  field: lenient(z.string()),
  magnify: lenient(z.number().check(z.gte(1))),
  ghosts: lenient(z.boolean()),
  /** The part of each axis in view. `moving` is x as measured from the followed wave. */
  zoom: lenient(z.partial(z.object({ x: range, t: range, u: range, moving: range }))),
  /** Its two ends on the diagram, each as x and t. */
  ruler: lenient(z.tuple([pair, pair])),
  /** What is enlarged: the wave, the diagram or the panel. */
  stage: lenient(z.string()),
  /** What a student must find out: "speeds", "theory", "exact" or a panel's name. */
  hide: lenient(z.array(z.string())),
  /** The sliders that an embed or the presenter shows, named as a sweep's `vary` names them. */
  controls: lenient(z.array(z.string())),
  /** The plots that an embed shows: "wave", "diagram" or "panel". */
  plots: lenient(z.array(z.string())),
  /** Times at which the wave is drawn as well. */
  times: lenient(z.array(z.number())),
  /** The point from which the 3-D view is seen. */
  eye: lenient(z.tuple([z.number(), z.number(), z.number()])),
  /** A second scenario, drawn faintly for comparison. It is checked when it is run. */
  pinned: z.optional(z.unknown()),
});

/** How a run is being looked at. */
export type View = Partial<z.infer<typeof viewSchema>>;
