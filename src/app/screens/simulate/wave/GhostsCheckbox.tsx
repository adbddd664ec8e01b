import type { ReactElement } from "react";
import { Checkbox } from "../../../ui/Checkbox";
import { showGhosts, useView } from "../../../state/view/view-store";

export function GhostsCheckbox({ label }: { readonly label: string }): ReactElement {
  const checked = useView((state) => state.ghosts);
  return <Checkbox label={label} checked={checked} onChange={showGhosts} />;
}
