import { Pause, Play } from "lucide-react";
import { useEffect, useState, type ReactElement } from "react";
import { timeLabel } from "../../core/formula/coordinates";
import type { Chart } from "../../core/studies/report";
import { IconButton } from "../ui/IconButton";
import { autoplays } from "../state/view/player-store";
import { ChartView } from "./ChartView";

const FRAME_MILLISECONDS = 70;

interface Props {
  readonly charts: readonly Chart[];
  /** Tells these plots from others on the screen. */
  readonly name?: string;
}

/** Charts that move share one clock. */
export function Charts({ charts, name = "chart" }: Props): ReactElement {
  const times = charts[0]?.times;
  const count = times?.length ?? 0;
  const [frame, setFrame] = useState(0);
  const [isPlaying, setPlaying] = useState(autoplays);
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
            <i translate="no">{charts[0].timeName ?? "t"}</i> ={" "}
            {timeLabel({ start: times[0] }, times[frame])}
          </p>
        </div>
      )}
      <div className="charts">
        {charts.map((chart, i) => (
          <ChartView
            key={chart.title}
            name={`${name}-${i + 1}`}
            chart={chart}
            frame={chart.times && frame}
          />
        ))}
      </div>
    </>
  );
}
