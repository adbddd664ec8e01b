import type { ReactElement } from "react";
import { Checkbox } from "../../../ui/Checkbox";
import { useView } from "../../../state/view/view-store";

export function GhostsCheckbox({ label }: { readonly label: string }): ReactElement {
  const checked = useView((state) => state.ghosts);
  return (
    <Checkbox label={label} checked={checked} onChange={(ghosts) => useView.setState({ ghosts })} />
  );
}
