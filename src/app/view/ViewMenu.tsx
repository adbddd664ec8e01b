import { Eye } from "lucide-react";
import type { ReactElement } from "react";
import { counted, rounded } from "../../core/wording";
import { Checkbox } from "../fields/Checkbox";
import { Labelled } from "../fields/Labelled";
import { Menu } from "../fields/Menu";
import { useRun } from "../run/run-store";
import { GhostsCheckbox } from "./GhostsCheckbox";
import { magnifications, useView } from "./view-store";

export function ViewMenu(): ReactElement {
  return (
    <Menu icon={Eye} label="View">
      <ViewControls />
    </Menu>
  );
}

function ViewControls(): ReactElement {
  const { follow, magnify, pinned } = useView();
  const run = useRun((state) => state.run);
  const waves = run?.status.incoming ?? [];
  return (
    <>
      {waves.length > 0 && (
        <Labelled caption="Move with">
          <select
            aria-label="Move with"
            value={follow ?? ""}
            onChange={({ target: { value } }) =>
              useView.setState({ follow: value === "" ? undefined : Number(value) })
            }
          >
            <option value="">Nothing: stand on the bank</option>
            {waves.map(({ height }, i) => (
              <option key={i} value={i}>
                The wave of height {rounded(height, 3)}
              </option>
            ))}
          </select>
        </Labelled>
      )}
      <Labelled caption="Magnify, to see what is left behind">
        <select
          aria-label="Magnify"
          value={magnify}
          onChange={(event) => useView.setState({ magnify: Number(event.target.value) })}
        >
          {magnifications.map((factor) => (
            <option key={factor} value={factor}>
              {factor === 1 ? "Whole waves" : `${counted(factor)} times`}
            </option>
          ))}
        </select>
      </Labelled>
      {waves.length > 0 && <GhostsCheckbox label="Ghosts: each wave as if it were alone" />}
      <Checkbox
        label="Pin this run, to compare while you edit"
        checked={pinned !== undefined}
        onChange={(checked) => useView.setState({ pinned: checked ? run?.scenario : undefined })}
      />
    </>
  );
}
