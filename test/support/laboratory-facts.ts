import type { GaugeRecord } from "../../src";
import { boreScenario } from "../../src/core/experiments/bores";
import { troughScenario } from "../../src/core/experiments/hammack-segur";
import { gaugeSpecs } from "../../src/core/scenario/read-gauges";
import type { Key } from "./numerals";
import { publicFile } from "./records";
import { run } from "./runs";

const rowsOf = (name: string) =>
  publicFile(`experiments/${name}.csv`)
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(","));
const troughRows = rowsOf("hammack-segur").map((row) => row.map(Number));
const boreRows = rowsOf("bores").map(([source, , froude, crest]) => ({
  source,
  froude: Number(froude),
  crest: Number(crest),
}));

/** In millimetres. */
const measuredDepth = (x: number) =>
  -1000 * Math.min(...troughRows.filter(([at]) => at === x).map(([, , eta]) => eta));
const favre = (froude: number) =>
  boreRows.find((row) => row.source === "Favre" && row.froude === froude)!.crest;
const firstCrest = (scenario) => run(scenario).last.peaks.at(-1)!.height;
const misfitAt = ({ misfit, at }: GaugeRecord) => [misfit!, at];

/** The windows of the earlier steps, and the misfit at 10 m of what lies after them. */
function tail(scenario) {
  const cut = gaugeSpecs(troughScenario(publicFile("experiments/hammack-segur.csv")))[2];
  const [at, last] = [cut.at, cut.measured!.at(-1)![0]].map(Number);
  const rest = scenario.gauges[2].measured.filter(([t]) => t > last);
  const { gauges } = run({ ...scenario, gauges: [scenario.gauges[0], { at, measured: rest }] });
  return [last - at / Math.sqrt(9.81 * 0.1), at, gauges![1].misfit!];
}

/** The Froude number past which Favre's and Treske's crests stop growing: that of the first within 2% of the highest. */
function breaking() {
  const highest = Math.max(...boreRows.map(({ crest }) => crest));
  const froudes = boreRows
    .filter(({ crest }) => crest > 0.98 * highest)
    .map(({ froude }) => froude);
  return [Math.min(...froudes), highest];
}

/** For each step of the laboratory lessons: the numbers in its texts, in the order written. */
export const laboratoryFacts: Record<string, ((step) => number[])[]> = {
  trough: [
    ({ scenario }) => {
      const gauges = run(scenario).gauges!;
      return [
        scenario.parameters.h,
        measuredDepth(0),
        ...misfitAt(gauges[1]),
        ...misfitAt(gauges[4]),
      ];
    },
    ({ scenario }) => {
      const gauges = run(scenario).gauges!;
      const depth = -1000 * Math.min(...gauges[4].u);
      return [...misfitAt(gauges[1]), ...misfitAt(gauges[4]), depth, measuredDepth(20)];
    },
    ({ scenario }) => tail(scenario),
  ],
  bores: [
    ({ scenario }) => {
      const { frames } = run(scenario);
      const { Fr, g, h } = scenario.parameters;
      const travelled = Fr * Math.sqrt(g * h) * frames[1].t;
      return [frames[0].u[0], h, Fr, travelled, frames[1].peaks.at(-1)!.height, favre(Fr)];
    },
    ({ scenario, study }) => {
      const { Fr } = scenario.parameters;
      const [{ to }] = study.axes;
      return [Fr, firstCrest(scenario), favre(Fr), ...breaking(), firstCrest(boreScenario(to)), to];
    },
  ],
};

const lastMisfit = ({ scenario }) => run(scenario).gauges!.at(-1)!.misfit!;

/** For each step of the laboratory lessons: the true answer to its question. */
export const laboratoryKeys: Record<string, ((step) => Key)[]> = {
  trough: [
    // A misfit above 1 needs waves of about the right size that are out of step.
    (step) => ["out of step", lastMisfit(step) > 1],
    (step) => ["keep step", lastMisfit(step) < 0.4],
    () => undefined,
  ],
  bores: [
    ({ scenario }) => firstCrest(scenario),
    () => ["stop growing", breaking()[0] < Math.max(...boreRows.map(({ froude }) => froude)) - 0.1],
  ],
};
