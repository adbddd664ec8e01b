import { Download } from "lucide-react";
import { lazy, type ReactElement } from "react";
import { Menu } from "../../ui/Menu";
import { ErrorBoundary } from "../../ui/ErrorBoundary";

const ExportChoices = lazy(async () => ({
  default: (await import("./ExportChoices")).ExportChoices,
}));

export function ExportMenu(): ReactElement {
  return (
    <Menu icon={Download} label="Export">
      <ErrorBoundary what="This menu">
        <ExportChoices />
      </ErrorBoundary>
    </Menu>
  );
}
