import { PenLine, Redo2, Undo2 } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import { IconButton } from "../../../ui/IconButton";
import { ContinueMenu } from "../hands-on/ContinueMenu";
import { toggleTool, useTool } from "../../../state/edits/tool-store";
import { redo, undo, useScenario } from "../../../state/scenario/scenario-store";
import { ViewMenu } from "./ViewMenu";

export function Toolbar({ children }: { readonly children?: ReactNode }): ReactElement {
  const canUndo = useScenario(({ past }) => past.length > 0);
  const canRedo = useScenario(({ future }) => future.length > 0);
  const isDrawing = useTool(({ tool }) => tool === "pen");
  return (
    <div className="toolbar">
      <div className={canUndo || canRedo ? "history" : "history unused"}>
        <IconButton icon={Undo2} label="Undo" disabled={!canUndo} onClick={undo} />
        <IconButton icon={Redo2} label="Redo" disabled={!canRedo} onClick={redo} />
      </div>
      <button
        aria-label="Draw a start"
        title="Draw a start"
        aria-pressed={isDrawing}
        onClick={() => toggleTool("pen")}
      >
        <PenLine />
        <span className="wide-only">Draw</span>
      </button>
      <ContinueMenu />
      <ViewMenu />
      {children}
    </div>
  );
}
