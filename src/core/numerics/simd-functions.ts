type Address = number;
type Tiles = [entries: Address, records: Address, count: number];
type ComplexBand = [entries: Address, records: Address, size: number, lower: number, upper: number];

/** What `src/kernel` exports. */
export interface SimdFunctions {
  planTransform(
    points: number,
    inverseRecords: Address,
    forwardRecords: Address,
    inverse: Address,
    forward: Address,
  ): void;
  toValues(modes: Address, kept: number, values: Address): void;
  toModes(values: Address, modes: Address, kept: number): void;
  planPrograms(modeBytes: number, valueBytes: number, ownBytes: number): void;
  runProgram(program: Address, inputs: Address, outputs: Address): void;
  dot(a: Address, b: Address, count: number): number;
  sumScaled(into: Address, scales: Address, vectors: Address, count: number, bytes: number): void;
  sumProducts(into: Address, pairs: Address, count: number, base: Address, bytes: number): void;
  addToEach(
    into: Address,
    pitch: number,
    scales: Address,
    count: number,
    vector: Address,
    bytes: number,
  ): void;
  phiVectors(
    into: Address,
    pitch: number,
    last: number,
    exponents: Address,
    span: number,
    inverseFactorials: Address,
    bytes: number,
  ): void;
  setShifted(into: Address, base: Address, scale: number, values: Address, bytes: number): void;
  addProduct(into: Address, scale: number, factors: Address, count: number, bytes: number): void;
  largest(values: Address, count: number): number;
  applyStencil(
    taps: Address,
    tapCount: number,
    isStaggered: boolean,
    scale: number,
    isAdded: boolean,
    count: number,
    from: Address,
    stride: number,
    into: Address,
    pitch: number,
  ): void;
  substitute(blocks: Address, records: Address, at: Address, count: number): void;
  multiplyTiles(...operands: [...Tiles, scale: number, vector: Address, into: Address]): void;
  assembleTiles(
    ...operands: [
      ...Tiles,
      others: Address,
      otherRecords: Address,
      scale: number,
      weights: Address,
      band: Address,
      down: number,
      work: Address,
    ]
  ): void;
  factorComplexBand(
    ...operands: [...ComplexBand, a: Address, b: Address, re: number, im: number]
  ): void;
  solveComplexBand(...operands: [...ComplexBand, re: Address, im: Address, work: Address]): void;
  etdrk4Step(
    remainder: Address,
    weights: Address,
    vectors: Address,
    pitch: number,
    bytes: number,
  ): number;
}

/** The instructions of a program, as the kernel numbers them. */
export const OPERATIONS = [
  ...["end", "setProduct", "setTwoProducts", "addProduct", "setRealAndImaginary", "clear"],
  ...["toValues", "toModes", "+", "-", "*", "/", "scale", "multiplyAndAdd", "scaleAndAdd"],
  ...["sqrt", "abs", "sin", "cos", "reflect", "repeat", "copy", "callBack"],
];

/** The same memory as 32-bit words. */
export function words({ buffer, byteOffset, length }: Float64Array): Uint32Array {
  return new Uint32Array(buffer, byteOffset, 2 * length);
}
