import { functionOf } from "../../formula/evaluate";
import { childrenOf, type Operator, type Tree } from "../../formula/tree";
import { differentiateModes } from "../../numerics/fft/fourier-sum";
import { sharedRealFft } from "../../numerics/fft/shared-fft";
import { addProducts } from "../../numerics/vectors";
import type { GeneralForm } from "../general/general-form";
import { fieldIn, linearTerms, symbolOf } from "../general/linear-terms";

/** The modes of the equation's left side for u = φ(x − ct), from the cosine modes of φ = a₀ + 2 Σ aⱼ cos(2πjx/λ). */
export type ProfileResidual = (cosines: Float64Array, speed: number) => Float64Array;

type Producer = (fields: readonly Float64Array[]) => Float64Array;

/** Points for each mode. Cubic terms are then free of aliasing. */
const POINTS_PER_MODE = 4;

const operations: Record<Operator, (a: number, b: number) => number> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "^": (a, b) => (b === 2 ? a * a : a ** b),
};

/** For an equation in one real unknown with constant coefficients. Its result is laid out as in `RealFft`. */
export function profileResidual(
  equation: GeneralForm,
  wavelength: number,
  count: number,
): ProfileResidual {
  const fft = sharedRealFft(POINTS_PER_MODE * count);

  const modesOf = (tree: Tree): Producer => {
    const terms = linearTerms(tree).map((term) => {
      const symbols = new Float64Array(2 * count);
      for (let j = 0; j < count; j++)
        symbols.set(symbolOf(term, equation, (2 * Math.PI * j) / wavelength), 2 * j);
      const index = fieldIn(term);
      const modes: Producer = index === undefined ? transformOf(term.operand) : (all) => all[index];
      return { symbols, modes };
    });
    const sum = new Float64Array(2 * count);
    return (fields) => {
      sum.fill(0);
      for (const { symbols, modes } of terms) addProducts(sum, symbols, modes(fields));
      return sum;
    };
  };

  const transformOf = (tree: Tree): Producer => {
    const [values, modes] = [valuesOf(tree), new Float64Array(2 * count)];
    return (fields) => {
      fft.toModes(values(fields), modes);
      return modes;
    };
  };

  const valuesOf = (tree: Tree): Producer => {
    const values = new Float64Array(fft.size);
    if (tree.kind === "number") return () => values.fill(tree.value);
    if (tree.kind === "binary") {
      const [left, right] = childrenOf(tree).map(valuesOf);
      const operation = operations[tree.operator];
      return (fields) => {
        const [a, b] = [left(fields), right(fields)];
        for (let i = 0; i < values.length; i++) values[i] = operation(a[i], b[i]);
        return values;
      };
    }
    if (tree.kind === "call") {
      const [operand, apply] = [valuesOf(tree.operand), functionOf(tree)];
      return (fields) => operand(fields).map(apply);
    }
    const modes = modesOf(tree);
    return (fields) => {
      fft.toValues(modes(fields), values);
      return values;
    };
  };

  const mass = modesOf({ kind: "derivative", orders: { x: 1, t: 0 }, operand: equation.mass[0] });
  const terms = modesOf(equation.terms[0]);
  const [profile, slope] = [new Float64Array(2 * count), new Float64Array(2 * count)];
  return (cosines, speed) => {
    for (let j = 0; j < count; j++) profile[2 * j] = cosines[j];
    differentiateModes(profile, wavelength, 1, slope);
    const fields = [profile, slope.map((mode) => -speed * mode)];
    const massTerm = mass(fields);
    return terms(fields).map((mode, i) => mode - speed * massTerm[i]);
  };
}
