import { logGarch, select, type LogGarchOptions, type Selection } from '@logvol/toolkit';
import type { Bench } from '../../frame/study';

export const upTo = (last: number): number[] => Array.from({ length: last }, (_, i) => i + 1);

export const LAGS = [...upTo(14), 21, 28, 35];

/** The general mean of the paper's footnote 4. */
export const MEAN = {
  ar: LAGS,
  meanCalendar: ['day', 'month'],
  meanThreshold: 0.5,
  meanThresholdLags: [1, 2],
} satisfies LogGarchOptions;

export const standIn = (place: string): string =>
  `Danish prices (Energinet, area DK2) stand in for the paper's ${place} ones, so its figures are shown and not judged. ` +
  'Some are negative, so a return is the change in asinh of the price, which is near the change in its log.';

/** Daily returns as fractions, which is the paper's unit. */
export async function danishReturns(
  bench: Bench<unknown>,
  column: string[],
): Promise<{ returns: Record<string, Float64Array>; dates: string[] | undefined }> {
  const { series, dates } = await bench.read('danish', { column, returns: 'asinh' });
  return {
    returns: Object.fromEntries(
      series.map(({ name, returns }) => [name, returns.map((value) => value / 100)]),
    ),
    dates: dates ?? undefined,
  };
}

/** Searches the mean of the base price, and then the given variance terms on its residuals. */
export async function selectBase(bench: Bench<unknown>, variance: LogGarchOptions): Promise<Selection> {
  const { returns, dates } = await danishReturns(bench, ['base']);
  return select(logGarch({ method: 'ols', ...MEAN, ...variance }), returns.base, { dates });
}
