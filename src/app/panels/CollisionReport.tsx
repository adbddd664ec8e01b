import type { ReactElement } from "react";
import type { Collision } from "../../core/collision/collision";
import { rounded } from "../../core/wording";
import { Checkbox } from "../fields/Checkbox";
import { useRun } from "../run/run-store";
import { GhostsCheckbox } from "../view/GhostsCheckbox";
import { useView } from "../view/view-store";

/** The magnification that makes ripples of this share of the energy visible. */
function magnificationFor(radiation = 0): number {
  return radiation > 1e-3 ? 10 : radiation > 1e-7 ? 100 : 1000;
}

function verdictOf({
  verdict,
  radiation,
  resolvedRadiation,
}: Collision): [heading: string, reason: string] {
  if (radiation === undefined)
    return ["The waves parted.", "They are no longer solitary waves of this equation."];
  const share = rounded(radiation, 2);
  if (verdict === "elastic")
    return [
      "Elastic.",
      `Less than ${rounded(resolvedRadiation, 1)} of the momentum is left behind.`,
    ];
  if (verdict === "inelastic")
    return ["Inelastic.", `A share of ${share} of the momentum is left behind as radiation.`];
  return [
    "Too close to call.",
    `The radiation is ${share}, which the run's own error or the waves' overlap could cause. Try Auto, a smaller tolerance or more room.`,
  ];
}

const signed = (value: number): string => `${value > 0 ? "+" : ""}${value.toFixed(4)}`;

export function CollisionReport(): ReactElement {
  const isOver = useRun(({ measured }) => measured?.status.isOver);
  const collision = useRun(({ measured }) => measured?.status.collision);
  const magnify = useView((state) => state.magnify);
  if (!collision) {
    return (
      <p className="hint empty">
        {isOver
          ? "No solitary waves met and parted again in this run. Put a tall wave behind a short one, well apart, and let it run long enough."
          : "The collision is measured when the run is done."}
      </p>
    );
  }
  const [heading, reason] = verdictOf(collision);
  const hasTheory = collision.waves[0].theoreticalShift !== undefined;
  return (
    <div className="collision">
      <p>
        <strong>{heading}</strong> {reason}
      </p>
      <table>
        <thead>
          <tr>
            {[
              "Height before",
              "after",
              "Speed before",
              "after",
              "Shift",
              ...(hasTheory ? ["in theory"] : []),
            ].map((title, i) => (
              <th key={i} scope="col">
                {title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {collision.waves.map(({ before, after, shift, theoreticalShift }, i) => (
            <tr key={i}>
              <td>{before.height.toPrecision(6)}</td>
              <td>{after.height.toPrecision(6)}</td>
              <td>{before.speed.toPrecision(5)}</td>
              <td>{after.speed.toPrecision(5)}</td>
              <td>{signed(shift)}</td>
              {theoreticalShift !== undefined && <td>{signed(theoreticalShift)}</td>}
            </tr>
          ))}
        </tbody>
      </table>
      <div className="button-row">
        <GhostsCheckbox label="Show ghosts" />
        <Checkbox
          label="Magnify the tail"
          checked={magnify > 1}
          onChange={(checked) =>
            useView.setState({ magnify: checked ? magnificationFor(collision.radiation) : 1 })
          }
        />
      </div>
    </div>
  );
}
