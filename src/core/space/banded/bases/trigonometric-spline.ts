import { InputError } from "../../../errors";
import { cached } from "../../../numerics/cached";
import { rounded } from "../../../wording";
import type { Basis } from "./basis";

const MOST_REMEMBERED = 256;

/**
 * Uniform trigonometric B-splines (Lyche and Winther 1979): the B-spline recurrence with sin(d/2) in
 * place of each distance d. They depend on h itself, not only on ratios.
 */
export function trigonometricSplines(degree: number, h: number): Basis {
  // Beyond this h the recurrence divides by zero, and the splines are no basis.
  const widest = (2 * Math.PI) / degree;
  if (h >= widest) {
    throw new InputError(
      `These trigonometric splines need h below ${rounded(widest)}, and here it is ${rounded(h)}. Use more intervals.`,
      { field: "intervals" },
    );
  }
  const evaluate = (s: number, order: number): number[] => {
    // Each piece is carried with all its derivatives, which multiply by Leibniz's rule.
    const timesSine = (
      piece: number[] | undefined,
      distance: number,
      sign: number,
      n: number,
    ): number => {
      let sum = 0;
      for (let k = 0, binomial = 1; piece && k <= n; binomial *= (n - k) / (k + 1), k++) {
        const angle = (distance * h) / 2;
        const sineDerivative =
          (k % 4 < 2 ? 1 : -1) * (k % 2 === 0 ? Math.sin(angle) : Math.cos(angle));
        sum += binomial * (sign / 2) ** k * sineDerivative * piece[n - k];
      }
      return sum / Math.sin(h / 2);
    };
    let pieces = [Array.from({ length: order + 1 }, (_, n): number => (n === 0 ? 1 : 0))];
    for (let d = 1; d <= degree; d++) {
      const lower = pieces;
      pieces = Array.from({ length: d + 1 }, (_, j) =>
        lower[0].map(
          (_, n) =>
            timesSine(lower[j - 1], s + d - j, 1, n) + timesSine(lower[j], j + 1 - s, -1, n),
        ),
      );
    }
    return pieces.map((piece) => piece[order]);
  };
  // A rule evaluates the same few local points in every element.
  const known: Map<number, number[]>[] = [];
  return {
    alive: degree + 1,
    stride: 1,
    smoothness: degree - 1,
    evaluate(s, order, into) {
      const own = (known[order] ??= new Map());
      if (own.size > MOST_REMEMBERED) own.clear();
      into.set(cached(own, s, () => evaluate(s, order)));
    },
  };
}
