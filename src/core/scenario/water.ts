import type { Side } from "../equations/ends";
import type { Quantity } from "./schema";
import { spellOut, type FullScenario } from "./spell-out";
import type { Units } from "./units";

/** In m/s². */
export const GRAVITY = 9.81;
/** Well below the noise of any gauge. A tighter one spends its time in resolving that noise. */
const TOLERANCE = 1e-4;
export const WATER_UNITS: Units = { x: "m", t: "s", u: "m" };

/**
 * Long waves on water of depth h (Benjamin, Bona and Mahony 1972; Korteweg and de Vries 1895). The coefficients stay
 * formulas in g and h, so that a slider on either changes them all. ± is + for waves that come from the left.
 */
const MODELS = {
  bbm: "eta_t ± sqrt(g*h)*eta_x ± 3/2*sqrt(g/h)*eta*eta_x - h^2/6*eta_xxt = 0",
  kdv: "eta_t ± sqrt(g*h)*eta_x ± 3/2*sqrt(g/h)*eta*eta_x ± h^2/6*sqrt(g*h)*eta_xxx = 0",
  linear: "eta_t ± sqrt(g*h)*eta_x - h^2/6*eta_xxt = 0",
};
export type WaterModel = keyof typeof MODELS;

export function waterEquation(model: WaterModel, from: Side = "left"): string {
  return MODELS[model].replaceAll("±", from === "left" ? "+" : "-");
}

export function waterModelOf({ equation }: FullScenario): WaterModel | undefined {
  return (Object.keys(MODELS) as WaterModel[]).find((model) =>
    [waterEquation(model), waterEquation(model, "right")].includes(equation),
  );
}

/** Whether a scenario is of water in metres, with gravity g and depth h. */
export function isFlume({ parameters, units }: FullScenario): boolean {
  return "g" in parameters && "h" in parameters && units?.x === WATER_UNITS.x;
}

/** The demonstration of a flume. Every length is in depths, so that it suits any depth. */
export const DEMONSTRATION = {
  domain: [0, "300*h"],
  end: "200*sqrt(h/g)",
  initial: "0.15*h*exp(-(x/h - 40)^2/64)",
  gauges: ["70*h", "130*h", "190*h"],
} as const;

/** A hump of water in a flume, in metres and seconds. */
export function waterScene(depth: Quantity): FullScenario {
  return spellOut({
    version: 1,
    title: "Water in a flume",
    equation: waterEquation("bbm"),
    parameters: { g: GRAVITY, h: depth },
    ...DEMONSTRATION,
    units: WATER_UNITS,
    tolerance: TOLERANCE,
  });
}
