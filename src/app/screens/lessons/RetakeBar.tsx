import { Pencil } from "lucide-react";
import type { ReactElement } from "react";
import { useRoute } from "../../state/link/address";
import { Notice } from "../../ui/Notice";
import { endRetake, keepRetake } from "./capture";
import "./retake-bar.css";

/** Leads back to the editor from the run or the study of one of its steps. */
export function RetakeBar({ step }: { readonly step: number }): ReactElement {
  const route = useRoute((state) => state.route);
  const isStudy = route.screen === "studies" && route.target !== undefined;
  const what = isStudy ? "study" : route.screen === "simulate" ? "view" : undefined;
  return (
    <div className="retake-bar">
      <Notice
        icon={Pencil}
        look="done"
        text={what ? `Changing step ${step + 1}` : `Choose what step ${step + 1} shows.`}
      >
        {what && (
          <button className="primary" onClick={() => keepRetake(step)}>
            Keep this {what}
          </button>
        )}
        <button onClick={endRetake}>Cancel</button>
      </Notice>
    </div>
  );
}
