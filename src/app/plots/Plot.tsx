import { useEffect, useRef, type ReactElement, type ReactNode } from "react";
import { Canvas } from "./canvas";
import { MARGINS, type Margins } from "./figure-style";
import "./plots.css";

interface Props {
  readonly name: string;
  /** What the plot shows, for those who cannot see it. */
  readonly description: string;
  readonly margins?: Margins;
  readonly restMilliseconds?: number;
  /** Keeps the canvas drawn, and returns how to stop. It must keep its identity between renders. */
  readonly paint: (canvas: Canvas) => () => void;
  /** Laid exactly over the area within the axes. */
  readonly children?: ReactNode;
}

export function Plot({
  name,
  description,
  margins = MARGINS,
  restMilliseconds = 0,
  paint,
  children,
}: Props): ReactElement {
  const holder = useRef<HTMLDivElement>(null);
  useEffect(() => {
    // Each canvas gets an element of its own, so a drawing still under way cannot land on its successor.
    const element = document.createElement("div");
    holder.current?.replaceChildren(element);
    const canvas = new Canvas(element, margins, restMilliseconds);
    const stop = paint(canvas);
    return () => {
      stop();
      canvas.close();
    };
  }, [paint, margins, restMilliseconds]);

  const { top, right, bottom, left } = margins;
  return (
    <div className="plot" data-plot={name}>
      <div ref={holder} className="plot-canvas" role="img" aria-label={description} />
      <div className="plot-overlay" style={{ inset: `${top}em ${right}em ${bottom}em ${left}em` }}>
        {children}
      </div>
    </div>
  );
}
