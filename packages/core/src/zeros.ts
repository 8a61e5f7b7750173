import type { Params } from './contracts';

/** How a zero reaches the variance equation. */
export type ZeroPolicy = 'missing' | 'min' | 'indicator' | 'keep';

/** A residual so small beside its return, or beside the constant, is what rounding leaves of an exact fit. */
const ROUNDING = 1e-10;

/**
 * The shock that the variance equation sees, from a row's return and residual.
 * - `missing`: NaN for a return of 0 or a residual that is 0 to rounding
 * - `min`: such a residual becomes the constant `smallestShock`
 * - `indicator` and `keep`: such a residual is exactly 0
 */
export function shockRule(
  policy: ZeroPolicy,
  params: Params,
  constants: Params,
): (value: number, residual: number) => number {
  const level = Math.abs(params.mu ?? 0);
  const zero = policy === 'missing' ? NaN : policy === 'min' ? (constants.smallestShock ?? 0) : 0;
  const rawZeroIsMissing = policy === 'missing';
  return (value, residual) => {
    if (value !== value || (value === 0 && rawZeroIsMissing)) return NaN;
    return Math.abs(residual) > ROUNDING * (Math.abs(value) + level) ? residual : zero;
  };
}
