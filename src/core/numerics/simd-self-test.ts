// A small case for every function of the kernel, with its answer from a formula. Engines have miscompiled SIMD
// instructions, and a kernel that is silently wrong is worse than none.
import { planLengths, writePlan } from "./fft/simd-plan";
import { phiFunctions } from "./phi-functions";
import { OPERATIONS, words, type SimdFunctions } from "./simd-functions";

/** A vector is two cache lines. */
const LENGTH = 16;
const BYTES = 8 * LENGTH;
/** A quarter of this is 2·4·3·5, so its transform has a pass of each radix. */
const POINTS = 480;
const TOLERANCE = 1e-11;

export const SELF_TEST_LENGTHS = [
  ...[LENGTH, LENGTH, LENGTH, LENGTH, 2 * LENGTH, POINTS, POINTS],
  ...planLengths(POINTS),
];

type Formula = (i: number) => number;

/** `arrays` are in the kernel's memory, and have the `SELF_TEST_LENGTHS`. */
export function passesSelfTest(simd: SimdFunctions, arrays: Float64Array[]): boolean {
  const [a, b, c, d, listed, into, table, ...plan] = arrays;
  const [atA, atB, atC, atD, atList, atInto, atTable] = arrays.map(({ byteOffset }) => byteOffset);
  const list = words(listed);
  [a, b, c, d].forEach((vector, n) => fill(vector, (i) => Math.sin((n + 2) * i * i + n + 1)));
  fill(d, (i) => d[i] + 2);

  let isRight = true;
  const compare = (found: number, expected: number): void => {
    isRight &&= Math.abs(found - expected) < TOLERANCE;
  };
  /** Compares `into` with a formula, and then resets it to d. */
  const expect = (formula: Formula, length = LENGTH): void => {
    for (let i = 0; i < length; i++) compare(into[i], formula(i));
    into.set(d);
  };
  into.set(d);

  // Vectors.
  compare(
    simd.dot(atA, atB, LENGTH - 1),
    a.slice(0, -1).reduce((sum, x, i) => sum + x * b[i], 0),
  );
  compare(simd.largest(atC, LENGTH), Math.max(...c.map(Math.abs)));
  simd.setShifted(atInto, atA, 3, atB, BYTES);
  expect((i) => a[i] + 3 * b[i]);
  simd.addToEach(atInto, BYTES, atC, 1, atA, BYTES);
  expect((i) => d[i] + c[0] * a[i]);
  list.set([atA, atB]);
  simd.addProduct(atInto, 3, atList, 2, BYTES);
  expect((i) => d[i] + 3 * a[i] * b[i]);
  simd.sumScaled(atInto, atC, atList, 2, BYTES);
  expect((i) => c[0] * a[i] + c[1] * b[i]);
  simd.sumProducts(atInto, atList, 1, atC, BYTES);
  expect((i) => c[i] + product(a, b, i));

  // A stencil with one tap, whose two weights lie before its offset of 0.
  table.set([2, 3, 0]);
  simd.applyStencil(atTable, 1, true, 5, false, LENGTH / 2, atA, 16, atInto, 16);
  expect((i) => 5 * table[i & 1] * a[i]);
  simd.applyStencil(atTable, 1, false, 5, true, LENGTH / 2, atA, 16, atInto, 16);
  expect((i) => d[i] + 5 * table[i & 1] * a[i & ~1]);

  // One tile of one column.
  list.set([0, 0, 1]);
  simd.multiplyTiles(atA, atList, 1, 3, atB, atInto);
  expect((i) => d[i] + 3 * a[i] * b[0], 10);
  simd.assembleTiles(atA, atList, 1, atB, atList, 3, atC, atInto, 0, atTable);
  expect((i) => d[i] + 3 * a[0] * c[0] * b[i], 10);

  // The band (0, 2; 1, 0) + i·(0, 0; 0, 1) needs a swap. Its inverse is (−i/2, 1; 1/2, 0).
  table.set([0, 0, 2, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0]);
  simd.factorComplexBand(atTable + BYTES, atList, 2, 1, 1, atTable, atTable + 64, 0, 1);
  simd.solveComplexBand(atTable + BYTES, atList, 2, 1, 1, atInto, atInto + 16, atTable);
  expect((i) => [d[1] + d[2] / 2, d[0] / 2, d[3] - d[0] / 2, d[2] / 2][i], 4);

  // The instructions of a program.
  const instructions: Record<string, Formula> = {
    setProduct: (i) => product(a, b, i),
    setTwoProducts: (i) => product(a, b, i) + product(c, d, i),
    addProduct: (i) => d[i] + product(a, b, i),
    setRealAndImaginary: (i) =>
      i < 2
        ? product(a, b, i) + product(c, d, i)
        : a[i & ~1] * b[i] + (i & 1 ? 1 : -1) * c[i | 1] * d[i ^ 1],
    "+": (i) => a[i] + b[i],
    "-": (i) => a[i] - b[i],
    "*": (i) => a[i] * b[i],
    "/": (i) => a[i] / b[i],
    scale: (i) => a[i] * b[0],
    multiplyAndAdd: (i) => a[i] * b[i] + c[i],
    scaleAndAdd: (i) => a[i] * b[0] + c[i],
    abs: (i) => Math.abs(a[i]),
    sqrt: (i) => Math.sqrt(d[i]),
    sin: (i) => Math.sin(d[i]),
    cos: (i) => Math.cos(d[i]),
  };
  simd.planPrograms(BYTES, BYTES, BYTES);
  for (const [name, formula] of Object.entries(instructions)) {
    const first = ["sqrt", "sin", "cos"].includes(name) ? atD : atA;
    list.set([OPERATIONS.indexOf(name), atInto, first, atB, atC, atD, 0]);
    simd.runProgram(atList, 0, 0);
    expect(formula);
  }

  // With R(c) = c and every weight 1 + i, a step multiplies c by −26 + 18i. The words 2 and 1 are R's output and input.
  list.set([OPERATIONS.indexOf("copy"), 2, 1, 0, 0, 0, 0]);
  simd.etdrk4Step(atList, table.fill(1).byteOffset, atInto, BYTES, BYTES);
  expect((i) => -26 * d[i] + (i & 1 ? 18 : -18) * d[i ^ 1]);

  // Substitution. Every block swaps the two entries of a pair, and each pair depends on the four
  // before it. The leading 0 exercises the flush to zero.
  c[0] = 0;
  fill(table, (i) => Number(i < 10 * LENGTH && (i + 1) % 4 > 1));
  for (let i = 0; i < LENGTH; i += 2)
    list.set([4, atC + 8 * i, atC + 8 * i + 8, atInto + 8 * i, atInto + 8 * i + 8], 2.5 * i);
  simd.substitute(atTable, atList, atTable + 11 * BYTES, LENGTH / 2);
  expect((i) => [2, 4, 6, 8].reduce((rest, back) => rest - (into[(i ^ 1) - back] ?? 0), c[i ^ 1]));

  // The φ-functions. Small and large exponents take different paths, so the two lanes have every
  // combination of those.
  a.set([0.1, 0.9, -0.5, 0.3, 0, 7, 0, -2, 0.6, -0.2, -3, 4, 1.4, 5, 0, 0.5]);
  fill(table.subarray(0, 2 * LENGTH), (n) => (n === 0 ? 1 : table[n - 1] / n));
  simd.phiVectors(atInto, BYTES, 2, atA, 1, atTable, BYTES);
  expect((i) => {
    phiFunctions(a[i & 14], a[(i & 14) + 1], b.subarray(0, 6));
    return b[2 * Math.floor(i / LENGTH) + (i & 1)];
  }, 3 * LENGTH);

  // The modes (0.85·e^i)^k are those of Poisson's kernel.
  const mode: Formula = (i) => 0.85 ** (i >> 1) * (i & 1 ? Math.sin(i >> 1) : Math.cos(i >> 1));
  writePlan(simd, POINTS, { of: () => 1, isImaginary: false }, plan);
  simd.toValues(fill(table, mode).byteOffset, 8 * POINTS, atInto);
  table.set(into);
  expect((j) => 0.2775 / (1.7225 - 1.7 * Math.cos(1 + (2 * Math.PI * j) / POINTS)), POINTS);
  simd.toModes(atTable, atInto, 8 * POINTS);
  expect(mode, POINTS);
  return isRight;
}

function fill(vector: Float64Array, formula: Formula): Float64Array {
  for (let i = 0; i < vector.length; i++) vector[i] = formula(i);
  return vector;
}

/** Entry i of the product of two vectors of complex numbers. */
function product(x: Float64Array, y: Float64Array, i: number): number {
  return x[i & ~1] * y[i] + (i & 1 ? 1 : -1) * x[i | 1] * y[i ^ 1];
}
