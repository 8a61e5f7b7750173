import erfc from '@stdlib/math-base-special-erfc';
import { checkNumber } from './checks';

/** P(Z > x) = ½ erfc(x / √2) for a standard normal Z. */
export function normalTail(x: number): number {
  checkNumber('x', x);
  return 0.5 * erfc(x * Math.SQRT1_2);
}
