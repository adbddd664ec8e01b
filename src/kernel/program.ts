// Runs the programs that core/space/fourier/simd-program.ts writes, of which the remainder R is one.
import { addProduct, setProduct, setRealAndImaginary, setTwoProducts } from "./modes";
import { toModes, toValues } from "./real-fft";
import { sine } from "./sine";
import { clear, reflect, repeat } from "./symmetry";
import {
  absolute,
  add,
  copy,
  divide,
  multiply,
  multiplyAndAdd,
  scale,
  scaleAndAdd,
  squareRoot,
  subtract,
} from "./values";

/** Runs an instruction in TypeScript, for a function that the kernel lacks. */
declare function callBack(step: usize): void;

/** An instruction is six 32-bit words: what to do, and then `into`, a, b, c and d. */
const INSTRUCTION: usize = 24;

enum Operation {
  End,
  /** On modes: into = a·b, into = a·b + c·d, and into += a·b. */
  SetProduct,
  SetTwoProducts,
  AddProduct,
  /** As SetTwoProducts, for a real a and an imaginary c. */
  SetRealAndImaginary,
  /** Zeroes the entries of `into` at a stride of a bytes, up to b bytes. */
  Clear,
  ToValues,
  /** It overwrites a. */
  ToModes,
  /** On values: into = a + b, a − b, a · b or a / b. */
  Add,
  Subtract,
  Multiply,
  Divide,
  /** into = a times the number at b */
  Scale,
  /** As Multiply and Scale, plus c. */
  MultiplyAndAdd,
  ScaleAndAdd,
  SquareRoot,
  Absolute,
  Sine,
  Cosine,
  /** The second half of `into` becomes its first, mirrored or not, times the number at a. */
  Reflect,
  Repeat,
  Copy,
  /** Calls back with a. */
  CallBack,
}

/** Flags in the low bits of an address that is relative to the inputs, or to the outputs. */
const FROM_INPUTS: usize = 1;
const FROM_OUTPUTS: usize = 2;

let modeBytes: usize = 0;
let valueBytes: usize = 0;
/** The bytes of the values that lie in the domain. The rest follow by symmetry. */
let ownBytes: usize = 0;

export function planPrograms(modes: usize, values: usize, own: usize): void {
  modeBytes = modes;
  valueBytes = values;
  ownBytes = own;
}

function addressAt(word: usize, inputs: usize, outputs: usize): usize {
  const address = load<usize>(word);
  if (address & FROM_INPUTS) return inputs + address - FROM_INPUTS;
  return address & FROM_OUTPUTS ? outputs + address - FROM_OUTPUTS : address;
}

// prettier-ignore
export function runProgram(program: usize, inputs: usize, outputs: usize): void {
  for (let at = program; ; at += INSTRUCTION) {
    const into = addressAt(at + 4, inputs, outputs), a = addressAt(at + 8, inputs, outputs), b = addressAt(at + 12, inputs, outputs);
    const c = load<usize>(at, 16), d = addressAt(at + 20, inputs, outputs);
    switch (load<Operation>(at)) {
      case Operation.End: return;
      case Operation.SetProduct: setProduct(into, a, b, modeBytes); break;
      case Operation.SetTwoProducts: setTwoProducts(into, a, b, c, d, modeBytes); break;
      case Operation.AddProduct: addProduct(into, a, b, modeBytes); break;
      case Operation.SetRealAndImaginary: setRealAndImaginary(into, a, b, c, d, modeBytes); break;
      case Operation.Clear: clear(into, a, b); break;
      case Operation.ToValues: toValues(a, modeBytes, into); break;
      case Operation.ToModes: toModes(a, into, modeBytes); break;
      case Operation.Add: add(into, a, b, ownBytes); break;
      case Operation.Subtract: subtract(into, a, b, ownBytes); break;
      case Operation.Multiply: multiply(into, a, b, ownBytes); break;
      case Operation.Divide: divide(into, a, b, ownBytes); break;
      case Operation.Scale: scale(into, a, load<f64>(b), ownBytes); break;
      case Operation.MultiplyAndAdd: multiplyAndAdd(into, a, b, c, ownBytes); break;
      case Operation.ScaleAndAdd: scaleAndAdd(into, a, load<f64>(b), c, ownBytes); break;
      case Operation.SquareRoot: squareRoot(into, a, ownBytes); break;
      case Operation.Absolute: absolute(into, a, ownBytes); break;
      case Operation.Sine: sine(into, a, 0, ownBytes); break;
      case Operation.Cosine: sine(into, a, 0.5, ownBytes); break;
      case Operation.Reflect: reflect(into, load<f64>(a), valueBytes / 2); break;
      case Operation.Repeat: repeat(into, load<f64>(a), valueBytes / 2); break;
      case Operation.Copy: copy(into, a, valueBytes); break;
      case Operation.CallBack: callBack(load<usize>(at, 8)); break;
    }
  }
}
