import { option } from '@logvol/core/internal/options';
import { forecastOptions } from '../forecast/options';

const group = 'Backtest';

export const PRICE_BANDS: readonly number[] = [0.05, 0.95];

export const backtestOptions = {
  window: option.integer({
    group,
    label: 'Rolling window',
    help: 'the observations in the rolling window',
    placeholder: 'N',
    default: 1000,
    min: 10,
  }),
  refit: option.integer({
    group,
    label: 'Refit every',
    help: 'the observations from one refit to the next',
    placeholder: 'N',
    default: 1,
    min: 1,
  }),
  expanding: option.flag({
    group,
    label: 'Expanding window',
    help: 'fit to all earlier observations; the window is then the size of the first fit',
    default: false,
  }),
  horizon: {
    ...forecastOptions.horizon,
    group,
    help: 'the observations that each forecast sums, such as 10 for the ten-day VaR',
    default: 1,
  },
  levels: { ...forecastOptions.levels, group, default: [0.01] },
  tail: { ...forecastOptions.tail, group },
  bands: {
    ...forecastOptions.bands,
    group,
    label: 'Price intervals',
    help: 'probabilities of the ends of the price intervals, paired from the outside in',
    default: undefined,
    implied: `${PRICE_BANDS.join(',')} for prices`,
  },
  shocks: { ...forecastOptions.shocks, group },
  known: option.names({
    group,
    advanced: true,
    label: 'Known in advance',
    help: 'regressors whose values are known before their period, and so are no look-ahead',
    placeholder: 'COLUMNS',
  }),
};
