import { Eye, PenLine, Redo2, Undo2 } from "lucide-react";
import { lazy, type ReactElement, type ReactNode } from "react";
import { IconButton } from "../../../ui/IconButton";
import { ContinueMenu } from "../hands-on/ContinueMenu";
import { toggleTool, useTool } from "../../../state/edits/tool-store";
import { redo, undo, useScenario } from "../../../state/scenario/scenario-store";
import { Menu } from "../../../ui/Menu";

const ViewControls = lazy(async () => ({ default: (await import("./ViewControls")).ViewControls }));

export function Toolbar({ children }: { readonly children?: ReactNode }): ReactElement {
  const canUndo = useScenario(({ past }) => past.length > 0);
  const canRedo = useScenario(({ future }) => future.length > 0);
  const isDrawing = useTool(({ tool }) => tool === "pen");
  return (
    <div className="toolbar">
      <div className={canUndo || canRedo ? "history" : "history unused"}>
        <IconButton icon={Undo2} label="Undo" disabled={!canUndo} onClick={undo} />
        <IconButton
          icon={Redo2}
          label="Redo"
          className={canRedo ? undefined : "extra"}
          disabled={!canRedo}
          onClick={redo}
        />
      </div>
      <IconButton
        icon={PenLine}
        label="Draw a start"
        caption="Draw"
        className="draw"
        aria-pressed={isDrawing}
        onClick={() => toggleTool("pen")}
      />
      <ContinueMenu />
      <Menu icon={Eye} label="View" className="extra">
        <ViewControls />
      </Menu>
      {children}
    </div>
  );
}
