import type { ReactElement } from "react";
import { integralToLatex } from "../../../core/formula/latex";
import { parseFormula } from "../../../core/formula/parse";
import type { Paper, Table } from "../../../core/papers/paper";
import { paperTable, quantitiesOf } from "../../../core/papers/paper-table";
import { TableButtons } from "../../reports/TableButtons";
import { Scroller } from "../../ui/Scroller";
import { Tex } from "../../ui/Tex";
import { CaseRows } from "./CaseRows";
import { isResult, recomputeCases, useRecomputation } from "./recomputation-store";

const NORM_LATEX: Partial<Record<string, string>> = {
  L2: "L_2",
  Linf: "L_\\infty",
  max: "\\max|u|",
  steps: "\\text{steps}",
};

/** The heading of a column. Quantity names come from our own data. */
function quantityLatex(quantity: string): string {
  return (
    NORM_LATEX[quantity] ??
    quantity
      .replace(/^(L2|Linf)(?=\()/, (norm) => NORM_LATEX[norm] ?? "")
      .replace(/^nodalError/, "\\text{nodal error}")
      .replace(/^(order|error)|probe/, "\\text{$&}")
      .replace(/\(f(\d)/, "(f_$1")
      .replace(/u_(x+)/, "u_{$1}")
      .replace(/I(\d)/, "I_$1")
      .replace(/^crest\((.*)\)/, "\\text{crest at }{$1}")
      .replace(/^speed\((.*)\)/, "\\text{speed at }{$1}")
  );
}

function TakeAwayButtons({ title, cases }: Table): ReactElement {
  const states = useRecomputation((state) => state.cases);
  const table = paperTable(title, cases, ({ id }) => [states.get(id)].find(isResult));
  return <TableButtons table={table} />;
}

export function PaperTable({
  paper,
  table: { title, cases },
}: {
  readonly paper: Paper;
  readonly table: Table;
}): ReactElement {
  const quantities = quantitiesOf(cases);
  const remarks = [...new Set(cases.flatMap((paperCase) => paperCase.remarks))];
  // An integral is defined once for the table where every run has the same one.
  const definitions = quantities.flatMap((name) => {
    const integrands = new Set(cases.map(({ scenario }) => scenario.integrals?.[name]));
    const [integrand] = integrands;
    return integrands.size === 1 && typeof integrand === "string"
      ? [`${quantityLatex(name)} = ${integralToLatex(parseFormula(integrand))}`]
      : [];
  });
  return (
    <section className="paper-table">
      <div className="title-row">
        <h3>{title}</h3>
        <TakeAwayButtons title={`${paper.name}, ${title}`} cases={cases} />
        <button className="link" onClick={() => recomputeCases(cases)}>
          Compute this table
        </button>
      </div>
      <p className="definitions hint">
        {definitions.map((latex) => (
          <Tex key={latex} latex={latex} />
        ))}
      </p>
      <ol className="remarks hint" type="a">
        {remarks.map((remark) => (
          <li key={remark}>{remark}</li>
        ))}
      </ol>
      <Scroller label={title}>
        <table>
          <thead>
            <tr>
              <th scope="col">Run</th>
              <th scope="col">
                {cases[0].rowVariable === "intervals" ? (
                  "intervals"
                ) : (
                  <Tex latex={cases[0].rowVariable ?? "t"} />
                )}
              </th>
              <td />
              {quantities.map((quantity) => (
                <th key={quantity} scope="col">
                  <Tex latex={quantityLatex(quantity)} />
                </th>
              ))}
            </tr>
          </thead>
          {cases.map((paperCase) => (
            <CaseRows
              key={paperCase.id}
              paperCase={paperCase}
              source={`${paper.name}, ${title}`}
              quantities={quantities}
              remarks={remarks}
            />
          ))}
        </table>
      </Scroller>
    </section>
  );
}
