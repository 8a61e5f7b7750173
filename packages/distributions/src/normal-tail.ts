import { checkNumber } from './checks';

// stdlib's `erfc` is as exact, and with its helpers adds 6 KB to a page that only fits log-GARCH.

const ROOT_TWO_PI = Math.sqrt(2 * Math.PI);
const NODES_PER_UNIT = 16;
/** Beyond this the tail is below the least number. */
const LAST = 39;

/** Mills' ratio R(x) = P(Z > x) / p(x) at x + h from its value at x, by the Taylor series that R′ = x R − 1 gives. */
function millsNear(x: number, ratio: number, h: number): number {
  let before = ratio;
  let term = (x * ratio - 1) * h;
  let sum = term;
  for (let k = 2; Math.abs(term) + Math.abs(before) > 1e-18 * ratio; k++) {
    const next = ((x * term + h * before) * h) / k;
    before = term;
    sum += term = next;
  }
  return ratio + sum;
}

/** R at the nodes. Going down from its asymptotic value, each step shrinks the error of the one before. */
function tabulateMills(): Float64Array {
  const top = (LAST + 1) * NODES_PER_UNIT;
  const ratios = new Float64Array(top + 1).fill(1 / (LAST + 1));
  for (let i = top; i > 0; i--) ratios[i - 1] = millsNear(i / NODES_PER_UNIT, ratios[i], -1 / NODES_PER_UNIT);
  ratios[0] = ROOT_TWO_PI / 2;
  return ratios;
}

let mills: Float64Array | undefined;

/** P(Z > x) for a standard normal Z. */
export function normalTail(x: number): number {
  checkNumber('x', x);
  if (x < 0) return 1 - normalTail(-x);
  if (x > LAST) return 0;
  mills ??= tabulateMills();
  const i = Math.round(x * NODES_PER_UNIT);
  const node = i / NODES_PER_UNIT;
  const h = x - node;
  // The square of a node has no rounding, which the exponential would magnify.
  const near = (millsNear(node, mills[i], h) / ROOT_TWO_PI) * Math.exp(-h * (node + h / 2));
  return near * Math.exp((-node * node) / 2);
}
