import type { ReactElement } from "react";
import { limits } from "../../../../core/limits";
import type { Quantity, TableauSpec } from "../../../../core/scenario/schema";
import type { Tableau } from "../../../../core/time/tableau";
import { editOptions } from "../../../state/edits/method-edits";
import { valueOf } from "../../../state/scenario/derived";
import { useScenario } from "../../../state/scenario/scenario-store";
import { NumberField } from "../../../ui/NumberField";
import { LabelledSelect } from "../../../ui/Select";

const LARGEST_DENOMINATOR = 100;

/** A fraction such as "1/6" where the number is one. */
function asTyped(value: number): Quantity {
  for (let below = 2; below <= LARGEST_DENOMINATOR && !Number.isInteger(value); below++)
    if (Math.round(value * below) / below === value) return `${Math.round(value * below)}/${below}`;
  return value;
}

/** A named rule's tableau, to edit. */
export function editableTableau({ A, b }: Tableau): TableauSpec {
  return { A: A.map((row) => row.map(asTyped)), b: b.map(asTyped) };
}

/** A and b with this many stages. The nodes c are left out, since they follow from A. */
function resized({ A, b }: TableauSpec, stages: number): TableauSpec {
  const rowOf = (row: readonly Quantity[] = []): Quantity[] =>
    Array.from({ length: stages }, (_, j) => row[j] ?? 0);
  return { A: Array.from({ length: stages }, (_, i) => rowOf(A[i])), b: rowOf(b) };
}

/** A field for each entry of a Butcher tableau, with b under a rule as it is printed. */
export function TableauEditor({ tableau }: { readonly tableau: TableauSpec }): ReactElement {
  const scenario = useScenario((state) => state.scenario);
  const stages = Math.max(1, tableau.b.length);
  const { A, b } = resized(tableau, stages);
  const cells = (
    row: readonly Quantity[],
    name: string,
    path: string,
    withRow: (row: Quantity[]) => TableauSpec,
  ): ReactElement[] =>
    row.map((entry, j) => (
      <td key={j}>
        <NumberField
          label={`${name} ${j + 1}`}
          field={`method.time.${path}.${j}`}
          value={entry}
          result={valueOf(scenario, entry)}
          onChange={(value) => editOptions({ time: withRow(row.with(j, value || 0)) })}
        />
      </td>
    ));
  return (
    <>
      <LabelledSelect
        label="Stages"
        value={stages}
        options={Array.from({ length: limits.stages }, (_, n) => [n + 1, String(n + 1)] as const)}
        onChange={(count) => editOptions({ time: resized(tableau, count) })}
      />
      <div className="tableau">
        <table aria-label="Butcher tableau">
          <tbody>
            {A.map((row, i) => (
              <tr key={i}>
                {i === 0 && (
                  <th rowSpan={stages} scope="rowgroup">
                    A
                  </th>
                )}
                {cells(row, `A, row ${i + 1}, column`, `A.${i}`, (own) => ({
                  A: A.with(i, own),
                  b,
                }))}
              </tr>
            ))}
          </tbody>
          <tfoot>
            <tr>
              <th scope="row">b</th>
              {cells(b, "Weight", "b", (own) => ({ A, b: own }))}
            </tr>
          </tfoot>
        </table>
      </div>
    </>
  );
}
