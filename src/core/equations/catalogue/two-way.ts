import { headOn, real, type Family } from "./entry";

/** In Serre's equations the water's downward acceleration at a height z above the bed is z·CURVATURE + LIFT. */
const CURVATURE = "(v_xt + v*v_xx - v_x^2)";
const LIFT = "(h_x*(v_t + v*v_x) + h_xx*v^2)";

export const twoWayFamily: Family = {
  title: "Waves that travel both ways",
  entries: [
    {
      name: "bbm-bbm",
      title: "BBM-BBM",
      equation:
        "eta_t + ((h + eta)*v)_x - (h^2*eta_xt)_x/6 = 0; v_t + g*eta_x + v*v_x - (h^2*v_t)_xx/6 = 0",
      about:
        "The surface η and the velocity v of shallow water. The depth h may be a formula in x, for a sloping bed.",
      parameters: {
        g: { ...real(1, 0.5, 2), meaning: "gravity" },
        h: { ...real(1, 0.6, 1.5), meaning: "depth" },
      },
      scene: { ...headOn(50, 45, [0.4, -25], [0.25, 25]), title: "Two water waves meet head-on" },
    },
    {
      name: "serre-green-naghdi",
      title: "Serre-Green-Naghdi",
      equation:
        "eta_t + ((h + eta)*v)_x = 0; v_t + g*eta_x + v*v_x = ((h + eta)^3*(v_xt + v*v_xx - v_x^2))_x/(3*(h + eta))",
      overBed:
        "eta_t + ((h + eta)*v)_x = 0; v_t + g*eta_x + v*v_x = " +
        `1/(h + eta)*(1/3*(h + eta)^3*${CURVATURE} + 1/2*(h + eta)^2*${LIFT})_x - 1/2*h_x*(h + eta)*${CURVATURE} - h_x*${LIFT}`,
      about:
        "The surface η and the mean velocity v of shallow water, for waves that need not be low. The depth h may be a formula in x.",
      parameters: {
        g: { ...real(1, 0.5, 2), meaning: "gravity" },
        h: { ...real(1, 0.6, 1.5), meaning: "depth" },
      },
      scene: {
        ...headOn(50, 42, [0.5, -25], [0.3, 25]),
        title: "Two tall water waves meet head-on",
      },
    },
    {
      name: "boussinesq",
      title: "Boussinesq",
      equation: "u_tt - u_xx + u_xxxx + (u^2)_xx = 0",
      about:
        "A nonlinear string, in the form called good. Taller solitons are slower, and tall ones that meet blow up.",
      parameters: {},
      scene: headOn(70, 70, [0.25, -32], [0.15, 32]),
    },
    {
      name: "improved-boussinesq",
      title: "Improved Boussinesq",
      equation: "u_tt - u_xx - u_xxtt - (u^2)_xx = 0",
      about:
        "Pulses in an elastic rod, with the dispersion of RLW. Tall waves leave radiation behind when they meet.",
      parameters: {},
      scene: {
        ...headOn(80, 44, [1.5, -28], [1, 28]),
        title: "Two waves meet head-on and leave radiation",
      },
    },
    {
      name: "srlw",
      title: "Symmetric RLW",
      equation: "u_t - u_xxt + rho_x + u*u_x = 0; rho_t + u_x = 0",
      about:
        "The velocity u and the density ρ of ion-acoustic waves. A wave that travels to the left has u below 0.",
      parameters: {},
      scene: headOn(80, 46, [2, -28], [-1.2, 28]),
    },
  ],
};
