import { backtestOptions } from '../backtest/options';

const { window, refit, horizon, levels } = backtestOptions;
const shared = { group: 'Comparison', default: undefined };

export const compareOptions = {
  window: { ...window, ...shared, implied: 'half the series, at most 2000' },
  refit: { ...refit, ...shared, implied: 'an eighth of the window' },
  horizon: { ...horizon, group: shared.group },
  levels: { ...levels, group: shared.group },
};
