// Manufactured solutions of equations whose M depends on the unknowns, and of those in Ostrovsky's form.
import { forced, type Kinds } from "./random-general-problems";

const { PI, cos, exp, sin, sqrt, cosh } = Math;

const atStart = (text: string) => text.replaceAll("T", "0");

export const forms: Kinds = {
  "a capacity that depends on u"({ within, pick }) {
    const [a, b, c] = [within(0.2, 0.8), within(0.5, 2), within(0.2, 1)];
    const side = pick(
      `(1 + ${c}*u^2)*u_t - u_xx`,
      `(exp(${c}*u))_t - u_xx + u`,
      `(u^2)_t - ${c}*(u*u_x)_x`,
      `(1 + T)*u_t/(1 + u_x^2) - ${c}*u_xx`,
    );
    const exact = `1 + ${a}*cos(X)*cos(${b}*T)`;
    return {
      equation: forced([side], { u: exact }),
      fields: { u: atStart(exact) },
      domain: [0, 2 * PI],
      end: within(0.5, 2),
      hasWalls: pick(true, false),
      truth: (x, t) => 1 + a * cos(x) * cos(b * t),
      isSmooth: true,
    };
  },
  "an operator on u_t that depends on u"({ within, pick }) {
    const [a, b] = [within(0.2, 0.6), within(0.5, 2)];
    const side = pick(
      "u_t + (u^3*(1 - u_xt))_x",
      "u_t + (u^2)_x - (u^2*(u_t/u)_x)_x",
      "(u - (u*u_x)_x/4)_t + u*u_x",
    );
    const exact = `exp(${a}*sin(X - ${b}*T))`;
    return {
      equation: forced([side], { u: exact }),
      fields: { u: atStart(exact) },
      domain: [0, 2 * PI],
      end: within(0.5, 2),
      truth: (x, t) => exp(a * sin(x - b * t)),
      isSmooth: true,
    };
  },
  "a wave of Serre's equations"({ within, pick }) {
    const [a, direction] = [within(0.1, 1.5), pick(1, -1)];
    const [c, K] = [direction * sqrt(1 + a), sqrt((3 * a) / (4 + 4 * a))];
    const depth = `(1 + ${a}*sech(${K}*X)^2)`;
    const momentum = pick(
      "v_t + v*v_x + u_x = (u^3*(v_xt + v*v_xx - v_x^2))_x/(3*u)",
      "(u*v)_t + (u*v^2 + u^2/2 - u^3*(v_xt + v*v_xx - v_x^2)/3)_x = 0",
    );
    return {
      equation: `u_t + (u*v)_x = 0; ${momentum}`,
      fields: { u: depth, v: `${c}*(1 - 1/${depth})` },
      domain: [-20 / K, 20 / K],
      end: within(1, 5) / K / sqrt(1 + a),
      hasWalls: pick(true, false),
      truth: (x, t) => 1 + a / cosh(K * (x - c * t)) ** 2,
      isSmooth: true,
    };
  },
  "Ostrovsky's form"({ within, pick }) {
    const [a, b, c] = [within(0.2, 0.6), within(0.5, 2), within(0.2, 1)];
    const side = pick(
      `(u_t + u*u_x + u_xxx/9)_x - ${c}*u`,
      `u_xt + u_x^2 + u*u_xx - u_xxxt + ${c}*u`,
      `u_xt - u - (u^3)_xx/6`,
      `u_xt - ${c}*sin(u)`,
    );
    const exact = `${a}*sin(X - ${b}*T) + sin(T)/4`;
    return {
      equation: forced([side], { u: exact }),
      fields: { u: atStart(exact) },
      domain: [0, 2 * PI],
      end: within(0.5, 2),
      truth: (x, t) => a * sin(x - b * t) + sin(t) / 4,
      isSmooth: true,
    };
  },
};
