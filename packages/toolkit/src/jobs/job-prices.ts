import type { State, Warning } from '@logvol/core';
import { invalidOption } from '@logvol/core/internal/options';
import type { BacktestOptions } from '@logvol/forecast';
import * as v from 'valibot';
import { numbers, toFloats } from './fields/fields';
import { originIn } from './job-history';
import type { JobData, JobNumbers } from './types/jobs';

export const transformField = v.optional(v.unknown());

/** The keys with which a backtest's job may say more of its prices than its `data` do. */
export const priceFields = { prices: v.optional(numbers), transform: transformField };

interface PricedJob extends Pick<BacktestOptions, 'transform'> {
  readonly data: Pick<JobData, 'source'>;
}

export const transformOf = ({ transform, data }: PricedJob): BacktestOptions['transform'] =>
  transform ?? data.source?.transform ?? undefined;

/** Those keys of a job, for a piece of its work. */
export const ownPrices = ({ prices, transform }: Pick<BacktestOptions, 'prices' | 'transform'>): object => ({
  ...(prices && { prices }),
  ...(transform && { transform }),
});

/** The options of a backtest that give its prices. */
export function pricesOf(
  job: PricedJob & { readonly data: JobData; readonly prices?: JobNumbers },
): Pick<BacktestOptions, 'prices' | 'transform'> {
  const prices = job.prices ?? job.data.prices;
  return prices ? { prices: toFloats(prices, 'prices'), transform: transformOf(job) } : {};
}

/** The prices up to the origin of a forecast. The data of a saved model may end elsewhere, and then have none. */
export function pricesUpTo(
  state: State,
  given: JobNumbers,
  returns: JobNumbers,
  dates: JobData['dates'],
): Float64Array | Warning {
  const { date } = state;
  const prices = toFloats(given, 'prices');
  if (prices.length !== returns.length)
    throw invalidOption(
      'prices',
      `has ${prices.length} values, not ${returns.length}. Give the price at which each return ends.`,
    );
  const end = originIn(state, prices.length, dates);
  if (end > 0 && !Number.isNaN(prices[end - 1])) return prices.subarray(0, end);
  return {
    code: 'no-price',
    message: `The data hold no price for the origin of the forecast${date === null ? '' : `, ${date}`}, so there are no price quantiles. Give prices that include it.`,
  };
}
