import { countPresent, largestDistance } from '../loops';

/** A short sample, or one in which a single row holds over 2% of the sum of squares, often has several optima. */
export function isTreacherous(shocks: Float64Array, unit: number): boolean {
  const count = countPresent(shocks);
  return count < 750 || (largestDistance(shocks, 0) / unit) ** 2 > 0.02 * count;
}
