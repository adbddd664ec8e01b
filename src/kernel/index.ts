// AssemblyScript, compiled by scripts/kernel-plugin.js. core/numerics/simd.ts lays out its memory.
export { etdrk4Step } from "./etdrk4";
export { planTransform, toModes, toValues } from "./real-fft";
export { planRemainder, remainder } from "./remainder";
export { dot, sumProducts, sumScaled } from "./vectors";
