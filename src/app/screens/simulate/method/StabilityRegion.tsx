import { useMemo, type ReactElement } from "react";
import { bisect } from "../../../../core/numerics/roots";
import {
  amplificationOf,
  NEUTRAL_GROWTH,
  stableReach,
  type Amplification,
} from "../../../../core/time/stability-function";
import type { Tableau } from "../../../../core/time/tableau";
import { rounded } from "../../../../core/wording";

/** The picture is this many units wide and high, and is filled one row at a time. */
const SIDE = 240;
/** A shorter stable stretch of the imaginary axis is only growth that round-off hides. */
const SHORTEST_REACH = 0.2;

interface Region {
  /** The picture reaches this far from 0 on each side. */
  readonly half: number;
  readonly path: string;
  readonly words: string;
}

function pathOf(size: Amplification, half: number): string {
  const toPlane = (place: number): number => half * ((2 * place) / SIDE - 1);
  let path = "";
  for (let row = 0; row < SIDE; row++) {
    const isStable = (x: number): boolean =>
      size(toPlane(x), toPlane(row + 0.5)) <= 1 + NEUTRAL_GROWTH;
    let from = isStable(0) ? 0 : undefined;
    for (let x = 1; x <= SIDE + 1; x++) {
      const isInside = x <= SIDE && isStable(x);
      if (isInside && from === undefined) from = bisect(isStable, x, x - 1, 0.02);
      if (isInside || from === undefined) continue;
      const to = x > SIDE ? SIDE : bisect(isStable, x - 1, x, 0.02);
      path += `M${from.toFixed(1)} ${row}H${to.toFixed(1)}v1H${from.toFixed(1)}z`;
      from = undefined;
    }
  }
  return path;
}

function regionOf(tableau: Tableau): Region {
  const size = amplificationOf(tableau);
  const [waves, decay] = [stableReach(size, [0, 1]), stableReach(size, [-1, 0])];
  const reaches = [waves, decay].filter(Number.isFinite);
  const half = reaches.length > 0 ? 2 * Math.ceil(0.65 * Math.max(1, ...reaches)) : 8;
  const upTo = (reach: number, what: string): string =>
    reach === Infinity ? "at any step" : `up to ${what}Δt = ${rounded(reach, 3)}`;
  const ofWaves =
    waves < SHORTEST_REACH
      ? "Undamped waves grow, even in short steps"
      : `Undamped waves are stable ${upTo(waves, "ω")}`;
  return {
    half,
    path: pathOf(size, half),
    words: `${ofWaves}. Pure decay is stable ${upTo(decay, "|λ|")}.`,
  };
}

/** The values of λΔt for which a Runge-Kutta step does not amplify the solution of c′ = λc. */
export function StabilityRegion({ tableau }: { readonly tableau: Tableau }): ReactElement {
  // The scenario is read afresh at every edit, so the entries tell whether the rule has changed.
  const entries = JSON.stringify(tableau);
  const { half, path, words } = useMemo(() => regionOf(JSON.parse(entries) as Tableau), [entries]);
  const [middle, quarter] = [SIDE / 2, SIDE / 4];
  return (
    <figure className="stability-region">
      <svg viewBox={`0 0 ${SIDE} ${SIDE}`} role="img" aria-label="Stability region">
        <path className="stable" d={path} />
        <path className="axes" d={`M0 ${middle}H${SIDE}M${middle} 0V${SIDE}`} />
        {[-1, 1].map((sign) => {
          const label = `${sign < 0 ? "−" : ""}${half / 2}`;
          const [x, y] = [middle + sign * quarter, middle - sign * quarter];
          return (
            <g key={sign}>
              <path className="axes" d={`M${x} ${middle - 3}v6M${middle - 3} ${y}h6`} />
              <text x={x} y={middle + 16} textAnchor="middle">
                {label}
              </text>
              <text x={middle + 6} y={y + 4}>
                {label}i
              </text>
            </g>
          );
        })}
      </svg>
      <figcaption className="hint">The rule is stable where λΔt is shaded. {words}</figcaption>
    </figure>
  );
}
