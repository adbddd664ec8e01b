import { Pause, Play, TriangleAlert } from "lucide-react";
import { useEffect, useMemo, useState, type ReactElement } from "react";
import type { Chart } from "../../core/studies/report";
import { failuresIn } from "../../core/studies/study";
import { rounded } from "../../core/wording";
import { IconButton } from "../fields/IconButton";
import { Progress } from "../fields/Progress";
import { playsUnasked } from "../player/player-store";
import { ChartView } from "./ChartView";
import { cancelStudy, resumeStudy, useStudy } from "./study-store";
import { TableView } from "./TableView";

const FRAME_MILLISECONDS = 70;
const FAILURES_SHOWN = 5;

export function StudyResults(): ReactElement {
  const { plan, outcomes, isRunning, isHeavy, refusal } = useStudy();
  const report = useMemo(() => plan?.report(outcomes), [plan, outcomes]);
  if (!plan || !report) return <div className="study-results" />;
  const done = outcomes.filter(Boolean).length;
  const hasValues = outcomes.some((outcome) => outcome?.value);
  const charts = hasValues ? report.charts : [];
  return (
    <div className={refusal ? "study-results stale" : "study-results"}>
      <Progress
        done={done}
        count={outcomes.length}
        remark={isHeavy ? "This study is very heavy, and may take many minutes." : undefined}
      >
        {done < outcomes.length && !refusal && (
          <button className="link" onClick={isRunning ? cancelStudy : resumeStudy}>
            {isRunning ? "Cancel" : isHeavy ? "Run it" : "Continue"}
          </button>
        )}
      </Progress>
      {[...(report.doubts ?? []), ...failuresIn(plan, outcomes).slice(0, FAILURES_SHOWN)].map(
        (trouble) => (
          <p key={trouble} className="notice">
            <TriangleAlert />
            <span>{trouble}</span>
          </p>
        ),
      )}
      {report.notes.map((note) => (
        <p key={note} className="finding">
          {note}
        </p>
      ))}
      <Charts charts={charts} />
      {report.tables.map((table) => (
        <TableView key={table.title} table={table} />
      ))}
    </div>
  );
}

/** Charts that move share one clock. */
function Charts({ charts }: { readonly charts: readonly Chart[] }): ReactElement {
  const times = charts[0]?.times;
  const count = times?.length ?? 0;
  const [frame, setFrame] = useState(0);
  const [isPlaying, setPlaying] = useState(playsUnasked);
  useEffect(() => {
    if (!isPlaying || count === 0) return;
    const timer = setInterval(() => setFrame((now) => (now + 1) % count), FRAME_MILLISECONDS);
    return () => clearInterval(timer);
  }, [isPlaying, count]);
  return (
    <>
      {times && (
        <div className="film-clock">
          <IconButton
            icon={isPlaying ? Pause : Play}
            label={isPlaying ? "Pause" : "Play"}
            onClick={() => setPlaying(!isPlaying)}
          />
          <input
            type="range"
            aria-label="Time"
            max={count - 1}
            value={frame}
            onChange={({ target }) => {
              setPlaying(false);
              setFrame(target.valueAsNumber);
            }}
          />
          <p className="readout">
            <i>t</i> = {rounded(times[frame], 3)}
          </p>
        </div>
      )}
      <div className="charts">
        {charts.map((chart, i) => (
          <ChartView
            key={chart.title}
            name={`chart-${i + 1}`}
            chart={chart}
            frame={chart.times && frame}
          />
        ))}
      </div>
    </>
  );
}
