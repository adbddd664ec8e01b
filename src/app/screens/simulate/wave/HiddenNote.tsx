import { EyeOff } from "lucide-react";
import type { ReactElement } from "react";
import { useView } from "../../../state/view/view-store";

/** Stands in place of a plot that would give an answer away. */
export function HiddenNote(): ReactElement {
  const isPredicting = useView(({ hiding }) => hiding === "results");
  return (
    <p className="hidden-note">
      <EyeOff /> {isPredicting ? "Make your prediction first" : "Hidden, for you to find out"}
    </p>
  );
}
