import { methodNamed } from "../../methods/registry";
import { ruleOf } from "../../methods/time-rules";
import { readerOf } from "../../scenario/formula-reader";
import { readOptions } from "../../scenario/read-method";
import type { FullScenario } from "../../scenario/spell-out";
import { listed } from "../../wording";
import { labelOf } from "../whole-run";
import { refines, type Convergence, type Level } from "./levels";

/** Two observed orders that differ by more than this have not settled. */
const SETTLED = 0.15;

/** A note for a method whose observed order may be neither its spatial nor its temporal order, because both errors contribute. */
function mixedOrdersNote(
  scenario: FullScenario,
  settings: Convergence,
  levels: readonly Level[],
): string | undefined {
  const { grid, step, tolerance } = refines(scenario, settings);
  if (tolerance || levels.length < settings.levels) return undefined;
  const method = methodNamed(scenario.method.name);
  const options = readOptions(scenario.method, readerOf(scenario));
  const card = method.cardFor?.(options) ?? method.card;
  const { time } = method.resolve(options);
  const name = labelOf(scenario.method);
  if (grid && step) {
    if (!time || card.spaceOrder === String(ruleOf(time).order)) return undefined;
    return `The orders of ${name} are mixed: h and the step are halved together, and the errors in space and in time need not fall at one rate. Errors of opposite sign partly cancel, which can take the order above or below both. To see one order, halve only h or only the step, against a finer run.`;
  }
  const [a, b, c] = levels.slice(-3);
  const hasMoved = (norm: "L2" | "Linf"): boolean =>
    Math.abs(Math.log2(a[norm] / b[norm]) - Math.log2(b[norm] / c[norm])) > SETTLED;
  if (!c?.isExact || !(hasMoved("L2") || hasMoved("Linf"))) return undefined;
  return `The orders of ${name} have not settled, and may be mixed: a distance from the exact solution also holds the error of ${grid ? "the step" : "the grid"}, which is not refined. A finer run to measure against cancels it.`;
}

/** Each note once, for all the methods that it is true of. */
export function mixedOrdersNotes(
  variants: readonly FullScenario[],
  settings: Convergence,
  levels: readonly (readonly Level[])[],
): string[] {
  const names = variants.map(({ method }) => labelOf(method));
  const findings = variants.map((variant, n) =>
    mixedOrdersNote(variant, settings, levels[n])?.slice(`The orders of ${names[n]} `.length),
  );
  return [...new Set(findings)]
    .filter((finding) => finding !== undefined)
    .map(
      (finding) =>
        `The orders of ${listed(names.filter((_, n) => findings[n] === finding))} ${finding}`,
    );
}
