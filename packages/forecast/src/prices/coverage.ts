import { invalidOption, say } from '@logvol/core/internal/options';
import type { BacktestSettings } from '../backtest/settings';
import type { BacktestRows, PriceCoverage, StepCoverage } from '../backtest/types';
import { intervalsOf } from '../forecast/by-probability';
import { kupiec } from '../scores/risk-tests';
import { movedPrice, requirePrice } from './transform';

type PriceRows = NonNullable<BacktestRows['prices']>;

/** Refuses prices that are not those at which the returns end. */
export function checkPrices(
  { prices, transform = 'log' }: Pick<BacktestSettings, 'prices' | 'transform'>,
  returns: ArrayLike<number>,
): void {
  if (prices === undefined) return;
  if (prices.length !== returns.length)
    throw invalidOption(
      'prices',
      `has ${prices.length} values, not ${returns.length}. Give the price at which each return ends.`,
    );
  let [moves, misses] = [0, 0];
  for (let t = 0; t < prices.length; t++) {
    requirePrice('prices', transform, prices[t]);
    const miss = t > 0 ? Math.abs(movedPrice(transform, prices[t - 1], returns[t]) - prices[t]) : NaN;
    if (Number.isNaN(miss)) continue;
    moves++;
    if (miss > 0.25 * Math.abs(prices[t] - prices[t - 1]) + 1e-6 * Math.abs(prices[t])) misses++;
  }
  if (2 * misses > moves)
    throw invalidOption(
      'prices',
      say`do not move by these returns, taken as ${transform} ones. Give the price at which each return ends, and the
        transform that made them.`,
    );
}

/** `changes` holds, for each band, the quantile of the return from its origin up to each observation after the window. */
export function priceRows(
  prices: ArrayLike<number>,
  { window, horizon, bands, transform = 'log' }: BacktestSettings,
  changes: readonly Float64Array[],
): PriceRows {
  const moved = (change: number, t: number): number =>
    movedPrice(transform, prices[window + t - (t % horizon) - 1], change);
  return {
    price: changes[0].map((_, t) => prices[window + t]),
    quantiles: Object.fromEntries(bands.map((p, i) => [p, changes[i].map(moved)])),
  };
}

/** The interval score is the width plus each miss over the chance of its side (Gneiting and Raftery 2007). */
function stepCoverage(
  { price, quantiles }: PriceRows,
  [lower, upper]: readonly number[],
  rows: readonly number[],
): Omit<StepCoverage, 'step'> {
  const [low, high] = [quantiles[lower], quantiles[upper]];
  const misses = new Float64Array(rows.length);
  let [below, above, widths, penalties] = [0, 0, 0, 0];
  rows.forEach((t, i) => {
    misses[i] = +(price[t] < low[t] || price[t] > high[t]);
    below += +(price[t] < low[t]);
    above += +(price[t] > high[t]);
    widths += high[t] - low[t];
    penalties += Math.max(0, low[t] - price[t]) / lower + Math.max(0, price[t] - high[t]) / (1 - upper);
  });
  const forecasts = rows.length;
  const mean = (sum: number): number | null => (Number.isFinite(sum) ? sum / forecasts : null);
  return {
    forecasts,
    below,
    above,
    rate: (forecasts - below - above) / forecasts,
    kupiec: kupiec(misses, 1 - upper + lower),
    meanWidth: mean(widths),
    intervalScore: mean(widths + penalties),
  };
}

/** How the price intervals held at each step, from the origins that have a `qlike`. It is empty without prices. */
export function scorePrices({ prices, qlike }: BacktestRows): { priceCoverage?: PriceCoverage } {
  if (prices === undefined) return {};
  const { price, quantiles } = prices;
  const horizon = price.length / qlike.length;
  const [any] = Object.values(quantiles);
  const origins = Array.from(qlike.keys()).filter((origin) => !Number.isNaN(qlike[origin]));
  const rows = Array.from({ length: horizon }, (_, h) =>
    origins.map((origin) => origin * horizon + h).filter((t) => !Number.isNaN(price[t] + any[t])),
  );
  const intervals = intervalsOf(Object.keys(quantiles).map(Number)).map(({ lower, upper, share }) => {
    const steps = rows.flatMap((own, h) =>
      own.length > 0 ? { step: h + 1, ...stepCoverage(prices, [lower, upper], own) } : [],
    );
    return [share, { lower, upper, steps }];
  });
  return { priceCoverage: Object.fromEntries(intervals) };
}
