/** Small seeds of unstable modes, which grow to be a large part of the solution. */
import { sech } from "./runs";
import type { Kinds } from "./random-general-problems";

const { PI, acosh, cos, cosh, exp, hypot, log, sin, sinh, sqrt, tanh } = Math;

/** The growth rate under u_t = −2 u_xx − u_xxxx, which is greatest, 1, at k = 1. */
const bandRate = (k: number) => 2 * k * k - k ** 4;

export const seeds: Kinds = {
  "a line in a growing band"({ within, power, pick }) {
    const [waves, amplification] = [pick(9, 23, 60), power(4, 12)];
    const [k, speed, swell] = [1 + pick(-1, 0, 1) / waves, within(-1, 1), pick(0, 0.3)];
    const [seed, long] = [within(0.05, 0.5) / amplification, 1 / waves];
    return {
      equation: `u_t + (${speed})*u_x + 2*u_xx + u_xxxx = 0`,
      fields: { u: `1 + ${swell}*cos(${long}*X) + ${seed}*sin(${k}*X)` },
      domain: [0, 2 * PI * waves],
      end: log(amplification),
      truth: (x, t) =>
        1 +
        swell * exp(bandRate(long) * t) * cos(long * (x - speed * t)) +
        seed * exp(bandRate(k) * t) * sin(k * (x - speed * t)),
      isSmooth: true,
      amplification,
    };
  },
  "a small bump that seeds a narrow band"({ within, power, pick }) {
    const [waves, amplification, width] = [pick(20, 45), power(5, 9), within(0.7, 1.5)];
    const [band, at, swell] = [power(-1.4, -0.7), within(0.3, 0.7) * 2 * PI * waves, pick(0, 0.5)];
    const seed = 5 / amplification;
    return {
      equation: "u_t = K(u)",
      operators: (k) => ({ K: `exp(-((abs(${k}) - 1)/${band})^2)` }),
      fields: { u: `1 + ${swell}*sin(X/${waves}) + ${seed}*exp(-((X - ${at})/${width})^2)` },
      domain: [0, 2 * PI * waves],
      end: log(amplification),
      truth(x, t) {
        const growth = (k: number) => exp(t * exp(-(((k - 1) / band) ** 2)));
        let bump = growth(0) / 2;
        for (let k = 1 / waves; k < 20; k += 1 / waves)
          bump += growth(k) * exp(-((k * width) ** 2) / 4) * cos(k * (x - at));
        const background = growth(0) + swell * growth(1 / waves) * sin(x / waves);
        return background + (seed * width * bump) / (sqrt(PI) * waves);
      },
      isSmooth: true,
      amplification,
    };
  },
  "a breather long before its peak"({ within, power, pick }) {
    // Akhmediev's breather of i u_t + u_xx/2 + |u|² u = 0, without its factor exp(it).
    const [a, amplification] = [within(0.2, 0.33), power(3, 6)];
    const [rate, k] = [sqrt(8 * a * (1 - 2 * a)), 2 * sqrt(1 - 2 * a)];
    const [before, ripple] = [log(amplification), `${sqrt(2 * a)}*cos(${k}*X)`];
    return {
      equation: "i*u_t + u_xx/2 + abs(u)^2*u = 0",
      fields: {
        u: `(${(1 - 4 * a) * cosh(before)} + ${ripple} - ${rate * sinh(before)}*i)/(${ripple} - ${cosh(before)})`,
      },
      domain: [0, (pick(3, 7, 12) * 2 * PI) / k],
      end: (before - within(0.3, 1.5)) / rate,
      truth(x, t) {
        const [s, wave] = [rate * t - before, sqrt(2 * a) * cos(k * x)];
        return hypot((1 - 4 * a) * cosh(s) + wave, rate * sinh(s)) / (cosh(s) - wave);
      },
      isSmooth: true,
      amplification,
    };
  },
  "a small colony far from a large one"({ within, power }) {
    const [amplification, width, speed] = [power(4, 8), within(0.5, 1.5), within(-0.5, 0.5)];
    const seed = within(0.1, 1) / amplification;
    return {
      // Each value follows the logistic law along its characteristic.
      equation: `u_t + (${speed})*u_x = u*(1 - u)`,
      fields: { u: `0.5*sech((X + 40)/2)^2 + ${seed}*exp(-((X - 40)/${width})^2)` },
      domain: [-100, 70],
      end: log(amplification),
      truth(x, t) {
        const s = x - speed * t;
        const start = sech((s + 40) / 2) ** 2 / 2 + seed * exp(-(((s - 40) / width) ** 2));
        return start / (start + (1 - start) * exp(-t));
      },
      isSmooth: true,
      amplification,
    };
  },
  "a seed in the second unknown of a Turing system"({ within, power, pick }) {
    const [waves, amplification, spread] = [pick(8, 25), power(4, 8), within(20, 40)];
    const k = 0.5;
    const [a, d] = [1 - k * k, -2 - spread * k * k];
    const [mean, gap] = [(a + d) / 2, sqrt(((a - d) / 2) ** 2 - 3)];
    const seed = within(0.5, 3) / amplification;
    return {
      equation: `u_t = u_xx + u - v; v_t = ${spread}*v_xx + 3*u - 2*v - 1`,
      fields: { u: "1", v: `1 + ${seed}*cos(${k}*X)` },
      domain: [0, (2 * PI * waves) / k],
      end: log(amplification) / (mean + gap),
      hasWalls: pick(true, false),
      truth: (x, t) =>
        1 - (seed * (exp((mean + gap) * t) - exp((mean - gap) * t)) * cos(k * x)) / (2 * gap),
      isSmooth: true,
      amplification,
    };
  },
  "a beam that buckles"({ within, power, pick }) {
    const [waves, amplification, isPushed] = [pick(7, 30), power(4, 8), pick(true, false)];
    const seed = within(0.1, 0.5) / amplification;
    const ripple = `${seed}*cos(X)`;
    return {
      equation: "u_tt + 2*u_xx + u_xxxx = 0",
      fields: isPushed ? { u: "1", u_t: ripple } : { u: `1 + ${ripple}` },
      domain: [0, 2 * PI * waves],
      end: acosh(amplification),
      hasWalls: pick(true, false),
      truth: (x, t) => 1 + seed * (isPushed ? sinh(t) : cosh(t)) * cos(x),
      isSmooth: true,
      amplification,
    };
  },
  "growth that starts late"({ within, power, pick }) {
    const [waves, amplification] = [pick(10, 35), power(4, 8)];
    const [from, rise, seed] = [within(10, 60), power(-0.7, 0.3), 0.3 / amplification];
    // The integral of (1 + tanh((t − from)/rise))/2, which is rise·log(1 + exp(2(t − from)/rise))/2.
    const upTo = (t: number) =>
      Math.max(t - from, 0) - (rise * log((1 + tanh(Math.abs(t - from) / rise)) / 2)) / 2;
    return {
      // The rate is 2k²/(1 + k⁴) times the coefficient, and greatest at k = 1.
      equation: `u_t + u_xxxxt + (1 + tanh((T - ${from})/${rise}))*u_xx = 0`,
      fields: { u: `1 + ${seed}*cos(X)` },
      domain: [0, 2 * PI * waves],
      end: from + log(amplification),
      truth: (x, t) => 1 + seed * exp(upTo(t) - upTo(0)) * cos(x),
      isSmooth: true,
      amplification,
    };
  },
  "a seed between fixed ends"({ within, power, pick }) {
    const [halves, amplification] = [pick(5, 14), power(3, 5)];
    const [seed, slope] = [within(0.05, 0.3) / amplification, pick(0, 1 / (PI * halves))];
    return {
      equation: "u_t + 2*u_xx + u_xxxx = 0",
      fields: { u: `1 + ${slope}*X + ${seed}*sin(X)` },
      domain: [0, PI * halves],
      end: log(amplification),
      hinges: [1, 1 + slope * PI * halves],
      truth: (x, t) => 1 + slope * x + seed * exp(t) * sin(x),
      isSmooth: true,
      amplification,
    };
  },
};
