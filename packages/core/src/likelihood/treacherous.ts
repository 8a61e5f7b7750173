import { countPresent, largestDistance } from '@logvol/linalg/internal';

/** A short sample, or one in which a single row holds over 2% of the sum of squares, often has several optima. */
export function isTreacherous(
  shocks: Float64Array,
  unit: number,
  count = countPresent(shocks),
  largest = largestDistance(shocks, 0),
): boolean {
  return count < 750 || (largest / unit) ** 2 > 0.02 * count;
}
