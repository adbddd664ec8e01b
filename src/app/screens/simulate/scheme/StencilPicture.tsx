import type { ReactElement } from "react";
import { rangeOf, valuesIn } from "../../../../core/methods/scheme/grid-tree";
import type { Stencils } from "../../../../core/methods/scheme/stencils";
import { listed } from "../../../../core/wording";

/** In the picture's own units: the distance between nodes and between levels, and the room for the labels. */
const SPACING = { j: 40, n: 30 };
const MARGIN = { left: 52, right: 20, top: 12, bottom: 30 };

const indexName = (letter: string, offset: number): string =>
  offset === 0 ? letter : `${letter}${offset < 0 ? "−" : "+"}${Math.abs(offset)}`;

const between = (least: number, most: number): number[] =>
  Array.from({ length: most - least + 1 }, (_, i) => least + i);

/** The nodes and levels that a scheme reads. Those that it solves for are filled. */
export function StencilPicture({ stencils }: { readonly stencils: Stencils }): ReactElement {
  const { oldest, newest, isInSpaceAlone } = stencils;
  const values = valuesIn(stencils.rows);
  const [least, most] = rangeOf([-1, 1, ...values.map(({ j }) => j)]);
  const [nodes, levels] = [between(least, most), between(oldest, newest)];
  const usedAt = (level: number): number[] =>
    nodes.filter((node) => values.some(({ j, n }) => j === node && n === level));
  const levelName = (n: number): string =>
    isInSpaceAlone ? ["value", "rate"][n] : indexName("n", n);
  const x = (j: number): number => MARGIN.left + SPACING.j * (j - least);
  const y = (n: number): number => MARGIN.top + SPACING.n * (newest - n);
  const [width, height] = [x(most) + MARGIN.right, y(oldest) + MARGIN.bottom];
  const description = levels
    .toReversed()
    .filter((n) => usedAt(n).length > 0)
    .map((n) => `${listed(usedAt(n).map((j) => indexName("j", j)))} at ${levelName(n)}`);
  return (
    <svg
      className="stencil"
      role="img"
      aria-label={`Stencil: ${description.join("; ")}`}
      viewBox={`0 0 ${width} ${height}`}
      width={width}
    >
      {nodes.map((j) => (
        <g key={j}>
          <line x1={x(j)} x2={x(j)} y1={y(newest)} y2={y(oldest)} />
          <text x={x(j)} y={height - 6} textAnchor="middle">
            {indexName("j", j)}
          </text>
        </g>
      ))}
      {levels.map((n) => (
        <g key={n}>
          <line x1={x(least)} x2={x(most)} y1={y(n)} y2={y(n)} />
          <text x={MARGIN.left - 14} y={y(n) + 4} textAnchor="end">
            {levelName(n)}
          </text>
          {usedAt(n).map((j) => (
            <circle
              key={j}
              className={n === newest ? "solved" : undefined}
              cx={x(j)}
              cy={y(n)}
              r={6}
            />
          ))}
        </g>
      ))}
    </svg>
  );
}
