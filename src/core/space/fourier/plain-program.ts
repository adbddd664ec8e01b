import { functionOf } from "../../formula/evaluate";
import type { Operator } from "../../formula/tree";
import { sharedRealFft } from "../../numerics/fft/shared-fft";
import { addProducts, setTimes, vectors } from "../../numerics/vectors";
import { continueValues, keepSymmetric } from "./continuation";
import {
  knownWriter,
  type Instruction,
  type Program,
  type Routine,
  type SharingRoutine,
} from "./program";

type Loop = (into: Float64Array, a: Float64Array, b: Float64Array, count: number) => void;

const loops: Record<Operator, Loop> = {
  "+"(into, a, b, count) {
    for (let i = 0; i < count; i++) into[i] = a[i] + b[i];
  },
  "-"(into, a, b, count) {
    for (let i = 0; i < count; i++) into[i] = a[i] - b[i];
  },
  "*": setTimes,
  "/"(into, a, b, count) {
    for (let i = 0; i < count; i++) into[i] = a[i] / b[i];
  },
  "^"(into, a, b, count) {
    for (let i = 0; i < count; i++) into[i] = a[i] ** b[i];
  },
};

/** An instruction on the first `count` values of its vectors, which `valuesIn` finds by their slots. */
export function pointwiseStep(
  instruction: Instruction & { kind: "arithmetic" | "call" },
  valuesIn: (slot: number) => Float64Array,
  count: number,
): () => void {
  const into = valuesIn(instruction.into);
  if (instruction.kind === "call") {
    const [f, from] = [functionOf(instruction.call), valuesIn(instruction.from)];
    return () => {
      for (let i = 0; i < count; i++) into[i] = f(from[i]);
    };
  }
  const [left, right] = [instruction.left, instruction.right].map((operand) =>
    "slot" in operand ? valuesIn(operand.slot) : new Float64Array(count).fill(operand.constant),
  );
  const loop = loops[instruction.operator];
  return () => loop(into, left, right, count);
}

/** A program in TypeScript. */
export function plainRoutine(program: Program): SharingRoutine {
  const { size, points, ownPoints, inputs, outputs } = program;
  const all = new Float64Array(program.modeSlots * size);
  const slots = (first: number, count: number): Float64Array =>
    all.subarray(first * size, (first + count) * size);
  const [given, result] = [slots(0, inputs), slots(inputs, outputs)];
  const modes = Array.from({ length: program.modeSlots }, (_, slot) => slots(slot, 1));
  const values = vectors(program.valueSlots, points);
  const fft = sharedRealFft(points);
  const writeKnown = knownWriter(
    program.known,
    ({ holds, slot }) => (holds === "modes" ? modes : values)[slot],
  );

  function stepFor(instruction: Instruction): () => void {
    const { into } = instruction;
    switch (instruction.kind) {
      case "combine": {
        const { weights, terms } = instruction;
        return () => {
          modes[into].fill(0);
          for (let j = 0; j < terms.length; j++)
            addProducts(modes[into], weights[j], modes[terms[j]]);
        };
      }
      case "keepSymmetric":
        return () => keepSymmetric(modes[into], instruction.continuation);
      case "continue": {
        const { isMirrored, sign } = instruction.continuation;
        return () => continueValues(values[into], isMirrored, sign);
      }
      case "toValues":
        return () => fft.toValues(modes[instruction.from], values[into]);
      case "toModes":
        return () => fft.toModes(values[instruction.from], modes[into]);
      case "arithmetic":
      case "call":
        return pointwiseStep(instruction, (slot) => values[slot], ownPoints);
    }
  }

  const steps = program.instructions.map(stepFor);
  const routine: Routine = (state, t, into) => {
    given.set(state);
    writeKnown(t);
    for (const step of steps) step();
    into.set(result);
  };
  return Object.assign(routine, { shared: program.shared.map((slot) => values[slot]) });
}
