import { substitute } from "../../src/core/formula/evaluate";
import { fieldOf } from "../../src/core/formula/field";
import { parseFormula } from "../../src/core/formula/parse";
import { FormulaReader } from "../../src/core/scenario/formula-reader";

export const treeInX = (text: string) => new FormulaReader({}).formula("", text, ["x"]);
export const fieldInX = (text: string) => fieldOf(treeInX(text));

export const ELLIPTIC_PARAMETERS = [-30, -0.5, 0, 0.6, 1 - 1e-12, 1, 1.5, 20];

const parameters = new Map([
  ["eps", 6],
  ["x_0", 2],
  ["constructor", 5],
]);
export const fieldWithParameters = (text: string) =>
  fieldOf(substitute(parseFormula(text, parameters.keys()), parameters));
