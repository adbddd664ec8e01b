import type { WaveTheory } from "../../../../core/equations/waves/wave-theory";
import { unlessRefused } from "../../../../core/errors";
import type { WaveSpec } from "../../../../core/scenario/schema";
import { offsetOn } from "../../../../core/space/grid";
import type { Batch } from "../../../../worker/messages";
import { wrappedPlace } from "../../../state/run/ghost-position";
import { sinceStart } from "../../../state/scenario/run-times";

/** A new wave must start at least this share of the domain from the others and from a wall or a fixed end. */
const CLEARANCE = 0.08;

/**
 * Where a new wave must start to be at its place at this time. There is no such place for a kink, whose order among
 * the others matters, nor if it would be outside the domain or on another wave.
 */
export function earlierPlace(
  { info }: Pick<Batch, "info">,
  theory: WaveTheory | undefined,
  wave: WaveSpec,
  time: number,
): number | undefined {
  if (!theory || theory.kind === "kink" || theory.isLocal) return undefined;
  const request = Object.fromEntries(Object.entries(wave).map(([key, one]) => [key, Number(one)]));
  const found = unlessRefused(() => theory.find(request));
  if (!found) return undefined;
  const { domain, waves } = info;
  const at = wrappedPlace(domain, request.at - found.speed * sinceStart(info, time));
  const gaps = [
    ...waves.map((other) => Math.abs(offsetOn(domain, at - other.at))),
    ...(domain.isPeriodic ? [] : [at - domain.left, domain.left + domain.length - at]),
  ];
  return gaps.every((gap) => gap > CLEARANCE * domain.length) ? at : undefined;
}
