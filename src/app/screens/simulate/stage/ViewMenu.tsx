import { Eye } from "lucide-react";
import { lazy, type ReactElement } from "react";
import { Menu } from "../../../ui/Menu";
import { ErrorBoundary } from "../../../ui/ErrorBoundary";

const ViewControls = lazy(async () => ({ default: (await import("./ViewControls")).ViewControls }));

export function ViewMenu(): ReactElement {
  return (
    <Menu icon={Eye} label="View">
      <ErrorBoundary what="This menu">
        <ViewControls />
      </ErrorBoundary>
    </Menu>
  );
}
