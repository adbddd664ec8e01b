import { fieldLeaf } from "../../equations/general/general-form";
import { linearTerms } from "../../equations/general/linear-terms";
import type { Layer } from "../../equations/problem";
import { negate, times } from "../../formula/build";
import type { Combination, ProgramWriter } from "./program-writer";

/** The modes of −σ(w − target), for each real field. */
export function layerTerms(writer: ProgramWriter, { rates, sources }: Layer): Combination[] {
  return rates.map((rate, index) => {
    const source = sources[index];
    return [
      ...writer.modesOf(linearTerms(negate(times(rate, fieldLeaf(index))))),
      ...(source ? writer.forcing(source, 1) : []),
    ];
  });
}
