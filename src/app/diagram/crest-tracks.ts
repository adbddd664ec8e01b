import { assignCrests } from "../../core/collision/incoming";
import { offsetOn } from "../../core/space/grid";
import type { ShownRun } from "../run/run-store";

/** Lines in the (x, t) plane, with a `null` wherever one breaks off. */
export interface Tracks {
  readonly x: (number | null)[];
  readonly y: number[];
}

/** Joins each wave's places from frame to frame. A line breaks at the seam, and where a crest is lost or hands over to another. */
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

export function crestTracks(run: ShownRun): Tracks {
  const heights = run.status.incoming.map(({ height }) => height);
  return joined(run, (n) => assignCrests(heights, run.frames[n].crests).map((crest) => crest?.x));
}

/** Where each wave would be had it met no other. */
export function ghostTracks(run: ShownRun): Tracks {
  const { domain } = run.info;
  const middle = domain.left + domain.length / 2;
  return joined(run, (n) =>
    run.status.incoming.map(
      ({ at, speed }) => middle + offsetOn(domain, at + speed * run.frames[n].t - middle),
    ),
  );
}
