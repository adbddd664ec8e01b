// AssemblyScript, compiled by scripts/kernel-plugin.js. core/numerics/simd.ts lays out its memory.
export { planTransform, toModes, toValues } from "./real-fft";
export { addProducts, multiply, setProducts, setSum, setTwoProducts } from "./vectors";
