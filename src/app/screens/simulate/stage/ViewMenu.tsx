import { Eye } from "lucide-react";
import { lazy, type ReactElement } from "react";
import { Menu } from "../../../ui/Menu";
import { Guard } from "../../../ui/ErrorBoundary";

const ViewControls = lazy(async () => ({ default: (await import("./ViewControls")).ViewControls }));

export function ViewMenu(): ReactElement {
  return (
    <Menu icon={Eye} label="View">
      <Guard what="This menu">
        <ViewControls />
      </Guard>
    </Menu>
  );
}
