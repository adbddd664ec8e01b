import { BadgeCheck, CircleAlert, Square } from "lucide-react";
import type { ReactElement } from "react";
import type { SelfCheck } from "../../core/run/self-check";
import { rounded } from "../../core/wording";
import { IconButton } from "../fields/IconButton";
import { Menu, closeMenuOf } from "../fields/Menu";
import { edit } from "../scenario/scenario-store";
import { useView } from "../view/view-store";
import { stopChecking, useCheck } from "./check-store";
import { useRun } from "./run-store";
import { stopRun } from "./solving";
import "./run-state.css";

/** How the latest run is getting on, and once it is done, how far to trust it. */
export function RunState(): ReactElement | undefined {
  const percent = useRun(({ progress }) =>
    progress === undefined ? undefined : Math.floor(100 * progress),
  );
  const isStale = useRun(({ refusal, run }) => Boolean(refusal && run));
  const isRough = useRun(({ run }) => run?.status.isRough);
  const check = useCheck((state) => state.check);
  const isVeiled = useView((state) => state.isVeiled);
  if (isStale) return <p className="run-state stale">Showing the last good run</p>;
  if (percent !== undefined) {
    return (
      <p className="run-state computing">
        <progress aria-label="Computing" max={100} value={percent} />{" "}
        {isRough ? "Rough; refining" : "Computing"} {percent}%
        <IconButton icon={Square} label="Stop computing" onClick={stopRun} />
      </p>
    );
  }
  if (!check || isVeiled) return undefined;
  if (check === "failed") return <p className="run-state">The check could not be made</p>;
  if (check !== "checking") return <Badge check={check} />;
  return (
    <p key="checking" className="run-state computing">
      Checking…
      <IconButton icon={Square} label="Stop checking" onClick={stopChecking} />
    </p>
  );
}

function Badge({ check }: { readonly check: SelfCheck }): ReactElement {
  const { verdict, isReliable, share, fix } = check;
  return (
    <Menu
      icon={isReliable ? BadgeCheck : CircleAlert}
      label={verdict}
      className={isReliable ? "badge" : "badge doubtful"}
    >
      <h2>This run is {verdict}</h2>
      <p>
        The same problem was solved again, much more finely.{" "}
        {isReliable
          ? `The two differ by at most ${rounded(share, 1)} of the largest |u|.`
          : "The two differ by over a tenth of the largest |u|, or one of them could not go on."}
      </p>
      {fix && (
        <button
          className="outlined"
          onClick={({ currentTarget }) => {
            closeMenuOf(currentTarget);
            edit(fix.changes);
          }}
        >
          {fix.label}
        </button>
      )}
    </Menu>
  );
}
