import type { ReactElement } from "react";
import { Dialog } from "../../ui/Dialog";
import { shortcuts } from "./keys";
import { showKeys, usePresenter } from "../../state/view/present-store";
import "./present.css";

export function KeyList(): ReactElement | undefined {
  if (!usePresenter((state) => state.showsKeys)) return undefined;
  return (
    <Dialog title="Keys" onClose={() => showKeys(false)}>
      <dl className="key-list">
        {shortcuts.map(({ shown, does }) => (
          <div key={shown}>
            <dt>{shown}</dt>
            <dd>{does}</dd>
          </div>
        ))}
      </dl>
    </Dialog>
  );
}
