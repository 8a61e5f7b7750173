import { mean, meanOf } from '../../frame/figures';
import type { Figure } from '../../frame/study';

function standardise(values: readonly number[]): number[] {
  const centre = mean(values);
  const spread = Math.sqrt(mean(values.map((value) => (value - centre) ** 2)));
  return values.map((value) => (value - centre) / spread);
}

/** The correlation r of two estimates. Its error assumes no law: a replication's influence is xy − r (x² + y²) / 2. */
export function correlationOf(
  first: readonly number[],
  second: readonly number[],
  paperRuns: number,
): Pick<Figure, 'ours' | 'standardError'> {
  const [xs, ys] = [standardise(first), standardise(second)];
  const r = mean(xs.map((x, i) => x * ys[i]));
  const influences = xs.map((x, i) => x * ys[i] - (r * (x ** 2 + ys[i] ** 2)) / 2);
  return { ours: r, standardError: meanOf(influences, paperRuns).standardError };
}
