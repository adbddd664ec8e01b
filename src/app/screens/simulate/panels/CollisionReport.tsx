import { Suspense, lazy, type ReactElement } from "react";
import type { Collision, Meeting } from "../../../../core/collision/collision";
import { isUncertain } from "../../../../core/collision/collision-cells";
import { outcomeInWords, verdictInWords } from "../../../../core/collision/verdict-words";
import { timeLabel } from "../../../../core/formula/coordinates";
import { withUncertainty } from "../../../../core/known-digits";
import { listed, rounded } from "../../../../core/wording";
import { Checkbox } from "../../../ui/Checkbox";
import { seek } from "../../../state/run/clock";
import { useRun } from "../../../state/run/run-store";
import { InNames } from "../../../ui/InNames";
import { GhostsCheckbox } from "../wave/GhostsCheckbox";
import { magnifyBy, useView } from "../../../state/view/view-store";
import { CollisionTable } from "./CollisionTable";
import "./collision-report.css";

const SuggestionButton = lazy(async () => ({
  default: (await import("./SuggestionButton")).SuggestionButton,
}));

const MEETINGS_LISTED = 6;
const UNMET_LISTED = 3;

/** The magnification that makes ripples of this fraction of the energy visible. */
function magnificationFor(radiation = 0): number {
  return radiation > 1e-3 ? 10 : radiation > 1e-7 ? 100 : 1000;
}

export function CollisionReport(): ReactElement {
  const run = useRun(({ measured }) => measured);
  const magnify = useView((state) => state.magnify);
  const collisionProgress = useRun(({ collisionProgress }) =>
    collisionProgress?.scenario === run?.scenario ? collisionProgress : undefined,
  );
  if (!run?.status.isOver)
    return <p className="hint empty">The collision is measured when the run is done.</p>;
  const { noCollision, incoming } = run.status;
  const collision = collisionProgress?.collision ?? run.status.collision;
  const isBusy = collision !== undefined && !collisionProgress?.isFinal;
  const suggestion = !isBusy &&
    (!collision?.verdict || collision.unmet || isUncertain(collision)) && (
      <Suspense>
        <SuggestionButton run={run} collision={collision} />
      </Suspense>
    );
  if (!collision) {
    return (
      <div className="empty no-collision">
        <p className="hint">
          {noCollision?.message ??
            `A collision needs two solitary waves, and this run starts with ${incoming.length === 0 ? "none" : "one"}.`}
        </p>
        {suggestion}
      </div>
    );
  }
  const [heading, reason] = verdictInWords(collision);
  const { units = {} } = run.scenario;
  const areKinks = collision.bounces !== undefined;
  const { greatestHeight, greatestHeightUncertainty = 0 } = collision;
  const moreUnmet = (collision.unmet?.length ?? 0) - UNMET_LISTED;
  return (
    <div className="collision" aria-busy={isBusy}>
      <div className="verdict">
        <p>
          <strong>{heading}</strong> {outcomeInWords(collision)}{" "}
          {collision.outcome === "captured" && collision.verdict ? undefined : reason}{" "}
          {greatestHeight !== undefined &&
            collisionProgress &&
            `The greatest height is ${[withUncertainty(greatestHeight, greatestHeightUncertainty), units.u].filter(Boolean).join(" ")}.`}{" "}
          {collision.unmet
            ?.slice(0, UNMET_LISTED)
            .map(({ message }) => message)
            .join(" ")}
          {moreUnmet > 0 &&
            ` ${moreUnmet > 1 ? `${moreUnmet} more have` : "One more has"} no row either.`}
        </p>
        {suggestion}
      </div>
      <CollisionTable waves={collision.waves} areKinks={areKinks} units={units} />
      <Meetings {...collision} />
      <div className="button-row">
        <GhostsCheckbox label="Show ghosts" />
        {!areKinks && (
          <Checkbox
            label="Magnify the tail"
            checked={magnify > 1}
            onChange={(checked) => magnifyBy(checked ? magnificationFor(collision.radiation) : 1)}
          />
        )}
      </div>
      {(isBusy || collision.note) && (
        <p className="hint">{isBusy ? "Measuring more closely…" : collision.note}</p>
      )}
    </div>
  );
}

/** Each time is a button that shows its meeting. Waves are named by their heights, or where those are alike by their rows in the table. */
function Meetings({ meetings, waves }: Collision): ReactElement {
  const start = useRun(({ run }) => run?.info.start ?? 0);
  const more = meetings.length - MEETINGS_LISTED;
  const heights = waves.map(({ before }) => rounded(before.height, 3));
  const areDistinct = new Set(heights).size === heights.length;
  const leadIn = ({ waves: pair, wall }: Meeting, n: number): string => {
    const before = meetings[n - 1] as Meeting | undefined;
    const isRepeat = before && before.wall === wall && String(before.waves) === String(pair);
    const names = pair.map((i) => (areDistinct ? heights[i] : String(i + 1)));
    const noun = areDistinct ? "Height" : "Row";
    if (waves.length <= 2 && isRepeat) return meetings.length > 2 ? "·" : "and";
    if (wall) {
      const who = waves.length === 1 ? "It" : areDistinct ? `Height ${names[0]}` : "One";
      return `${before ? "· " : ""}${who} meets the ${wall} wall at`;
    }
    if (waves.length === 2) return `${before ? "· " : ""}They meet at`;
    return before ? `· ${listed(names)} at` : `${noun}s ${listed(names)} meet at`;
  };
  return (
    <div className="meetings">
      {meetings.slice(0, MEETINGS_LISTED).map((meeting, i) => (
        <span key={i}>
          {leadIn(meeting, i)}
          <button className="link" title="Show this meeting" onClick={() => seek(meeting.t)}>
            <InNames words="t" /> = {timeLabel({ start }, meeting.t, 3)}
          </button>{" "}
        </span>
      ))}
      {more > 0 && `and ${more} more`}
    </div>
  );
}
