import type { ReactElement } from "react";
import { counted } from "../../../../core/wording";
import { Legend, type LegendEntry } from "../../../plots/Legend";
import { useRun, type ShownRun } from "../../../state/run/run-store";
import { shownCurve } from "../../../state/run/shown-curve";
import { comparablePinnedRun, usePinned } from "../../../state/run/pinned-run";
import { isHidden, showField, useView } from "../../../state/view/view-store";
import { Select } from "../../../ui/Select";
import { otherTimes } from "./other-times";
import { markedHeights } from "./vertical-axis";
import { drawsFirstCurve } from "./wave-figure";

/** Names the lines of the wave plot, where there is more than one or a choice of them. */
export function WaveLegend(): ReactElement | undefined {
  const run = useRun((state) => state.run);
  const { ghosts, pinned, magnify } = useView();
  const isPinnedSolved = usePinned(({ run }) => run !== undefined);
  if (!run) return undefined;
  const { companion } = shownCurve(run);
  const { curves } = run.info;
  const isPinned = isPinnedSolved ? comparablePinnedRun(run) !== undefined : pinned !== undefined;
  const others: (LegendEntry | false)[] = [
    companion !== undefined && { colour: "fourth", label: curves[companion].name },
    run.frames[0].exact !== undefined &&
      !isHidden("exact") && { colour: "contrast", label: "exact", style: "dashed" },
    ghosts && drawsFirstCurve(run) && { colour: "third", label: "if alone", style: "dotted" },
    isPinned && { colour: "faint", label: "pinned" },
    markedHeights(run).length > 0 && {
      colour: "fourth",
      label: "predicted solitons",
      style: "dotted",
    },
    ...otherTimes(run).map(({ label, colour }) => ({ label, colour })),
  ];
  const entries = others.filter((entry) => entry !== false);
  if (entries.length === 0 && magnify === 1 && curves.length === 1) return undefined;
  const label = (
    <>
      {curves.length > 1 ? <FieldChoice run={run} /> : "computed"}
      {magnify > 1 && `, magnified ${counted(magnify)}×`}
    </>
  );
  return <Legend entries={[{ colour: "accent", label }, ...entries]} />;
}

function FieldChoice({ run }: { readonly run: ShownRun }): ReactElement {
  const { curves } = run.info;
  return (
    <Select
      label="Field shown"
      title="What the plots show"
      value={shownCurve(run).key}
      options={curves.map(({ key, name }) => [key, name])}
      onChange={(key) => showField(key === curves[0].key ? undefined : key)}
    />
  );
}
