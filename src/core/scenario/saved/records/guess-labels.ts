// The first guess at each gauge's name, place and unit.
import { numberIn, type Line } from "../table-cells";
import { holdsClockTimes } from "./clock-time";
import type { Role } from "./guess-roles";
import {
  countsGauges,
  isPlaceHeading,
  loneUnit,
  placeIn,
  readHeading,
  type Heading,
  type Length,
} from "./headings";
import type { Sheet } from "./sheet";

/** "Gauge 3 cm" is gauge 3, in centimetres, if no gauge has a higher number than this. */
const MOST_NUMBERED = 16;

interface Label {
  readonly name: string;
  readonly place?: Length;
  /** Whether the file says that the place is one. */
  readonly isStated?: boolean;
  /** Of its readings, where only the number of a gauge comes before it. */
  readonly unit?: string;
}

/** The labels of gauges that each have a column, or that each have rows, of which `row` is the first. */
export function guessLabels(
  { columns, subheadings }: Sheet,
  roles: readonly Role[],
  gauges: readonly { column: number; row?: Line }[],
): Label[] {
  const inRows = roles.flatMap((role, key) => {
    const cells = gauges.map(({ row }) => row?.cells[key] ?? "");
    if (role === "position") return [asPlaces(cells, columns[key].unit)];
    return role === "name" ? [cells.map((cell) => numbered(cell) ?? placeIn(cell))] : [];
  });
  const inLines = subheadings.map(({ cells }) => {
    const label = readHeading(cells[0] ?? "");
    // A spreadsheet puts the text of two merged cells in the left one.
    const own = gauges.map(
      ({ column: i }) => cells[i] || (roles[i - 1] === "time" && cells[i - 1]) || "",
    );
    if (isPlaceHeading(label)) return asPlaces(own, label.unit);
    const areNames =
      own.every((text) => /\p{L}/u.test(text) && numberIn(text) === undefined) &&
      new Set(own).size === own.length;
    return own.map((text) => placeIn(areNames && !loneUnit(text) ? readHeading(text).name : ""));
  });
  // An ignored gauge still counts: without gauge 1, the headings 2 and 3 do not become places.
  const headings = asHeadings(columns.map((one, i) => (roles[i] === "time" ? { name: "" } : one)));
  const inHeader = gauges.map(({ column }) => headings[column]);
  const sources = inRows.length > 0 ? inRows : [inHeader, ...inLines];
  const stated = sources.filter((labels) => labels.some(({ isStated }) => isStated));
  const placed = stated.at(0) ?? sources.find((labels) => labels.some(({ place }) => place));
  const hasOwnNames = (labels: Label[] = []): boolean =>
    labels.some(({ name }) => name) &&
    new Set(labels.map(({ name }) => name)).size === labels.length;
  // Gauges without places are matched to the scenario's by name, so one name for all is worse than none.
  const named = [placed, ...sources].find(hasOwnNames) ?? (placed && sources[0]);
  return gauges.map((_, i) => ({
    place: placed?.[i].place,
    // Of two lines of places, one may be across the tank.
    isStated: stated.length === 1 && stated[0][i].isStated,
    name: named?.[i].name ?? "",
    unit: inHeader[i].unit,
  }));
}

const numbered = (text: string): Label | undefined =>
  numberIn(text) === undefined ? undefined : { name: `gauge ${text}` };

function asPlaces(cells: readonly string[], unit?: string): Label[] {
  return cells.map((cell) => {
    const { place } = placeIn(`x = ${cell.replace(/^x *= */, "")}`);
    return { name: "", place: place && { ...place, unit: place.unit ?? unit }, isStated: !!place };
  });
}

/** A number in a heading is its gauge's place, unless the numbers only count the gauges. */
function asHeadings(headings: readonly Heading[]): Label[] {
  const labels = headings.map(({ name }): Label => {
    const value = numberIn(name);
    return value === undefined ? placeIn(name) : { name: "", place: { value } };
  });
  const places = labels.flatMap(({ place }) => place ?? []);
  const isSmall = ({ value, unit = "" }: Length): boolean =>
    value <= MOST_NUMBERED && /^[cm]m$/.test(unit);
  const areCounted = countsGauges(places.map(({ value }) => value)) || places.every(isSmall);
  return labels.map((label, i) => {
    const { name, unit } = headings[i];
    const [, counted] = /^(\D+ \d+) \p{L}+$/u.exec(name) ?? [];
    if (!areCounted || !label.place || label.isStated) return label;
    return counted && !unit ? { name: counted, unit: label.place.unit } : (numbered(name) ?? label);
  });
}

/** A column's own unit, or else the one in its gauge's label. The "in" of eta_in may mean incident. */
export function guessUnit(
  { columns, rows }: Sheet,
  column: number,
  label?: Label,
): { unit?: string; isStated: boolean } {
  if (holdsClockTimes(rows, column)) return { unit: "s", isStated: true };
  const { unit, title } = columns[column];
  return { unit: unit ?? label?.unit, isStated: unit !== undefined && !/[ _]in$/i.test(title) };
}
