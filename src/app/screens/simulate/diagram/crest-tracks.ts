import { assignCrests } from "../../../../core/collision/incoming";
import { foldedPlace } from "../../../../core/collision/mirror";
import type { Peak } from "../../../../core/measure/peaks";
import { wrappedPlace } from "../../../state/run/ghost-position";
import type { ShownRun } from "../../../state/run/run-store";
import { sinceStart } from "../../../state/scenario/run-times";

/** Lines in the (x, t) plane, with a `null` wherever one breaks off. */
export interface Tracks {
  readonly x: (number | null)[];
  readonly y: number[];
}

/**
 * Joins each wave's positions from frame to frame. A line breaks at the periodic boundary, and where a crest
 * is lost or jumps to another.
 */
function joined(
  { frames, status }: ShownRun,
  placesAt: (frame: number) => (number | undefined)[],
): Tracks {
  const places = frames.map((_, n) => placesAt(n));
  const fastest = Math.max(...status.incoming.map(({ speed }) => Math.abs(speed)));
  const tracks: Tracks = { x: [], y: [] };
  status.incoming.forEach((_, wave) =>
    frames.forEach(({ t }, n) => {
      const [place = NaN, before = NaN] = [places[n][wave], places[n - 1]?.[wave]];
      const isJoined = Math.abs(place - before) <= 6 * fastest * (t - frames[n - 1]?.t);
      tracks.x.push(isJoined ? place : null);
      tracks.y.push(t);
    }),
  );
  return tracks;
}

/** Each incoming wave's crest in a frame. Until a run's own tracks are known, the waves are told apart by height. */
export function crestsOfWaves(
  { frames, status }: ShownRun,
  frame: number,
): readonly (Peak | undefined)[] {
  const heights = status.incoming.map(({ height }) => height);
  return status.tracks?.[frame] ?? assignCrests(heights, frames[frame].crests);
}

export function crestTracks(run: ShownRun): Tracks {
  return joined(run, (n) => crestsOfWaves(run, n).map((crest) => crest?.x));
}

/** Where each wave would be had it met no other. A wall turns it back at once. */
export function ghostTracks(run: ShownRun): Tracks {
  const { domain } = run.info;
  const shown = run.scenario.boundary === "walls" ? foldedPlace : wrappedPlace;
  return joined(run, (n) =>
    run.status.incoming.map(({ at, speed }) =>
      shown(domain, at + speed * sinceStart(run.info, run.frames[n].t)),
    ),
  );
}
