import { expect, test } from "vitest";
import { spellOut } from "../../../../src/core/scenario/spell-out";
import { carriedEnds, suitedEnds } from "../../../../src/core/scenario/suit-ends";

const suited = (fields, wanted?) => suitedEnds(spellOut({ version: 1, ...fields }), wanted);

test("new ends hold what the equation needs at the start's own levels", () => {
  expect(suited({ equation: "kdv" })).toEqual({ left: { u: 0 }, right: { u: 0, u_x: 0 } });
  expect(suited({ equation: "bbm-bbm" }).left).toEqual({ eta: 0, v: 0 });
  const kink = { equation: "sine-gordon", domain: [-30, 30], initial: "4*atan(exp(x))" };
  expect(suited(kink)).toEqual({ left: { u: 0 }, right: { u: expect.closeTo(2 * Math.PI, 9) } });
  expect(suited({ equation: "nls", initial: "1 - 2*i" }).left).toEqual({ u: "1 - 2*i" });
});

test("conditions follow the first unknown to another equation, as far as it can take them", () => {
  const typed = { left: { u: "sin(t)" }, right: { u_x: "-2*u", u_xx: 0 } };
  const carried = carriedEnds(typed, ["u"], ["eta", "v"]);
  expect(carried).toEqual({ left: { eta: "sin(t)" }, right: { eta_x: "-2*eta", eta_xx: 0 } });
  expect(suited({ equation: "bbm-bbm" }, carried).left).toEqual({ eta: "sin(t)", v: 0 });
  expect(suited({ equation: "nls" }, typed).right).toEqual({ u_x: "-2*u" });
});
