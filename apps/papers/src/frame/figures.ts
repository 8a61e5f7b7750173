import type { Figure } from './study';

type Estimate = Pick<Figure, 'ours' | 'standardError'>;

export const mean = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;

function centralMoment(values: readonly number[], order: number): number {
  const centre = mean(values);
  return mean(values.map((value) => (value - centre) ** order));
}

/** The paper's replications are taken to spread as ours do, so the difference has the variance v (1/ours + 1/theirs). */
function estimate(ours: number, variance: number, runs: number, paperRuns: number): Estimate {
  return { ours, standardError: Math.sqrt(variance * (1 / runs + 1 / paperRuns)) };
}

/** The mean of replications, against a figure from `paperRuns` of them; Infinity for an exact one. */
export function meanOf(values: readonly number[], paperRuns: number): Estimate {
  return estimate(mean(values), centralMoment(values, 2), values.length, paperRuns);
}

/** Their standard deviation s, whose variance is (m₄ − s⁴) / 4s² for each replication. */
export function spreadOf(values: readonly number[], paperRuns: number): Estimate {
  const variance = centralMoment(values, 2);
  const ours = Math.sqrt((variance * values.length) / (values.length - 1));
  return estimate(
    ours,
    variance === 0 ? 0 : Math.max(0, centralMoment(values, 4) - variance ** 2) / (4 * variance),
    values.length,
    paperRuns,
  );
}

/** The share of ones among zeros and ones. Its variance is that of the share that both sets of runs give together. */
export function shareOf(values: readonly number[], paperRuns: number, paperShare: number): Estimate {
  const ours = mean(values);
  const pooled = paperShare + ((ours - paperShare) * values.length) / (values.length + paperRuns);
  return estimate(ours, pooled * (1 - pooled), values.length, paperRuns);
}
