import type { GeneralForm } from "../equations/general/general-form";
import type { Domain } from "../equations/problem";
import { findTrain, type Train } from "../equations/trains/find-train";
import { extremePhases, spectrumOf } from "../equations/trains/train-solver";
import { InputError, located } from "../errors";
import { call, minus, number, times } from "../formula/build";
import { withDetail, type Field } from "../formula/field";
import { X, type Tree } from "../formula/tree";
import { limits } from "../limits";
import { fourierSum } from "../numerics/fft/fourier-sum";
import { rounded } from "../wording";
import type { FormulaReader } from "./formula-reader";
import type { Start } from "./schema";

export interface ReadTrain {
  /** Each real field, at all times. */
  readonly fields: readonly Field[];
  /** Whether the train solves the equation. */
  readonly isExact: boolean;
  readonly notes: readonly string[];
}

const FIELD = "initial.train";
/** Modes below this share of the height are dropped. */
const NEGLIGIBLE = 1e-15;
/** A mean that the equation moves by more than this share of the height is reported. */
const MOVED_MEAN = 1e-9;

/** Reads `initial.train`: a whole number of periodic travelling waves across the domain. */
export function readTrain(
  spec: NonNullable<Start["train"]>,
  reader: FormulaReader,
  equation: GeneralForm,
  domain: Domain,
): ReadTrain {
  const height = reader.positive(`${FIELD}.height`, spec.height, "The height of a train");
  const count = reader.number(`${FIELD}.count`, spec.count ?? 1);
  if (!Number.isInteger(count) || count < 1 || count > limits.waves)
    throw new InputError(
      `The count of waves must be a whole number from 1 to the limit of ${limits.waves}.`,
      { field: `${FIELD}.count` },
    );
  const mean = reader.number(`${FIELD}.mean`, spec.mean ?? 0);
  const wavelength = domain.length / count;
  const at = reader.number(`${FIELD}.at`, spec.at ?? 0) % wavelength;
  const train = located({ field: FIELD }, () => findTrain(equation, { height, mean, wavelength }));

  const { level, shape, speed, isDisturbed } = train;
  const axis = at - (extremePhases(shape)[0] * wavelength) / (2 * Math.PI);
  const kept = shape.subarray(0, 1 + shape.findLastIndex((mode) => Math.abs(mode) > NEGLIGIBLE));
  const spectrum = spectrumOf(kept.map((mode, j) => height * mode + (j === 0 ? level : 0)));
  const u: Field = (x, t, order) => fourierSum(spectrum, wavelength, x - axis - speed * t, order);
  const rate: Field = (x, t, order = 0) => -speed * u(x, t, order + 1);
  const boundingFormula = boundingFormulaOf(train, wavelength, axis);
  const notes: string[] = [];
  if (isDisturbed)
    notes.push(
      "The train is that of the equation without its damping or forcing, so it will not keep its shape.",
    );
  if (Math.abs(spectrum[0] - mean) > MOVED_MEAN * height)
    notes.push(
      `This equation fixes the mean of a train. It is ${rounded(spectrum[0], 6)}, the nearest to ${rounded(mean, 6)}.`,
    );
  return {
    fields: [u, rate]
      .slice(0, equation.fields.length)
      .map((field) => withDetail(field, { boundingFormula })),
    isExact: !isDisturbed,
    notes,
  };
}

/** A row of sech pulses with the places and the curvature of the sharper of the crests and troughs. */
function boundingFormulaOf(
  { height, speed, shape }: Train,
  wavelength: number,
  axis: number,
): Tree {
  const spectrum = spectrumOf(shape);
  const [crest, trough] = [0, Math.PI].map((phase) =>
    Math.abs(fourierSum(spectrum, 2 * Math.PI, phase, 2)),
  );
  const t: Tree = { kind: "name", name: "t" };
  const distance = minus(minus(X, number(axis)), times(number(speed), t));
  const row = call(crest > trough ? "sin" : "cos", times(number(Math.PI / wavelength), distance));
  const sharpness = number(2 * Math.sqrt(Math.max(crest, trough)));
  return times(number(height), call("sech", times(sharpness, row)));
}
