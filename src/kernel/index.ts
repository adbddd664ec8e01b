// AssemblyScript, compiled by scripts/kernel-plugin.js. core/numerics/simd.ts lays out its memory.
export { factorComplexBand, solveComplexBand } from "./complex-band";
export { etdrk4Step } from "./etdrk4";
export { phiVectors } from "./phi";
export { planPrograms, runProgram } from "./program";
export { planTransform, toModes, toValues } from "./real-fft";
export { addProduct, largest, setShifted } from "./real-vectors";
export { applyStencil } from "./stencil";
export { substitute } from "./substitution";
export { assembleTiles, multiplyTiles } from "./tiles";
export { addToEach, dot, sumProducts, sumScaled } from "./vectors";
