import type { ReactElement, ReactNode } from "react";
import { counted } from "../../core/wording";
import "./progress.css";

interface Props {
  readonly done: number;
  readonly count: number;
  /** A further sentence. */
  readonly remark?: string;
  /** A button to stop or go on. */
  readonly children: ReactNode;
}

/** How far a set of runs has got. */
export function Progress({ done, count, remark, children }: Props): ReactElement {
  return (
    <div className="progress">
      <progress aria-label="Runs computed" max={count} value={done} />
      <p role="status">
        {counted(done)} of {counted(count)} {count === 1 ? "run" : "runs"} computed. {remark}
      </p>
      {children}
    </div>
  );
}
