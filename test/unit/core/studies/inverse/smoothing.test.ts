import { Matrix, inverse } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { smoothed } from "../../../../../src/core/studies/inverse/smoothing";
import { distance } from "../../../../support/runs";

describe("the inverse problem", () => {
  test.each([0, 1, 2])(
    "regularization of order %i is the dense solution, with its score",
    (order) => {
      const data = new Float64Array(20).map((_, i) => Math.sin(i / 4) + Math.sin(i * i) / 10);
      let differences = Matrix.eye(20);
      for (let n = 0; n < order; n++) {
        const rows = differences.to2DArray();
        differences = new Matrix(
          rows.slice(1).map((row, i) => row.map((value, j) => value - rows[i][j])),
        );
      }
      const hat = inverse(differences.transpose().mmul(differences).mul(3).add(Matrix.eye(20)));
      const fitted = hat
        .mmul(Matrix.columnVector([...data].map((value) => value - data[0])))
        .add(data[0])
        .getColumn(0);
      const misfit = fitted.reduce((sum, value, i) => sum + (value - data[i]) ** 2, 0);
      const { values, score } = smoothed(data, order, 3);
      expect(distance(values, fitted)).toBeLessThan(1e-13);
      expect(score).toBeCloseTo((20 * misfit) / (20 - hat.trace()) ** 2, 12);
    },
  );
});
