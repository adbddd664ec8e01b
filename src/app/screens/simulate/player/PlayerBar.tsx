import { Pause, Play, Repeat, SkipBack, StepBack, StepForward } from "lucide-react";
import type { ReactElement } from "react";
import { FieldMessage } from "../../../ui/FieldMessage";
import { IconButton } from "../../../ui/IconButton";
import { usePresenter } from "../../../state/view/present-store";
import { isEmbedded } from "../../../browser/route";
import { stepBy, togglePlay } from "../../../state/run/clock";
import { EndTime } from "./EndTime";
import {
  chooseSpeed,
  showStart,
  speeds,
  toggleLoop,
  usePlayer,
} from "../../../state/view/player-store";
import { Select } from "../../../ui/Select";
import { Scrubber } from "./Scrubber";
import { StartTime } from "./StartTime";
import "./player.css";

export function PlayerBar(): ReactElement {
  const isPlaying = usePlayer((state) => state.isPlaying);
  const speed = usePlayer((state) => state.speed);
  const loop = usePlayer((state) => state.loop);
  const isPresenting = usePresenter((state) => state.isPresenting);
  return (
    <div className="player">
      <IconButton
        icon={SkipBack}
        label="Back to the start"
        className="rewind"
        onClick={() => showStart(false)}
      />
      <IconButton icon={StepBack} label="Step back" className="extra" onClick={() => stepBy(-1)} />
      <IconButton
        icon={isPlaying ? Pause : Play}
        label={isPlaying ? "Pause" : "Play"}
        className="primary"
        onClick={togglePlay}
      />
      <IconButton
        icon={StepForward}
        label="Step forward"
        className="extra"
        onClick={() => stepBy(1)}
      />
      <Scrubber />
      {!isPresenting && !isEmbedded && <StartTime />}
      {!isEmbedded && <EndTime />}
      <Select
        label="Speed"
        title="Speed"
        value={speed}
        options={speeds.map((choice) => [choice, `${choice}×`])}
        onChange={chooseSpeed}
      />
      <IconButton
        icon={Repeat}
        label="Loop"
        className="extra"
        aria-pressed={loop}
        onClick={toggleLoop}
      />
      {!isPresenting && !isEmbedded && <FieldMessage fields={["start", "end"]} />}
    </div>
  );
}
