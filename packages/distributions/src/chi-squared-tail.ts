import { checkAbove, checkNumber } from './checks';
import { gammaTail } from './gamma-tail';

/** Beyond this, rounding in ln Γ(df / 2) would reach the sixth digit. */
const MOST_DEGREES = 1e9;

/** P(X > x) = Q(df / 2, x / 2) for X chi-squared with df degrees of freedom. */
export function chiSquaredTail(x: number, df: number): number {
  checkNumber('x', x);
  checkAbove('df', df, 0);
  if (df > MOST_DEGREES) throw new RangeError(`df must be at most ${MOST_DEGREES}, but is ${df}.`);
  return x <= 0 ? 1 : gammaTail(df / 2, x / 2);
}
