import erfcinv from '@stdlib/math-base-special-erfcinv';
import { checkProbability } from './checks';

/** The x with P(Z ≤ x) = p for a standard normal Z: −√2 erfc⁻¹(2p). */
export function normalQuantile(p: number): number {
  checkProbability(p);
  return p === 0.5 ? 0 : -Math.SQRT2 * erfcinv(2 * p);
}
