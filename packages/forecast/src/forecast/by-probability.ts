import type { ByProbability } from './types';

export function at<Value>(
  probabilities: readonly number[],
  figure: (p: number) => Value,
): ByProbability<Value> {
  return Object.fromEntries(probabilities.map((p) => [p, figure(p)]));
}

/** The bands paired from the outside in. One that is left over makes no interval. */
export function intervalsOf(bands: readonly number[]): Record<'lower' | 'upper' | 'share', number>[] {
  const sorted = bands.toSorted((a, b) => a - b);
  return sorted.slice(0, sorted.length >> 1).map((lower, i) => {
    const upper = sorted[sorted.length - 1 - i];
    return { lower, upper, share: Number((upper - lower).toPrecision(12)) };
  });
}
