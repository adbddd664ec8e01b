/** Waves that leave through open ends, with their solutions on the whole line. Each run goes on well after they have left. */
import { forced, type Kinds } from "./random-general-problems";
import { sech } from "./runs";

const { atan, exp, hypot, sqrt, tanh } = Math;

const open = { isOpen: true, isSmooth: true };

export const departures: Kinds = {
  "pulses that leave a plateau on a string"({ within }) {
    const [c, push, half] = [within(0.5, 2), within(-1, 1), within(5, 9)];
    return {
      ...open,
      equation: `u_tt = ${c * c}*u_xx`,
      fields: { u: "exp(-X^2)", u_t: `${2 * c * push}*sech(X)^2` },
      domain: [-half, within(0.7, 1.5) * half],
      end: (within(3, 8) * half) / c,
      truth: (x, t) =>
        (exp(-((x - c * t) ** 2)) + exp(-((x + c * t) ** 2))) / 2 +
        push * (tanh(x + c * t) - tanh(x - c * t)),
    };
  },
  "a KdV soliton that passes on a level"({ within, pick }) {
    const [k, level, at] = [within(0.5, 1), pick(0, within(-0.1, 0.3)), within(-16, 0)];
    const speed = 4 * k * k + 6 * level;
    return {
      ...open,
      equation: "u_t + 6*u*u_x + u_xxx = 0",
      fields: { u: `${level} + ${2 * k * k}*sech(${k}*(X - (${at})))^2` },
      domain: [-12, 12],
      end: within(40, 70) / speed,
      truth: (x, t) => level + 2 * k * k * sech(k * (x - at - speed * t)) ** 2,
    };
  },
  "a Burgers front between two levels"({ within, pick }) {
    const [viscosity, speed] = [within(0.2, 1), pick(-1, 1) * within(0.3, 1.5)];
    return {
      ...open,
      equation: `u_t + u*u_x = ${viscosity}*u_xx`,
      fields: { u: `${speed} - tanh(X/${2 * viscosity})` },
      domain: [-8, 8],
      end: within(20, 40) / Math.abs(speed),
      truth: (x, t) => speed - tanh((x - speed * t) / (2 * viscosity)),
    };
  },
  "a packet that spreads out of the domain"({ within }) {
    const [k, spread] = [within(-2, 2), within(0.3, 1)];
    return {
      ...open,
      equation: `i*u_t + ${spread}*u_xx = 0`,
      fields: { u: `exp(-X^2 + i*(${k})*X)` },
      domain: [-7, 7],
      end: within(5, 20),
      truth(x, t) {
        const width = hypot(1, 4 * spread * t);
        return exp(-(((x - 2 * spread * k * t) / width) ** 2)) / sqrt(width);
      },
    };
  },
  "a kink that leaves another level behind"({ within, pick }) {
    const speed = pick(-1, 1) * within(0.3, 0.8);
    const gamma = 1 / sqrt(1 - speed ** 2);
    return {
      ...open,
      equation: "u_tt - u_xx + sin(u) = 0",
      fields: { u: `4*atan(exp(${gamma}*X))`, u_t: `${-2 * gamma * speed}*sech(${gamma}*X)` },
      domain: [-10, 10],
      end: within(30, 60) / Math.abs(speed),
      truth: (x, t) => 4 * atan(exp(gamma * (x - speed * t))),
    };
  },
  "a grey soliton on a background that rotates"({ within }) {
    const speed = within(0.4, 0.8);
    const depth = sqrt(1 - speed ** 2);
    return {
      ...open,
      equation: "i*u_t + u_xx/2 - abs(u)^2*u = 0",
      fields: { u: `${depth}*tanh(${depth}*X) + i*${speed}` },
      domain: [-10, 10],
      end: within(16, 22) / speed,
      truth: (x, t) => hypot(depth * tanh(depth * (x - speed * t)), speed),
    };
  },
  "a pulse on a level that decays"({ within, pick }) {
    const [speed, decay] = [pick(-1, 1) * within(0.5, 2), within(0.01, 0.05)];
    return {
      ...open,
      equation: `u_t + (${speed})*u_x + ${decay}*u = 0`,
      fields: { u: "1 + sech(X)" },
      domain: [-8, 8],
      end: within(20, 50) / Math.abs(speed),
      truth: (x, t) => (1 + sech(x - speed * t)) * exp(-decay * t),
    };
  },
  "a forced pulse that crosses a shelf and leaves"({ within, pick }) {
    const [speed, rise] = [within(0.6, 1.2), within(-0.3, 0.3)];
    const depth = `(1 + (${rise})*tanh(X/2))`;
    const side = pick(`u_t + ${depth}*u_x + u*u_x - u_xxt`, `u_t + (${depth}*u)_x - u_xx/5 + u^3`);
    return {
      ...open,
      equation: forced([side], { u: `sech((X - ${speed}*T)/2)^2` }),
      fields: { u: "sech(X/2)^2" },
      domain: [-10, 10],
      end: within(14, 18) / speed,
      truth: (x, t) => sech((x - speed * t) / 2) ** 2,
    };
  },
};
