import type { Field } from "../../formula/field";
import type { Tree } from "../../formula/tree";
import type { Domain } from "../problem";

/**
 * An absorbing layer, which adds −σ(x)(w − target) to the rate of each real field (Israeli and Orszag 1981). It lies
 * about the far ends of a line, within which is the domain with open ends.
 */
export interface Layer {
  readonly domain: Domain;
  /** How many times the domain fits into the line. */
  readonly copies: number;
  /** The largest |u| of the start. */
  readonly waveHeight: number;
  /** σ for each real field. */
  readonly rates: readonly Tree[];
  /** σ · target for each real field, unless that is zero. */
  readonly sources: readonly (Field | undefined)[];
}
