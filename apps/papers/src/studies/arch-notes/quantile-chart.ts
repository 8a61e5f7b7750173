import type { Chart } from '../../frame/study';

const LEVELS = Array.from({ length: 49 }, (_, i) => (i + 1) / 50);

/** The quantiles of some samples against those of their common limit. */
export function quantileChart(
  title: string,
  limit: (level: number) => number,
  samples: readonly { name: string; values: readonly number[] }[],
): Chart {
  const x = LEVELS.map(limit);
  const series = samples.map(({ name, values }) => {
    const sorted = [...values].sort((a, b) => a - b);
    const y = LEVELS.map((level) => sorted[Math.floor(level * sorted.length)]);
    return { name, x, y, mark: 'dots' as const };
  });
  return {
    title,
    x: 'Quantile of the limit',
    y: 'Quantile of the replications',
    series: [{ name: 'Limit', x, y: x }, ...series],
  };
}
