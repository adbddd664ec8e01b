import { describe, expect, test } from "vitest";
import { formOf, refusalOf } from "../../../support/runs";
import { KDV, RLW, expectForm, form, lines } from "../../../support/spellings";

const CAMASSA_HOLM = form([1, 0, -1], [], [3, 0, 1], [-2, 1, 2], [-1, 0, 3]);

describe("an equation", () => {
  test.each(lines`
    \partial_t u + 6u\partial_x u + \partial_x^3 u = 0
    \partial_tu+6u\partial_xu+\partial^3_xu=0
    \partial_{t} u + 3\partial_x(u^2) + \partial_{xxx} u = 0,
    \partial_t u + \partial_x\left(3u^2 + \partial^2_{xx} u\right) = 0.
    \frac{\partial u}{\partial t} + 6u\frac{\partial u}{\partial x} + \frac{\partial^3 u}{\partial x^3} = 0
    \dfrac{\partial{u}}{\partial{t}} + 3\dfrac{\partial (u^2)}{\partial x} + u_{xxx} = 0
    \frac{\partial}{\partial t}u(x,t) + 6u(x,t)\frac{\partial}{\partial x}u(x,t) + \frac{\partial^{3}}{\partial x^{3}}u(x,t) = 0
    {\partial u \over \partial t} + 6u{\partial u\over\partial x} + {\partial^3 u \over \partial x^3} = 0
    {\displaystyle \partial _{t}\phi +\partial _{x}^{3}\phi +6\,\phi \,\partial _{x}\phi =0\,}
    {\frac {\partial u}{\partial t}}+{\frac {\partial }{\partial x}}\left(3u^{2}+u_{xx}\right)=0
    \begin{equation}\label{eq:kdv} u_t + 6uu_x + u_{xxx} = 0, \end{equation}
    \begin{align*} u_t &= -6uu_x \\ &\quad - u_{xxx} \end{align*}
    \[ u_t + \frac{\partial_x(6u^2)}{2} + u_{,xxx} = 0 \tag{1.1} \]
    $$\dot{u} + 6u\nabla u + \nabla\Delta u = 0$$
    \frac{\mathrm{d}u}{\mathrm{d}t} + 6u\frac{du}{dx} + \frac{d^3u}{dx^3} = 0
    \\partial_t u + 6u\\partial_x u + \\partial_x^3 u = 0
    u_t + 6uu_x + u_xxx = 0, (1.1)
    u_t(x,t) + 3(u^2(x,t))_x + u_{xxx}(x,t) = 0
    (\partial_t + \partial_x^3)u = -6uu_x
    ∂u/∂t + 6u ∂u/∂x + ∂³u/∂x³ = 0
    ∂u/∂t + 6u(∂u/∂x) + ∂3u/∂x3
    ∂u/∂t + ∂/∂x(3u² + ∂²u/∂x²) = 0
    ∂ₜu + 6u∂ₓu + ∂ₓ³u = 0
    𝜕𝑢/𝜕𝑡 + 6𝑢𝑢ₓ + 𝑢ₓₓₓ = 0
    du/dt + 6*u*du/dx + d^3u/dx^3 = 0
    du/dt + d/dx(3u^2) + d3u/dx3
    D[u[x,t],t] + 6 u[x,t] D[u[x,t],x] + D[u[x,t],{x,3}] == 0
    eqn = D[u[t, x], t] == -3 D[u[t, x]^2, x] - D[u[t, x], x, x, x];
    Derivative[0, 1][u][x, t] + 6*u[x, t]*Derivative[1, 0][u][x, t] + Derivative[3, 0][u][x, t] == 0
    Derivative[1,0][u][t,x] + 6 u[t,x] Derivative[0,1][u][t,x] + Derivative[0,3][u][t,x]
    u^(0,1)[x,t] + 6 u[x,t] u^(1,0)[x,t] + u^(3,0)[x,t] == 0
    D[\[Eta][x,t],t] + 6 \[Eta][x,t] D[\[Eta][x,t],x] + D[D[\[Eta][x,t],{x,2}],x] == 0
    diff(u(x,t),t) + 6*u(x,t)*diff(u(x,t),x) + diff(u(x,t),x$3) = 0
    pde := diff(u(x,t),t) + 6*u(x,t)*diff(u(x,t),x) + diff(u(x,t),x,x,x) = 0;
    diff(u,t) + 6*u*diff(u,x) + diff(u,x,3) == 0
    Diff(w(x,t),t) + 3*Diff(w(x,t)^2,x) + Diff(w(x,t),[x$3])
    u.diff(t) + 6*u*u.diff(x) + u.diff(x, 3)
    D_t q + 6q D_x q + D_x^3 q = 0
    dhdt = -6*h*dhdx - h_xxx
    eq = sp.Eq(u(x, t).diff(t), -(3*u(x, t)**2).diff(x) - sp.diff(u(x, t), x, 2).diff(x))
    Eq(6*f(x, t)*Derivative(f(x, t), x) + Derivative(f(x, t), t) + Derivative(f(x, t), (x, 3)), 0)
    dt(u) + 6*u*dx(u) + dx(dx(dx(u))) = 0
    problem.add_equation("dt(h) + dx(lap(h)) = -3*dx(h**2)")
  `)("typed as %s is KdV, and needs no note", (text) => {
    expect(expectForm(text, KDV).notes).toEqual([]);
  });

  test.each(lines`
    \frac{\partial u}{\partial t} + (1 + u)u_x - \frac{\partial^3 u}{\partial x^2 \partial t} = 0
    ∂u/∂t + ∂u/∂x + u∂u/∂x − ∂³u/(∂t∂x²) = 0
    (1 - \partial_x^2)\partial_t u + \partial_x\left(u + \frac12 u^2\right) = 0
    \left(1 - \frac{\partial^2}{\partial x^2}\right)u_t + u_x + {1\over 2}(u^2)_x = 0
    \partial_t(q - q_{xx}) + q_x + qq_x = 0
    D[u[x,t],t] + (1 + u[x,t]) D[u[x,t],x] - D[u[x,t],{x,2},t] == 0
    diff(u(x,t),t) + (1 + u(x,t))*diff(u(x,t),x) - diff(u(x,t),x$2,t)
    u.diff(t) + (u + Rational(1, 2)*u**2).diff(x) - u.diff(x, 2, t)
  `)("typed as %s is RLW", (text) => {
    expect(expectForm(text, RLW).notes).toEqual([]);
  });

  test.each(lines`
    u_t-u_{xxt}+3uu_x=2u_xu_{xx}+uu_{xxx}
    \partial_t u - \partial_t\partial_x^2 u + 3u\partial_x u = 2\partial_x u\,\partial_x^2 u + u\partial_x^3 u
    ∂u/∂t − ∂³u/∂x²∂t + 3u ∂u/∂x = 2 ∂u/∂x ∂²u/∂x² + u ∂³u/∂x³
    dt(u) - dt(dx(dx(u))) + 3*u*dx(u) = dx(dx(u)**2)/2 + dx(u*dx(dx(u)))
    ut − uxxt + 3uux = 2uxuxx + uuxxx
  `)("typed as %s is Camassa and Holm's", (text) => {
    expectForm(text, CAMASSA_HOLM);
  });

  test("may use the Laplacian and its square, as Kuramoto and Sivashinsky's does", () => {
    expectForm("u_t + Δ²u + Δu + ½(∇u)² = 0", form([1], [0, 0, 1, 0, 1], [0.5, 1, 1]));
  });

  test("may apply a power of an operator, as Swift and Hohenberg's does", () => {
    expectForm("∂_t u = r u - (1 + ∂_x^2)^2 u - u^3", form([1], [0.75, 0, 2, 0, 1], [1, 0, 0, 0]), {
      r: 0.25,
    });
  });

  test.each([
    ["∂u/∂t + ∂u/∂x^2", /as in u_xxt/],
    [String.raw`u_t + \frac{\partial^3 u}{\partial x^2}`, /as in u_xxt/],
    ["∂u/∂t + ∂u/∂y", /x or t|"y"/],
    ["u_t + u_y", /in x and t/],
    ["diff(u, t) + diff(u, 2.5)", /diff\(u, x, 3\)/],
    ["u_t + ∂_x^a u", /is a digit/],
    ["u_t + ∂_x", /nothing to act on/],
    ["u_t + ∂_x a u", /derivative of a constant/],
    ["u_t = D[x, t] u_xx", /as in u_xxt/],
    ["u_t + u^{2}_{x}", /Write u_x\^2 or \(u\^2\)_x/],
    ["ut + u3x", /Write u_\{3x\}, u_x\^3 or \(u\^3\)_x/],
    ["ηt + ηηx + η3x", /Write eta_\{3x\}/],
    ["ut + uaux", /Write u\^a or u\*a/],
    [String.raw`u_t = u_{xx}, \quad x \in \mathbb{R}`, /without its conditions/],
    ["eq = {D[u[x,t],t] == 0, u[x,0] == 1}", /without its conditions/],
    [String.raw`\hat{u}_t + \hat{u}_x`, /"hat" is not a known function/],
    [String.raw`\dv{u}{t}`, /as in u_x/],
    ["u_t + u' = 0", /as in u_x/],
    ["u_t = a(x, t)", /write any other function out/],
    ["u_t = u_xx, x > 0", /without its conditions/],
    ["u_t = u_xx; u = 0", /without its conditions/],
    ["a_t + a*a_x", /a is a parameter/],
    ["q_t + u_x", /"u" is not a parameter/],
    ["q_x = q_xx", /needs a term in q_t/],
    ["q_t + (q_x", /no "\)"/],
    ["u_t + \frac{1}{2}u_x", /each backslash twice/],
  ])("typed as %s is refused with what to write", (text, message) => {
    expect(refusalOf(() => formOf(text, { a: 1 })).message).toMatch(message);
  });
});
