// The controls of what a study's charts have along their axes.
import type { ReactElement } from "react";
import type { SettingsOf } from "../../../core/studies/settings";
import type { StudyOf } from "../../../core/studies/study";
import { valueOf } from "../../state/scenario/derived";
import { Labelled } from "../../ui/Labelled";
import { useDraft } from "../../ui/use-draft";
import { Choice } from "./study-fields";
import { editStudy } from "./study-store";

export function ScaleChoice({ scale }: Pick<SettingsOf<"sweep">, "scale">): ReactElement {
  return (
    <Choice
      label="Logarithmic axes"
      value={scale ?? "usual"}
      options={[
        ["usual", "Only for small quantities"],
        ["log-x", "Also across"],
        ["log-y", "Also up"],
        ["log-log", "Both, with slope guides"],
      ]}
      onChange={(chosen) => editStudy({ scale: chosen === "usual" ? undefined : chosen })}
    />
  );
}

export function CostChoice({
  cost = "work",
}: Pick<SettingsOf<"convergence">, "cost">): ReactElement {
  return (
    <Choice
      label="Measure the cost by"
      value={cost}
      options={[
        ["work", "Unknowns × steps"],
        ["time", "Repeated timings"],
      ]}
      onChange={(chosen) => editStudy({ cost: chosen === "work" ? undefined : chosen })}
    />
  );
}

/** Pairs of intervals and step, however they are bracketed or separated. While it is empty, h and the step are halved. */
export function GridList({
  scenario,
  settings: { grids = [] },
}: StudyOf<"convergence">): ReactElement {
  const draft = useDraft(grids.map((grid) => grid.join(", ")).join("; "), (text) => {
    // What is no number stays as typed, so that it can be mended.
    const values = (text.match(/[^\s,;()[\]]+/g) ?? []).map(
      (part) => valueOf(scenario, part) ?? part,
    );
    const pairs = values.flatMap((value, i) =>
      i % 2 === 0 ? [[value, values[i + 1] ?? "?"]] : [],
    );
    editStudy({ grids: pairs.length > 0 ? pairs : undefined });
  });
  return (
    <Labelled caption="Grids and steps">
      <input type="text" placeholder="such as 100, 0.4; 200, 0.1" {...draft} />
    </Labelled>
  );
}
