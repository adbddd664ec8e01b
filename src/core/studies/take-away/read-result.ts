import type { Problem } from "../../equations/problem";
import { InputError } from "../../errors";
import { elapsedTime, saidTime, timeText, trueTime } from "../../formula/coordinates";
import { greekLetters } from "../../formula/greek";
import { readSheet } from "../../scenario/saved/records/sheet";
import { numberIn } from "../../scenario/saved/table-cells";
import { columnHeaded, inUsualNames, readColumns } from "../../scenario/saved/table-file";
import { headingOf } from "../../scenario/saved/table-start";
import type { Units } from "../../scenario/units";
import { listed } from "../../wording";

/** A time in a file is the end if it is this near to it, relatively. It may have been printed with few digits. */
const SAME_TIME = 1e-5;
/** A NaN in a result is a failure of its code, which a score without that row would hide. */
const needsEveryRow = true;

/** What another program computed at the end. */
export interface OwnResult {
  /** In rising order. */
  readonly x: number[];
  /** The first unknown: its values or its modulus, or its real and its imaginary part. */
  readonly first: number[][];
  /** Each of the equation's real fields, if the file has it. */
  readonly fields: (number[] | undefined)[];
  /** On the units. */
  readonly notes: string[];
}

/** A heading in lower case, without its unit or time, and with Greek letters by name. */
function plain(heading: string): string {
  let text = heading
    .normalize("NFKC")
    .replace(/^(re|im|abs)(?:al|ag)?[ _(]+(\p{L}+)\)?/iu, "$1 $2");
  for (const [name, letter] of greekLetters) text = text.replaceAll(letter, name);
  return text
    .replace(/\s*([([]|\bat t\b).*$/, "")
    .toLowerCase()
    .replace(/^abs (.*)/, "|$1|");
}

const timeIn = (heading: string): number | undefined =>
  numberIn(/\bt\s*=\s*([-+\d.,e]*\d)/i.exec(heading)?.[1]);

/** Reads the columns x and u. Under a header it also finds other fields, and the end among several times. */
export function readResult(text: string, problem: Problem, units: Units = {}): OwnResult {
  const { equation } = problem;
  const end = trueTime(problem, problem.end);
  const sheet = inUsualNames(readSheet(text, "result"), problem.variables);
  const headings = columnHeaded(sheet, "x") < 0 ? [] : (sheet.header?.cells ?? []);
  const isEnd = (t: number): boolean => Math.abs(t - end) <= SAME_TIME * problem.end;
  const wrongTime = (times: readonly number[]): InputError =>
    new InputError(
      `The result is for ${problem.variables?.t ?? "t"} = ${listed(times.map((t) => timeText(problem, elapsedTime(problem, t), 7)))}, and the scenario ends at ${saidTime(problem, problem.end, 7)}.`,
    );
  const columnOf = (...names: string[]): number | undefined => {
    const named = names
      .map((name) => [...headings.keys()].filter((i) => plain(headings[i]) === plain(name)))
      .find((columns) => columns.length > 0);
    if (!named) return undefined;
    const times = named.map((i) => timeIn(headings[i]));
    const due = named.filter((_, n) => isEnd(times[n] ?? end));
    if (due.length === 0) throw wrongTime(times.map(Number));
    if (due.length === 1) return due[0];
    throw new InputError(
      `Either of the columns ${listed(due.map((i) => `"${headings[i]}"`))} could be ${names[0]}. Keep only one of them.`,
    );
  };

  const [name] = equation.unknowns;
  const fields = equation.fields.map((field) => columnOf(headingOf(field)));
  const hasParts = equation.isComplex && fields[0] !== undefined && fields[1] !== undefined;
  const x = columnOf("x");
  const others = [...headings.keys()].filter((i) => i !== x && headings[i]);
  const lone = others.length === 1 && !fields.includes(others[0]) ? headings[others[0]] : undefined;
  const aliases = [...(equation.isComplex ? [`|${name}|`] : []), name];
  if (!equation.unknowns.includes("u")) aliases.push("u");
  const first = hasParts ? fields.slice(0, 2) : [columnOf(...aliases, ...(lone ? [lone] : []))];
  if (x === undefined || first.includes(undefined)) {
    if (x !== undefined)
      throw new InputError(
        `No column is headed ${equation.isComplex ? `|${name}|, or Re ${name} and Im ${name}` : name}. The headings are ${listed(headings.filter(Boolean).map((one) => `"${one}"`))}.`,
      );
    const { rows, notes } = readColumns(sheet, ["x", "u"], {
      units: [units.x, units.u],
      needsEveryRow,
    });
    const [places, values] = transposed(rows);
    return { x: places, first: [values], fields: equation.isComplex ? [] : [values], notes };
  }
  if (!equation.isComplex) fields[0] = first[0];
  const t = columnOf("t", "time");
  const wanted = [...new Set([x, ...first, ...fields, t])].filter((column) => column !== undefined);
  const unitOf = (i: number): string | undefined =>
    i === x ? units.x : i === t ? units.t : first.includes(i) ? units.u : undefined;
  const { rows, notes } = readColumns(
    sheet,
    wanted.map((i) => headings[i]),
    { chosen: wanted, units: wanted.map(unitOf), needsEveryRow },
  );
  const columns = transposed(rows);
  const valuesIn = (column = -1): number[] | undefined => columns[wanted.indexOf(column)];
  const other = valuesIn(t)?.find((time) => !isEnd(time));
  if (other !== undefined) throw wrongTime([other]);
  return {
    x: columns[0],
    first: first.map((column) => valuesIn(column) ?? []),
    fields: fields.map((column) => valuesIn(column)),
    notes,
  };
}

function transposed(rows: readonly number[][]): number[][] {
  return rows[0].map((_, column) => rows.map((row) => row[column]));
}
