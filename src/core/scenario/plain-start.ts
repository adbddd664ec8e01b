import { unlessRefused } from "../errors";
import { mentionsU, nodesOf, type Tree } from "../formula/tree";
import { rounded } from "../wording";
import { prepare, readDomain } from "./prepare";
import { readEquation } from "./read-equation";
import { inOwnVariables } from "./rename-scenario";
import type { FullScenario, Start } from "./schema";

/** Whether a node divides by an unknown, or takes its logarithm, its root or a power that is not a natural number. */
function failsAtZero(node: Tree): boolean {
  if (node.kind === "call") return /^(?:log|ln|sqrt)$/.test(node.name) && mentionsU(node);
  if (node.kind !== "binary") return false;
  const { operator, left, right } = node;
  const isNatural = right.kind === "number" && Number.isInteger(right.value) && right.value >= 0;
  return operator === "/" ? mentionsU(right) : operator === "^" && mentionsU(left) && !isNatural;
}

/**
 * The scenario without its solitary waves, for an equation that has no use for them. It keeps the rest of its start
 * if that is accepted, and else gets a hump: on a level of 1 where the equation fails at 0, or of zero mean where
 * only that is accepted. Its ends become periodic only if they must.
 */
export function withPlainStart(scenario: FullScenario): FullScenario {
  const { left, length } = unlessRefused(() => readDomain(scenario)) ?? { left: 0, length: 1 };
  const [centre, width] = [Number(rounded(left + length / 2, 3)), rounded(length / 20, 1)];
  const s = `${centre === 0 ? "x" : `(x ${centre < 0 ? "+" : "-"} ${Math.abs(centre)})`}/${width}`;
  const hump = `exp(-(${s})^2)`;
  const equation = unlessRefused(() => readEquation(scenario));
  const needsLevel = nodesOf([...(equation?.mass ?? []), ...(equation?.terms ?? [])]).some(
    failsAtZero,
  );
  const shapes = [...(needsLevel ? [] : [`0.5*${hump}`]), `1 + 0.2*${hump}`, `${s}*${hump}`];
  const { formula, points, fields } = scenario.initial;
  const rest = {
    ...(formula !== undefined && { formula }),
    ...(points && { points }),
    ...(fields && { fields }),
  };
  const starts: Start[] = [
    ...(Object.keys(rest).length > 0 && !needsLevel ? [rest] : []),
    ...shapes.map((shape) => ({ formula: inOwnVariables(scenario, shape) })),
  ];
  const candidates = [scenario.boundary, "periodic" as const].flatMap((boundary) =>
    starts.map((initial) => ({ ...scenario, boundary, initial, exact: undefined })),
  );
  return candidates.find((own) => unlessRefused(() => prepare(own))) ?? candidates[0];
}
