import { correlogram } from '../statistics/autocorrelations';

/** Σ (Δr)² ≥ Σ r² / 2, which one pass shows for most returns, holds the first autocorrelation to about ¾ at most. */
function isChoppy(returns: Float64Array): boolean {
  let excess = 0;
  for (let t = 1, last = returns[0]; t < returns.length; t++) {
    const value = returns[t];
    const step = value - last;
    excess += 2 * step * step - value * value;
    last = value;
  }
  return excess > 0;
}

/** The first autocorrelation, if it is as high as that of prices. */
export function priceLikeAutocorrelation(returns: Float64Array): number | null {
  if (isChoppy(returns)) return null;
  const first = correlogram(returns)?.at(1) ?? 0;
  return first > 0.9 ? first : null;
}

/** Whether a few values stay at one level, far above the usual size of a return. */
export function staysHigh(returns: Float64Array, usual: number): boolean {
  const isLevel = (value: number): boolean => value > 20 * usual && Math.abs(value / returns[0] - 1) < 0.5;
  return returns.length >= 2 && returns.every(isLevel);
}
