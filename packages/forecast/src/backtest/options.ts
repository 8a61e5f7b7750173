import { option } from '@logvol/core/internal/options';
import { forecastOptions } from '../forecast/options';

const group = 'Backtest';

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
  shocks: { ...forecastOptions.shocks, group },
};
