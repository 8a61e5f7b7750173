import { checkProbability } from './checks';
import { normalTail } from './normal-tail';

const ROOT_TWO_PI = Math.sqrt(2 * Math.PI);
/** Beyond this the tail nears underflow, and its ratio to the density comes from the asymptotic series. */
const FAR = 36;

/** The x > 0 with P(Z > x) = p, by Halley's method on the logarithm of the tail, which is nearly a parabola. */
function inverseTail(p: number): number {
  const square = -2 * Math.log(2 * p);
  let x = Math.sqrt(square - Math.log1p(square));
  for (let step = 0; step < 10; step++) {
    const r = 1 / (x * x);
    const tail = normalTail(x);
    const mills =
      x < FAR ? ROOT_TWO_PI * tail * Math.exp((x * x) / 2) : (1 - r * (1 - r * (3 - r * (15 - r * 105)))) / x;
    const gap = x < FAR ? Math.log(tail / p) : Math.log(mills / ROOT_TWO_PI) - (x * x) / 2 - Math.log(p);
    const move = gap * mills;
    x += move / (1 + (move * (1 / mills - x)) / 2);
    if (Math.abs(move) < 1e-6 * x) break;
  }
  return x;
}

/** The x with P(Z ≤ x) = p for a standard normal Z. */
export function normalQuantile(p: number): number {
  checkProbability(p);
  if (p === 0 || p === 1) return p === 0 ? -Infinity : Infinity;
  const s = ROOT_TWO_PI * (p - 0.5);
  const r = s * s;
  // Near the median the tail has few digits of x, so the series of the inverse serves.
  if (r < 1e-3) return s * (1 + r * (1 / 6 + r * (7 / 120 + r * (127 / 5040 + (r * 4369) / 362880))));
  return p < 0.5 ? -inverseTail(p) : inverseTail(1 - p);
}
