export type { CollidedWave, Collision, Meeting, Uncertainty } from "./core/collision/collision";
export type { NoCollision } from "./core/collision/no-collision";
export { InputError } from "./core/errors";
export type { GaugeRecord } from "./core/measure/gauge";
export { simulate, type Frame, type Result, type SimulateOptions } from "./core/run/simulate";
export type { MeasuredWave } from "./core/run/solitary-waves";
export type { Scenario } from "./core/scenario/schema";
export type { Warning } from "./core/warning";
