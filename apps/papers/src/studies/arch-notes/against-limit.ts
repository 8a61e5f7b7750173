import { mean, shareOf, spreadOf } from '../../frame/figures';
import type { Figure } from '../../frame/study';

/** The share of replications in which something happened, against its chance in the limit. */
export function chance(label: string, happened: readonly boolean[], limit: number): Figure {
  return { label, paper: limit.toFixed(3), ...shareOf(happened.map(Number), Infinity, limit) };
}

/**
 * The mean and the spread s of n replications, against those of the limit. Their standard errors, s / √n and
 * s √((kurtosis − 1) / 4n), are the limit's own, since a few replications would estimate them badly.
 */
export function moments(
  label: string,
  values: readonly number[],
  limit: { mean: number; spread: number; kurtosis: number },
): Figure[] {
  const error = limit.spread / Math.sqrt(values.length);
  return [
    { label: `${label}: mean`, paper: limit.mean.toFixed(3), ours: mean(values), standardError: error },
    {
      label: `${label}: s.d.`,
      paper: limit.spread.toFixed(3),
      ours: spreadOf(values, Infinity).ours,
      standardError: (error * Math.sqrt(limit.kurtosis - 1)) / 2,
    },
  ];
}
