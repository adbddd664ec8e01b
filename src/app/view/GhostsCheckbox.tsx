import type { ReactElement } from "react";
import { Checkbox } from "../fields/Checkbox";
import { useView } from "./view-store";

export function GhostsCheckbox({ label }: { readonly label: string }): ReactElement {
  const checked = useView((state) => state.ghosts);
  return (
    <Checkbox label={label} checked={checked} onChange={(ghosts) => useView.setState({ ghosts })} />
  );
}
