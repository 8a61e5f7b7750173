import type { Warning } from '@logvol/core';
import { at } from '../forecast/by-probability';
import { DrawnTail } from '../forecast/drawn-tail';
import type { ForecastSettings } from '../forecast/settings';
import type { Quantiles } from '../forecast/spreads';
import type { Forecast, PriceOutlook } from '../forecast/types';
import { compound, movedPrice } from './transform';

type Origin = NonNullable<Forecast['price']>;

export function priceOrigin({ lastPrice, transform = 'log' }: ForecastSettings): Origin | undefined {
  return lastPrice === undefined ? undefined : { last: lastPrice, transform };
}

/** The price of each step: the last price, moved by a quantile of the return since then. */
export class PriceSteps {
  private readonly origin: Origin;
  private readonly settings: ForecastSettings;
  /** The first step at which a price overflowed. */
  private overflow: number | undefined;
  private compounded: { totals: Float64Array; tail: DrawnTail } | undefined;

  constructor(origin: Origin, settings: ForecastSettings) {
    this.origin = origin;
    this.settings = settings;
  }

  /** Takes in the returns of each simulated row in turn, the first too. */
  pass(returns: Float64Array): void {
    if (this.origin.transform !== 'simple') return;
    this.compounded ??= { totals: new Float64Array(returns.length), tail: new DrawnTail(returns.length) };
    compound(this.compounded.totals, returns);
  }

  /** At the row last passed. `sum` is that of the returns, which is the return since the origin unless they compound. */
  outlook(step: number, sum: Quantiles): { price?: PriceOutlook } {
    const { origin, compounded } = this;
    const { bands, levels, tail } = this.settings;
    const change = compounded && step > 1 ? compounded.tail.of(compounded.totals) : sum;
    const moved = (by: number): number => {
      const price = movedPrice(origin.transform, origin.last, by);
      if (!Number.isFinite(price)) this.overflow ??= step;
      return price;
    };
    const quantile = (p: number): number => moved(change.quantile(p));
    const error = (p: number): number => {
      const [centre, reach] = [change.quantile(p), change.quantileError?.(p) ?? 0];
      return (moved(centre + reach) - moved(centre - reach)) / 2;
    };
    const isUpper = tail === 'upper';
    const price = {
      quantiles: at(bands, quantile),
      valueAtRisk: at(levels, (p) => (isUpper ? quantile(1 - p) - origin.last : origin.last - quantile(p))),
      monteCarloError: {
        quantiles: at(bands, error),
        valueAtRisk: at(levels, (p) => error(isUpper ? 1 - p : p)),
      },
    };
    return this.overflow === undefined ? { price } : {};
  }

  warnings(): Warning[] {
    if (this.overflow === undefined) return [];
    const message = `A quantile of the price is too large for a number at step ${this.overflow}, so the steps from there on have no price. Check that the model's variance does not explode.`;
    return [{ code: 'no-price', message }];
  }
}
