import { sech, type Fields } from "./runs";

/** u_t + 6uu_x + u_xxx = 0 has this soliton of height 2 and speed 4. */
export const soliton = (x: number, t: number) => 2 * sech(x + 8 - 4 * t) ** 2;
export const oneSoliton: Fields = {
  equation: "kdv",
  domain: [-20, 20],
  end: 4,
  initial: { waves: [{ height: 2, at: -8 }] },
};
export const times = Array.from({ length: 41 }, (_, i) => i / 10);
