import { ZoomIn, ZoomOut } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import { IconButton } from "../../ui/IconButton";
import { isZoomed, useView } from "../../state/view/view-store";
import { KEY_FACTOR, resetZoom, zoomBy, type ZoomAxes } from "./zoom-axis";

interface Props {
  readonly plot: string;
  readonly axes: () => ZoomAxes | undefined;
  readonly children?: ReactNode;
}

/** These stand beside the title of the x axis, where they cover nothing. */
export function ZoomButtons({ plot, axes, children }: Props): ReactElement {
  const canReset = useView(isZoomed);
  return (
    <>
      {canReset && (
        <div className="zoom-buttons reset">
          <button className="link" title="Or double-click the plot, or press 0" onClick={resetZoom}>
            Reset zoom
          </button>
        </div>
      )}
      <div className="zoom-buttons">
        <IconButton
          icon={ZoomOut}
          label={`Zoom out of the ${plot}`}
          onClick={() => zoomBy(axes(), 1 / KEY_FACTOR)}
        />
        <IconButton
          icon={ZoomIn}
          label={`Zoom in on the ${plot}`}
          onClick={() => zoomBy(axes(), KEY_FACTOR)}
        />
        {children}
      </div>
    </>
  );
}
