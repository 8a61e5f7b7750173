import type { Figure } from './study';

export type Verdict =
  | 'agrees'
  | 'differs, explained'
  | 'differs, cause not found'
  | 'DIFFERS'
  | 'other data'
  | 'ours only';

/** The decimals of a printed figure, such as 3 for `0.096` and 5 for `1.2e-4`. */
export function decimalsOf(printed: string): number {
  const [digits, exponent = 0] = printed.split(/e/i);
  return (digits.split('.')[1]?.length ?? 0) - Number(exponent);
}

/** A figure agrees within three standard errors of the difference, plus the paper's rounding. */
export function verdictOf({ paper, ours, standardError = 0, cause, otherData }: Figure): Verdict {
  if (paper === null) return 'ours only';
  if (otherData) return 'other data';
  const allowed = 3 * standardError + 0.5 * 10 ** -decimalsOf(paper) + 1e-12;
  if (ours !== null && Number.isFinite(allowed) && Math.abs(ours - Number(paper)) <= allowed) return 'agrees';
  if (cause === undefined) return 'DIFFERS';
  return /not found/i.test(cause) ? 'differs, cause not found' : 'differs, explained';
}

/**
 * Whether a figure fails the run. The 20 replications of a quick run give too rough a standard error, that of a
 * spread above all, so there only an exact figure can.
 */
export function fails(figure: Figure, quick: boolean): boolean {
  return verdictOf(figure) === 'DIFFERS' && !(quick && figure.standardError !== undefined);
}

export const QUICK_NOTE =
  'This was a quick run. Its replications are too few to judge a Monte Carlo figure by.';

/** How many figures have each verdict, in words. */
export function tally(figures: readonly Figure[]): string {
  const counts = new Map<Verdict, number>();
  for (const verdict of figures.map(verdictOf)) counts.set(verdict, (counts.get(verdict) ?? 0) + 1);
  return [...counts].map(([verdict, count]) => `${verdict}: ${count}`).join('; ');
}
