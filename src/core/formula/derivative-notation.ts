// The ways to write a derivative other than a subscript: ∂ₓu, ∂u/∂x and diff(u, x).
import { InputError, type Span } from "../errors";
import { CLOSING } from "./brackets";
import { binary } from "./build";
import type { Cursor, Parsed } from "./cursor";
import { withinSize } from "./piecewise";
import { toText } from "./plain-text";
import type { Token } from "./tokens";
import { nodesOf, type Orders, type Tree } from "./tree";

/** A placeholder for the operand of an operator such as (1 − ∂ₓ²). */
const OPERAND = "∂";

const isOperand = (tree: Tree): boolean => tree.kind === "name" && tree.name === OPERAND;

export function lacksOperand(tree: Tree): boolean {
  return nodesOf(tree).some(isOperand);
}

export function subscripted(operand: Tree, orders: Orders, span: Span): Parsed {
  if (operand.kind !== "u") return { kind: "derivative", orders, operand, span };
  const { x, t } = operand.orders;
  return { ...operand, orders: { x: x + orders.x, t: t + orders.t }, span };
}

/**
 * Refuses the derivative of a constant. Its name was probably meant as a second unknown, and would
 * silently give 0.
 */
function derivative(cursor: Cursor, first: Token, operand: Tree, orders: Orders): Parsed {
  const span = cursor.spanFrom(first);
  // In ∂ₓ a u, the derivative may be meant for the whole product.
  const mayVary = (name: string): boolean =>
    /^[xt∂]$/.test(name) ||
    (cursor.isParameter(name) && !cursor.seesFactor && cursor.next.text !== "*");
  const varies = nodesOf(operand).some(
    (node) => node.kind === "u" || (node.kind === "name" && mayVary(node.name)),
  );
  if (!varies)
    cursor.refuse(
      "This is the derivative of a constant. Each unknown needs an equation of its own, and a product goes in brackets, as in ∂_x(3u^2).",
      span,
    );
  return subscripted(operand, orders, span);
}

function count(cursor: Cursor): number {
  return cursor.unwrapped(() => {
    const { text } = cursor.next;
    if (!/^[1-9]$/.test(text))
      cursor.refuse("The order of a derivative is a digit, as in ∂_x^3 u.");
    cursor.position++;
    return Number(text);
  });
}

const exponent = (cursor: Cursor): number | undefined => cursor.accept("^") && count(cursor);

const variable = (cursor: Cursor): keyof Orders =>
  cursor.accept("x", "t") ??
  cursor.refuse("Derivatives are taken in x or t, as in u_x, ∂u/∂t or diff(u, x, 3).");

