import { binary, number } from "./build";
import type { Cursor, Parsed } from "./cursor";
import {
  listedDerivative,
  namedOperator,
  differential,
  macroDerivative,
} from "./derivative-notation";
import type { JacobiName } from "./functions";
import { choice, extreme, heaviside, isCondition } from "./piecewise";
import type { Token } from "./tokens";
import type { Tree } from "./tree";
import { isEllipticName, ordersNamed } from "./words";

/**
 * Parses what follows the name of a special form: a differential operator, or a function of several
 * arguments. `argument` parses one argument.
 */
export function specialForm(cursor: Cursor, token: Token, argument: () => Tree): Parsed {
  const name = token.text;
  if (isEllipticName(name)) return elliptic(cursor, token, argument);
  const isProduct = name === "dot" && cursor.bracketHasComma;
  const orders = !isProduct && ordersNamed(name);
  if (orders) return namedOperator(cursor, token, orders);
  if (name === "gradient_squared") {
    const slope = namedOperator(cursor, token, { x: 1, t: 0 });
    return { ...binary("^", slope, number(2)), span: slope.span };
  }
  if (name === "Differential") return differential(cursor, token);
  if (name.startsWith("pd")) return macroDerivative(cursor, token);
  if (/^d/i.test(name) && !isProduct) return listedDerivative(cursor, token);
  const operands = argumentList(cursor, argument);
  const span = cursor.spanFrom(token);
  const [first, second, third] = operands;
  const needs = (fits: boolean, example: string): void => {
    if (!fits) cursor.refuse(`Write this as in ${example}.`, span);
  };
  const read = (): Tree => {
    if (isProduct) {
      needs(operands.length === 2, "u_x*v_x");
      return binary("*", first, second);
    }
    if (/^m/i.test(name)) {
      const extremum = /ax/.test(name) ? "max" : "min";
      needs(operands.length > 1, `${extremum}(0, x)`);
      return extreme(extremum, operands);
    }
    if (/^[hu]/i.test(name)) {
      // A second argument is the value at the jump, except in Mathematica, where it means a product
      // of steps.
      needs(operands.length <= (/de$/.test(name) ? 2 : 1), "step(x)*step(t)");
      return heaviside(name, operands);
    }
    if (/^(pow|Rational)/i.test(name)) {
      needs(operands.length === 2, "x^(1/2)");
      return binary(name === "Rational" ? "/" : "^", first, second);
    }
    needs(name !== "Eq", "u_t = u_xx");
    const isIndicator = name === "Boole" || name === "ind";
    needs(isCondition(first) && operands.length === (isIndicator ? 1 : 3), "where(x < 0, 1, 0)");
    return isIndicator ? first : choice(name.replace("ifelse", "where"), first, second, third);
  };
  return { ...read(), span };
}

function argumentList(cursor: Cursor, argument: () => Tree): Tree[] {
  const operands: Tree[] = [];
  cursor.bracketed(() => {
    do operands.push(argument());
    while (cursor.accept(","));
  });
  return operands;
}

/**
 * Parses a call of sn, cn, dn, ellipk or ellipe. Their long names are those of Mathematica and
 * MATLAB. Maple's look the same but take the modulus √m, so a capitalised name needs Mathematica's
 * square brackets.
 */
function elliptic(cursor: Cursor, token: Token, argument: () => Tree): Parsed {
  const name = token.text.toLowerCase().replace(/jacobi|tic/, "") as
    JacobiName | "ellipk" | "ellipe";
  const isIntegral = name === "ellipk" || name === "ellipe";
  const example = isIntegral ? `${name}(m)` : `${name}(x, m)`;
  const remedy = `Write this as in ${example}. The parameter m is the square of the modulus k.`;
  const exponent = cursor.accept("^") && cursor.nested(() => cursor.primary());
  if (/^[JE]/.test(token.text) && cursor.next.text !== "[") cursor.refuse(remedy, token.span);
  const operands = argumentList(cursor, argument);
  const [[operand, m], span] = [operands, cursor.spanFrom(token)];
  if (operands.length !== (isIntegral ? 1 : 2)) cursor.refuse(remedy, span);
  const call: Parsed = isIntegral
    ? { kind: "call", name, operand, span }
    : { kind: "call", name, operand, m, span };
  return exponent ? { kind: "binary", operator: "^", left: call, right: exponent, span } : call;
}
