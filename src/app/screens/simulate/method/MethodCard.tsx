import type { ReactElement } from "react";
import type { Card } from "../../../../core/methods/method";
import type { MethodOptions } from "../../../../core/methods/options";
import { timeOrder } from "../../../../core/methods/stepping";
import { ruleOf } from "../../../../core/methods/time-rules";
import { splittings } from "../../../../core/time/splitting";
import { useHidden } from "../../../state/view/view-store";
import { InNames } from "../../../ui/InNames";
import "./method.css";

function timeOrderOf(options: MethodOptions): string {
  const { time, splitting = "none", nonlinear, solves, predictor } = options;
  if (!time) return "about 12, in steps that adapt";
  const isLagged = solves === 1 && predictor !== "extrapolated" && nonlinear?.startsWith("frozen");
  if (isLagged) return "1, as one frozen solve lags behind";
  const rule =
    ruleOf(time).title + (splitting === "none" ? "" : `; ${splittings[splitting].title}`);
  return `${ruleOf(time).kind === "adaptive" ? "up to " : ""}${timeOrder({ ...options, time })} (${rule})`;
}

export function MethodCard({
  card,
  options,
}: {
  readonly card: Card;
  readonly options: MethodOptions;
}): ReactElement {
  const hasOrders = !useHidden("theory");
  return (
    <div className="method-card hint">
      <p>{card.idea}</p>
      <dl>
        {hasOrders && (
          <>
            <dt>
              <InNames words="Order in x" />
            </dt>
            <dd>{card.spaceOrder}</dd>
            <dt>
              <InNames words="Order in t" />
            </dt>
            <dd>{timeOrderOf(options)}</dd>
          </>
        )}
        <dt>Conserves</dt>
        <dd>{card.conserves}</dd>
        <dt>From</dt>
        <dd>{card.citation}</dd>
      </dl>
    </div>
  );
}
