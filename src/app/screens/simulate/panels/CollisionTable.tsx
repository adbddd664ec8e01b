import type { ReactElement } from "react";
import type { CollidedWave } from "../../../../core/collision/collision";
import { collisionCells, type Cell } from "../../../../core/collision/collision-cells";
import { speedUnit, withUnit, type Units } from "../../../../core/scenario/units";
import { useHidden } from "../../../state/view/view-store";
import { CellTable } from "../../../ui/CellTable";

interface Props {
  readonly waves: readonly CollidedWave[];
  readonly areKinks: boolean;
  readonly units: Units;
}

/** Before and after share an uncertainty, which stands by the second. A kink's rise is exact. */
export function CollisionTable({ waves, areKinks, units }: Props): ReactElement {
  const hasSpeeds = !useHidden("speeds");
  const hasTheory =
    !useHidden("theory") && waves.some((wave) => wave.theoreticalShift !== undefined);
  const header = [
    ...(areKinks ? [withUnit("Rise", units.u)] : [withUnit("Height before", units.u), "after"]),
    ...(hasSpeeds ? [withUnit("Speed before", speedUnit(units)), "after"] : []),
    withUnit("Shift", units.x),
    ...(hasTheory ? ["in theory"] : []),
  ];
  const rows = waves.map((wave) => {
    const cells = collisionCells(wave);
    const before = (cell?: Cell): Cell | undefined => (cell && wave.after ? [cell[0]] : cell);
    return [
      ...(areKinks
        ? [signed([wave.before.height.toFixed(4)])]
        : [before(cells.heightBefore), cells.heightAfter]),
      ...(hasSpeeds ? [before(cells.speedBefore), cells.speedAfter] : []),
      signed(cells.shift),
      ...(hasTheory ? [signed(cells.theory)] : []),
    ].map((cell) => (
      <>
        {cell?.[0] ?? (wave.uncertainty ? "–" : "…")}
        {cell?.[1] && <small> ±&nbsp;{cell[1]}</small>}
      </>
    ));
  });
  return <CellTable header={header} rows={rows} />;
}

function signed(cell?: Cell): Cell | undefined {
  return cell && Number(cell[0]) > 0 ? [`+${cell[0]}`, cell[1]] : cell;
}
