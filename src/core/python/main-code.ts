import { withUnit } from "../scenario/units";
import type { Context } from "./context";
import { slopeName } from "./equation-code";
import { hasJump } from "./layout";
import { labelLiteral } from "./names";

/** The part of a script that plots or prints the first field, at every `stride`-th point within the domain. */
export function mainCode(
  { scenario, layout, typed }: Context,
  stride: number,
  printsCsv: boolean,
): string {
  const { title = "", units = {} } = scenario;
  const [first] = layout.fields;
  const line = hasJump(first) ? ` + ${slopeName(first)}*distance` : "";
  const values = `ifft(${layout.fields.length > 1 ? "history[:, 0]" : "history"})${line}`;
  const beyond = layout.doubling ? { mirror: "n//2 + 1", copy: "n//2" }[layout.doubling] : "";
  const slice = `:${beyond}${stride > 1 ? `:${stride}` : ""}`;
  const kept = slice === ":" ? "x, values" : `x[${slice}], values[:, ${slice}]`;
  const label = (name: string, unit?: string): string => labelLiteral(withUnit(name, unit));
  const { x, t } = typed.reader.variables;
  const time = labelLiteral(t).slice(1, -1);
  const [unknown] = typed.unknowns;
  const u = label(layout.isComplex ? `|${unknown}|` : unknown, units.u);
  return `def plot(nodes, values):
    import matplotlib.pyplot as plt

    _, (above, below) = plt.subplots(2, sharex=True, figsize=(8, 7), constrained_layout=True)
    above.plot(nodes, values[0], "--", color="grey", label=f"${time} = {times[0]:.12g}")
    above.plot(nodes, values[-1], label=f"${time} = {end:.12g}")
    above.set(title=${labelLiteral(title)}, ylabel=${u})
    above.legend()
    plt.colorbar(below.pcolormesh(nodes, times, values, shading="gouraud"), label=${u})
    below.set(xlabel=${label(x, units.x)}, ylabel=${label(t, units.t)})
    plt.show()


def print_csv(nodes, values):
    print("x,u")
    for node, value in zip(nodes, values[-1]):
        print(f"{node:.15g},{value:.15g}")


def main():
    history = solve_to_tolerance()
    values = ${layout.isComplex ? `abs(${values})` : values}
    show = ${printsCsv ? 'plot if "--plot" in sys.argv else print_csv' : 'print_csv if "--csv" in sys.argv else plot'}
    show(${kept})`;
}