/** What an operator acts on: the next factor, with its power. */
function operandOf(cursor: Cursor, first: Token): Tree {
  cursor.accept("*");
  if (!cursor.seesFactor && cursor.next.kind !== "number") return { kind: "name", name: OPERAND };
  const isBracketed = CLOSING.has(cursor.next.text);
  const operand = cursor.nested(() => cursor.power());
  const isPower = operand.kind === "binary" && operand.left.span?.start === operand.span.start;
  // ∂ₓu² and ∂ₓu u could each be meant in two ways.
  const isFollowed = cursor.next.kind === "unknown" || cursor.sees(/^[([]/);
  if ((isPower && operand.operator === "^") || (isFollowed && !isBracketed))
    cursor.doubt({
      span: cursor.spanFrom(first),
      reading: `acting on ${toText(operand)}, no more and no less. Put brackets round what it acts on.`,
    });
  return operand;
}

/**
 * Parses what follows a ∂, as in ∂ₓ³u, ∂³ₓₓₜu, ∂³u/∂x³ or ∂/∂x u. With `isFraction`, the ∂ opens
 * the numerator of a `\frac`.
 */
export function partial(cursor: Cursor, first: Token, isFraction = false): Parsed {
  let order = exponent(cursor);
  const orders = { x: 0, t: 0 };
  const mark = cursor.next;
  if (mark.kind === "subscript") {
    Object.assign(orders, mark.orders);
    cursor.position++;
  } else {
    for (; cursor.sees(/^[xt] /); cursor.hasGuessed = true) orders[variable(cursor)]++;
  }
  const listed = orders.x + orders.t;
  if (listed === 0) return quotient(cursor, first, order ?? 1, isFraction);
  order ??= exponent(cursor) ?? listed;
  if (listed === 1) orders[orders.x ? "x" : "t"] = order;
  else if (order !== listed) refuseDerivative(cursor, first);
  return derivative(cursor, first, operandOf(cursor, first), orders);
}

function quotient(cursor: Cursor, first: Token, order: number, isFraction: boolean): Parsed {
  // All of the numerator is differentiated, as in ∂hu/∂x and ∂|u|²/∂x.
  let operand: Tree | undefined;
  while (cursor.next.text === "|" || (cursor.seesFactor && !(operand && cursor.next.text === "∂")))
    operand = operand ? binary("*", operand, cursor.power()) : cursor.power();
  if (!(isFraction ? cursor.accept("}") : cursor.accept("/", "⁄"))) refuseDerivative(cursor, first);
  const orders = { x: 0, t: 0 };
  cursor.unwrapped(() => {
    while (orders.x + orders.t < order && cursor.accept("∂")) {
      const early = exponent(cursor);
      orders[cursor.unwrapped(() => variable(cursor))] += early ?? exponent(cursor) ?? 1;
    }
    if (orders.x + orders.t !== order) refuseDerivative(cursor, first);
  });
  return derivative(cursor, first, operand ?? operandOf(cursor, first), orders);
}

function refuseDerivative(cursor: Cursor, first: Token): never {
  return cursor.refuse(
    "Write this derivative as in u_xxt, ∂_x^2 ∂_t u or ∂^3u/∂x^2∂t.",
    cursor.spanFrom(first),
  );
}

/**
 * Parses what follows dx, dt, Δ or a dot. As in Dedalus, a power after the bracket is a power of
 * the derivative.
 */
export function namedOperator(cursor: Cursor, first: Token, orders: Orders): Parsed {
  const isCalled = first.text !== "Delta" && CLOSING.has(cursor.next.text);
  const times = exponent(cursor) ?? 1;
  const argument = (): Tree => {
    const tree = cursor.sum();
    // Mathematica lists the coordinates, as in Laplacian[u, {x}].
    if (cursor.sees(/^, \{ x \} /)) cursor.position += 4;
    return tree;
  };
  const operand = isCalled ? cursor.bracketed(argument) : operandOf(cursor, first);
  return derivative(cursor, first, operand, { x: orders.x * times, t: orders.t * times });
}

/** Parses what follows Julia's `Differential`, as in Differential(x)(u) or Differential(x, 3)(u). */
export function differential(cursor: Cursor, first: Token): Parsed {
  const orders = { x: 0, t: 0 };
  cursor.bracketed(() => (orders[variable(cursor)] = cursor.accept(",") ? count(cursor) : 1));
  return namedOperator(cursor, first, orders);
}

/** Parses the arguments of LaTeX's \pdv[3]{u}{x} and \pdv{u}{x}{t}, and of VisualPDE's \pd and \pdd. */
export function macroDerivative(cursor: Cursor, first: Token): Parsed {
  const orders = { x: 0, t: 0 };
  const order = cursor.next.text === "[" ? count(cursor) : first.text === "pdd" ? 2 : 1;
  const operand = cursor.sees(/^\{ [xt] \} (?!\{ [xt] )/)
    ? undefined
    : cursor.bracketed(() => cursor.sum());
  do orders[cursor.bracketed(() => variable(cursor))] += order;
  while (cursor.sees(/^\{ [xt] \} /));
  return derivative(cursor, first, operand ?? operandOf(cursor, first), orders);
}

/**
 * Parses what follows `hilbert`, `conj` or a scenario's own operator, which acts on its bracket or
 * else on the next factor.
 */
export function linearOperator(cursor: Cursor, first: Token, name: string): Parsed {
  const times = repeats(cursor);
  const isCalled = CLOSING.has(cursor.next.text);
  let tree = isCalled ? cursor.bracketed(() => cursor.sum()) : operandOf(cursor, first);
  for (let n = 0; n < times; n++)
    tree = { kind: "operator", name, operand: tree, span: cursor.spanFrom(first) };
  return { ...tree, span: cursor.spanFrom(first) };
}

/** How many times an operator is applied. */
function repeats(cursor: Cursor): number {
  if (cursor.sees(/^\^ (?![1-9] |[({] [1-9] [)}] )/)) throw notPolynomial(cursor.next.span);
  return exponent(cursor) ?? 1;
}

function notPolynomial(span: Span | undefined): InputError {
  return new InputError(
    'An operator may be raised only to a whole power from 1 to 9. For any other function of it, give its symbol in "operators", as in {"K": "1/(1 + k^2)"}.',
    { span },
  );
}

/** The bracket of diff(u, x, x, t), diff(u, x$2), D[u, {x, 2}] or, after its `operand`, of u.diff(x, 2). */
export function listedDerivative(cursor: Cursor, first: Token, operand?: Tree): Parsed {
  const orders = { x: 0, t: 0 };
  const list = (): void => {
    do {
      if (CLOSING.has(cursor.next.text)) cursor.nested(() => cursor.bracketed(list));
      else {
        const name = variable(cursor);
        if (cursor.sees(/^, \d/)) cursor.position++;
        orders[name] += cursor.next.kind === "number" ? count(cursor) : 1;
      }
    } while (cursor.accept(","));
  };
  const whole = cursor.bracketed(() => {
    const tree = operand ?? cursor.sum();
    // D[x, t] is a coefficient with its arguments.
    if (tree.kind === "name" && /^[xt]$/.test(tree.name)) refuseDerivative(cursor, first);
    if (!operand) cursor.accept(",");
    // MATLAB and Chebfun leave out the coordinate, as in diff(u) and diff(u, 3).
    if (!operand && first.text === "diff" && cursor.sees(/^(?:\d )?\) /))
      orders.x = cursor.next.kind === "number" ? count(cursor) : 1;
    else list();
    return tree;
  });
  return derivative(cursor, first, whole, orders);
}

/** Applies a bracket of operators, such as (1 + ∂ₓ²)², to the factor that follows it. */
export function appliedOperator(cursor: Cursor, first: Token, operator: Tree): Parsed {
  const times = repeats(cursor);
  let tree = operandOf(cursor, first);
  for (let n = 0; n < times; n++) tree = withinSize(applied(operator, tree));
  return { ...tree, span: cursor.spanFrom(first) };
}

/**
 * Substitutes the operand into an operator. A term that has no placeholder multiplies the operand.
 */
export function applied(operator: Tree, operand: Tree): Tree {
  if (!lacksOperand(operator)) return binary("*", operator, operand);
  if (operator.kind === "call") throw notPolynomial(operator.span);
  if (operator.kind === "binary") {
    if (operator.operator === "^" || (operator.operator === "/" && lacksOperand(operator.right)))
      throw notPolynomial(operator.span);
    const [left, right] = [operator.left, operator.right].map((side) =>
      "+-".includes(operator.operator) || lacksOperand(side) ? applied(side, operand) : side,
    );
    return { ...operator, left, right };
  }
  if (!("operand" in operator)) return operand;
  const inner = applied(operator.operand, operand);
  return operator.kind === "derivative" && operator.span
    ? subscripted(inner, operator.orders, operator.span)
    : { ...operator, operand: inner };
}
