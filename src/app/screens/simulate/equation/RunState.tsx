import { BadgeCheck, CircleAlert, CircleHelp, Square, TriangleAlert } from "lucide-react";
import type { ReactElement } from "react";
import { timeLeftText } from "../../../../core/time-left";
import type { SelfCheck } from "../../../../core/run/verdict";
import { rounded } from "../../../../core/wording";
import { IconButton } from "../../../ui/IconButton";
import { Menu, closeMenuOf } from "../../../ui/Menu";
import { HelpLink } from "../../../ui/HelpLink";
import { edit } from "../../../state/scenario/scenario-store";
import { useIsChartShown } from "../../../state/lessons/lesson-store";
import { useHidden } from "../../../state/view/view-store";
import { stopChecking, useCheck } from "../../../state/run/checking";
import { useRun } from "../../../state/run/run-store";
import { stopRun } from "../../../state/run/solving";
import "./run-state.css";

/** Only a run with no warning about its accuracy gets the green badge. */
const LOOKS = {
  sound: { icon: BadgeCheck, className: "badge" },
  doubted: { icon: TriangleAlert, className: "badge doubted" },
  unreliable: { icon: CircleAlert, className: "badge doubtful" },
  unchecked: { icon: CircleHelp, className: "badge unchecked" },
};

/** How the latest run is getting on, and once it is done, how far to trust it. */
export function RunState(): ReactElement | undefined {
  const percent = useRun(({ progress }) =>
    progress === undefined ? undefined : Math.floor(100 * progress),
  );
  const isStale = useRun(({ refusal, run }) => Boolean(refusal && run));
  const isPreview = useRun(({ run }) => run?.status.isPreview);
  const check = useCheck((state) => state.check);
  const secondsLeft = useRun((state) => state.secondsLeft);
  const checkSecondsLeft = useCheck((state) => state.secondsLeft);
  const hidesError = useHidden("error");
  const isChartShown = useIsChartShown();
  if (isStale)
    return (
      <p className="run-state stale">
        <span>
          <span className="verb">Showing the </span>last good run
        </span>
      </p>
    );
  if (percent !== undefined) {
    return (
      <p className="run-state computing">
        <progress aria-label="Computing" max={100} value={percent} />{" "}
        <span>
          <span className={secondsLeft === undefined ? undefined : "verb"}>
            {isPreview ? "Rough; refining" : "Computing"}{" "}
          </span>
          {percent}%{timeLeft(secondsLeft)}
        </span>
        <IconButton icon={Square} label="Stop computing" onClick={stopRun} />
      </p>
    );
  }
  if (!check || hidesError || isChartShown) return undefined;
  if (check === "failed") return <p className="run-state">The check could not be made</p>;
  if (check !== "checking") return <Badge check={check} />;
  return (
    <p key="checking" className="run-state computing">
      Checking{timeLeft(checkSecondsLeft) || "…"}
      <IconButton icon={Square} label="Stop checking" onClick={stopChecking} />
    </p>
  );
}

function timeLeft(seconds: number | undefined): string {
  return seconds === undefined ? "" : ` · ${timeLeftText(seconds)}`;
}

function explanation({ standing, share = 0, verdict }: SelfCheck): string {
  if (standing === "unchecked")
    return `There is no second opinion on it, because ${verdict.slice(verdict.indexOf(":") + 2)}.`;
  const found =
    standing === "unreliable"
      ? "The error passes a tenth of the largest |u|, or one of the two could not go on."
      : `That puts the error at no more than about ${rounded(share, 1)} of the largest |u|.`;
  const doubt = standing === "doubted" ? " Mind the warning about its accuracy." : "";
  return `The same problem was solved again, on a finer grid and with other steps. ${found}${doubt}`;
}

function Badge({ check }: { readonly check: SelfCheck }): ReactElement {
  const { verdict, standing, fix } = check;
  const [label] = verdict.split(":");
  const { icon, className } = LOOKS[standing];
  return (
    <Menu icon={icon} label={label} className={className}>
      <h2>This run is {label}</h2>
      <p>{explanation(check)}</p>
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
      <HelpLink topic="accuracy" label="What the badge means" />
    </Menu>
  );
}
