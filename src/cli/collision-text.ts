import type { Collision, Meeting } from "../core/collision/collision";
import { collisionCells } from "../core/collision/collision-cells";
import { outcomeInWords } from "../core/collision/verdict-words";
import { timeLabel } from "../core/formula/coordinates";
import { inNames } from "../core/formula/variables";
import { withUncertainty } from "../core/known-digits";
import { speedUnit, withUnit, type Labels } from "../core/scenario/units";
import { rounded } from "../core/wording";
import { textTable } from "./text-table";

/** A captured pair goes on meeting until the run ends. */
const MOST_MEETINGS_OF_CAPTURE = 6;

export function collisionText(collision: Collision, units: Labels, start?: number): string {
  const { waves, meetings, outcome, radiation, verdict, noVerdict } = collision;
  const rows = waves.map(collisionCells).map((cells) =>
    [
      ...[cells.heightBefore, cells.heightAfter, cells.speedBefore, cells.speedAfter].map(
        (cell, n) =>
          // The uncertainty of each pair stands after the second, unless the wave was captured.
          n % 2 === 0 && cells.shift ? cell?.[0] : cell?.join(" ± "),
      ),
      cells.shift?.join(" ± "),
      cells.theory?.[0],
    ].map((text) => text ?? "-"),
  );
  const header = [
    withUnit("height before", units.u),
    "after",
    withUnit("speed before", speedUnit(units)),
    "after",
    withUnit("shift", units.x),
    "in theory",
  ];
  const left = radiation === undefined ? "" : `radiation ${rounded(radiation, 2)}; `;
  const listed = outcome === "captured" ? meetings.slice(0, MOST_MEETINGS_OF_CAPTURE) : meetings;
  const more = meetings.length - listed.length;
  return [
    `collision: ${left}${verdict ?? `no verdict. ${noVerdict?.message}`}`,
    outcomeInWords(collision),
    textTable([header, ...rows]),
    ...listed.map((meeting) =>
      inNames(meetingText(meeting, start, collision.greatestHeightUncertainty), units.variables),
    ),
    more > 0 && `and ${more} more meetings`,
    ...(collision.unmet ?? []).map(({ message }) => message),
    collision.note,
  ]
    .filter(Boolean)
    .join("\n");
}

function meetingText(
  { t, x, waves: [i, j], wall, greatestHeight }: Meeting,
  start = 0,
  uncertainty = 0,
): string {
  const who = wall ? `wave ${i + 1} meets the ${wall} wall` : `waves ${i + 1} and ${j + 1} meet`;
  const height =
    greatestHeight === undefined
      ? ""
      : `; greatest height ${withUncertainty(greatestHeight, uncertainty)}`;
  return `${who} at t = ${timeLabel({ start }, t, 3)}, x = ${rounded(Number(x.toFixed(6)), 3)}${height}`;
}
