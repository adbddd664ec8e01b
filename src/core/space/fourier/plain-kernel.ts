import { phiFunctions } from "../../numerics/phi-functions";
import { addProducts, addScaled, dot, setSum, vectors } from "../../numerics/vectors";
import type { ModalKernel } from "./modal-kernel";
import { plainRoutine } from "./plain-program";
import { remainderRoutine, type Remainder } from "./remainder";

/** The kernel in TypeScript. */
export function plainKernel(remainder: Remainder): ModalKernel {
  const first = "rate" in remainder ? remainder.rate : remainder.mass;
  const arithmetic = plainArithmetic(first.inputs * first.size);
  return { ...arithmetic, remainder: remainderRoutine(remainder, plainRoutine, arithmetic) };
}

export function plainArithmetic(size: number): Omit<ModalKernel, "remainder"> {
  const sum = new Float64Array(size);
  const sumScaled: ModalKernel["sumScaled"] = (into, scales, terms) => {
    setSum(sum, scales, terms, terms.length);
    into.set(sum);
  };
  const sumProducts: ModalKernel["sumProductsBlock"] = (into, weights, terms, base) => {
    if (base) sum.set(base);
    else sum.fill(0);
    for (let j = 0; j < terms.length; j++) addProducts(sum, weights[j], terms[j]);
    into.set(sum);
  };
  return {
    take: (count) => vectors(count, size),
    dot,
    sumScaled,
    sumProducts,
    sumScaledBlock: sumScaled,
    sumProductsBlock: sumProducts,
    addToEach: (into, scales, vector) =>
      into.forEach((one, j) => addScaled(one, scales[j], vector)),
    phiVectors(into, exponents, span) {
      const phi = new Float64Array(2 * into.length);
      for (let i = 0; i < size; i += 2) {
        phiFunctions(span * exponents[i], span * exponents[i + 1], phi);
        for (let n = 0; n < into.length; n++) {
          into[n][i] = phi[2 * n];
          into[n][i + 1] = phi[2 * n + 1];
        }
      }
    },
  };
}
