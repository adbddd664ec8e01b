/** Features that meet each other, or a coefficient, only after a long quiet flight. */
import { gaussianUpTo } from "./reference-functions";
import type { Kinds } from "./random-general-problems";

const { cos, cosh, exp, hypot, max, sqrt, tanh } = Math;

const pulse = (at: number, width = 1) => `exp(-((X - (${at}))/${width})^2)`;
const bell = (x: number, width = 1) => exp(-((x / width) ** 2));
/** The offset from the nearest multiple of the period. */
const wrapped = (x: number, period: number) => x - period * Math.round(x / period);
/** The integral from `from` to `to` of bells that repeat with the period. */
function bellsBetween(from: number, to: number, width: number, period: number) {
  const upTo = (x: number) =>
    Math.round(x / period) * sqrt(Math.PI) * width + gaussianUpTo(wrapped(x, period), width);
  return upTo(to) - upTo(from);
}

export const meetings: Kinds = {
  "unequal pulses that consume each other"({ within, power }) {
    const [height, width, slow] = [power(-3, 0), power(-0.5, 0.6), within(-2, 0.6)];
    const [closing, apart] = [1 - slow, within(50, 110)];
    const [onU, onV] = [(within(0.3, 1) * closing) / (height * width), power(-2, 0) * closing];
    const end = (apart + within(10, 25)) / closing;
    return {
      equation: `u_t + u_x + ${onU}*u*v = 0; v_t + (${slow})*v_x + ${onV}*u*v = 0`,
      fields: { u: pulse(0), v: `${height}*${pulse(apart, width)}` },
      domain: [-30, 170],
      end,
      // u = f e^F / (e^F + e^G − 1), where F and G are integrals of the two starts.
      truth(x, t) {
        const s = wrapped(x - t, 200);
        const ahead = exp((onV * gaussianUpTo(-s)) / closing);
        const passed = exp((onU * height * gaussianUpTo(s + closing * t - apart, width)) / closing);
        return (bell(s) * ahead) / (ahead + passed - 1);
      },
      isSmooth: true,
    };
  },
  "a wave packet that laps another pulse"({ within, power, pick }) {
    const [carrier, width, slow] = [pick(0, within(3, 8)), power(-0.4, 0.4), within(-3, 0.9)];
    const [closing, period] = [1 - slow, within(90, 160)];
    const rate = (within(0.1, 0.5) * closing) / width;
    return {
      equation: `u_t + u_x + ${rate}*u*v = 0; v_t + (${slow})*v_x = 0`,
      fields: { u: `cos(${carrier}*X)*${pulse(0, 2)}`, v: pulse(period / 2, width) },
      domain: [-15, period - 15],
      end: (within(1.6, 3.2) * period) / closing,
      truth(x, t) {
        const s = wrapped(x - t, period);
        const met = bellsBetween(s - period / 2, s - period / 2 + closing * t, width, period);
        return cos(carrier * s) * bell(s, 2) * exp((-rate * met) / closing);
      },
      isSmooth: true,
    };
  },
  "a wave that reflects from walls and passes a resting pulse"({ within, power }) {
    const [length, width, rate] = [within(80, 140), power(-0.3, 0.3), within(0.2, 0.8)];
    const [at, from] = [within(0.1, 0.2) * length, within(0.65, 0.85) * length];
    // D'Alembert's solution is four half pulses of the doubled period, and each sweeps past x.
    const swept = (x: number, t: number) =>
      (bellsBetween(x - from - t, x - from + t, width, 2 * length) +
        bellsBetween(x + from - t, x + from + t, width, 2 * length)) /
      2;
    return {
      equation: `u_t + ${rate}*u*v = 0; v_tt = v_xx`,
      fields: { u: pulse(at), v: pulse(from, width) },
      domain: [0, length],
      end: within(1.1, 2) * length,
      hasWalls: true,
      truth: (x, t) => bell(x - at) * exp(-rate * swept(x, t)),
      isSmooth: true,
    };
  },
  "a small fast pulse beside a large steady state"({ within, power }) {
    const [height, at, width] = [power(-3, -1.5), within(60, 120), power(-0.4, 0.3)];
    const [damping, steady] = [`${1 / width}*${pulse(at, width)}`, pulse(-40, 6)];
    return {
      equation: `u_t + u_x + ${damping}*u = (${steady})_x`,
      fields: { u: `${steady} + ${height}*${pulse(0)}` },
      domain: [-80, 170],
      end: at + within(15, 40),
      truth: (x, t) =>
        bell(x + 40, 6) + height * bell(x - t) * exp(-gaussianUpTo(x - at, width) / width),
      isSmooth: true,
    };
  },
  "a narrow or wide coefficient, met on every lap"({ within, power, pick }) {
    const [width, period] = [pick(power(-0.9, -0.4), power(0.3, 0.8)), within(100, 200)];
    const [rate, carrier] = [(pick(1, -0.3) * power(-2, 0)) / width, pick(0, within(2, 6))];
    const at = within(0.4, 0.5) * period;
    return {
      equation: `u_t + u_x + (${rate})*${pulse(at, width)}*u = 0`,
      fields: { u: `cos(${carrier}*X)*${pulse(0, 1.5)}` },
      domain: [-12, period - 12],
      end: within(0.7, 2.8) * period,
      truth(x, t) {
        const s = wrapped(x - t, period);
        const met = bellsBetween(s - at, s - at + t, width, period);
        return cos(carrier * s) * bell(s, 1.5) * exp(-rate * met);
      },
      isSmooth: true,
    };
  },
  "a distant absorber in a wave equation"({ within, power }) {
    const [at, width] = [within(60, 150), power(-0.3, 0.5)];
    const rate = within(0.1, 0.6) / width;
    const a = `(${rate}*${pulse(at, width)})`;
    return {
      // This is (∂t − ∂x + a)(∂t + ∂x + a)u = 0, which reflects nothing.
      equation: `u_tt - u_xx + 2*${a}*u_t + (${a}^2 - ${a}_x)*u = 0`,
      fields: { u: pulse(0), u_t: `2*X*${pulse(0)}` },
      domain: [-10, at + 60],
      end: at + within(20, 45),
      truth: (x, t) => bell(x - t) * exp(-rate * gaussianUpTo(x - at, width)),
      isSmooth: true,
    };
  },
  "an envelope that crosses a distant reflectionless well"({ within }) {
    const [k, kappa, width, at] = [within(3, 5), within(0.5, 1.2), within(4, 6), within(45, 70)];
    const scale = 1 / hypot(k, kappa);
    const end = (within(1.4, 1.9) * at) / (2 * k);
    return {
      equation: `i*u_t + u_xx + ${2 * kappa ** 2}*sech(${kappa}*(X - ${at}))^2*u = 0`,
      // Darboux's transformation, ∂x − κ tanh, of a free Gaussian packet.
      fields: {
        u: `${scale}*(${k}*i - 2*X/${width ** 2} - ${kappa}*tanh(${kappa}*(X - ${at})))*exp(${k}*i*X)*${pulse(0, width)}`,
      },
      // The packet ends five of its spread widths from the right end.
      domain: [-35, 2 * k * end + 5 * hypot(width, (4 * end) / width)],
      end,
      truth(x, t) {
        const [s, spread] = [x - 2 * k * t, width ** 4 + 16 * t * t];
        const free = sqrt(width ** 2 / sqrt(spread)) * exp(-((s * width) ** 2) / spread);
        const real = (-2 * s * width ** 2) / spread - kappa * tanh(kappa * (x - at));
        return scale * free * hypot(real, k + (8 * s * t) / spread);
      },
      isSmooth: true,
    };
  },
  "a tall soliton that overtakes a low one late"({ within }) {
    const low = within(0.2, 0.45);
    const apart = within(14, 22) / low;
    // The two-soliton solution of KdV with wavenumbers 1 and `low`, by Darboux's transformation.
    const top = (a: string, b: string) =>
      `${2 * (1 - low ** 2)}*(cosh(${b})^2 + ${low ** 2}*sinh(${a})^2)`;
    const [a, b] = ["X", `${low}*(X - ${apart})`];
    const end = (within(1.2, 1.5) * apart) / (4 * (1 - low ** 2));
    return {
      equation: "u_t + 6*u*u_x + u_xxx = 0",
      fields: { u: `${top(a, b)}/(cosh(${a})*cosh(${b}) - ${low}*sinh(${a})*sinh(${b}))^2` },
      domain: [-15, max(4 * end + 15, apart + 4 * low ** 2 * end + 13 / low)],
      end,
      truth(x, t) {
        const [a, b] = [x - 4 * t, low * (x - apart - 4 * low ** 2 * t)];
        const above = 1 / cosh(a) ** 2 + ((low * tanh(a)) / cosh(b)) ** 2;
        return (2 * (1 - low ** 2) * above) / (1 - low * tanh(a) * tanh(b)) ** 2;
      },
      isSmooth: true,
    };
  },
};
