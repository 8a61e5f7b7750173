import { mapNamed } from '@logvol/core/internal/options';
import { backtestOptions } from '../backtest/options';

const group = 'Comparison';
const { window, refit } = backtestOptions;

/** Every option of a backtest. Only the window and the refits have other defaults, which follow from the data. */
export const compareOptions = {
  ...(mapNamed<object, object>(backtestOptions, (own) => ({ ...own, group })) as typeof backtestOptions),
  window: { ...window, group, default: undefined, implied: 'half the series, at most 2000' },
  refit: { ...refit, group, default: undefined, implied: 'an eighth of the window' },
};
