import { runOnThreads } from '@logvol/batch';
import { formatBacktest, type BacktestResult } from '@logvol/toolkit';
import type { Flags } from '../command';
import type { ExitCode } from '../exit-code';
import { oneInput } from '../input/model-input';
import { analyse } from './analyse';

export const backtest = (flags: Flags, [file]: readonly string[]): Promise<ExitCode> =>
  analyse<BacktestResult>(flags, [file], {
    command: 'backtest',
    read: async () =>
      flags.load === undefined
        ? oneInput(flags, file)
        : (await import('../input/saved-specification')).savedSpecification(flags, file),
    run: runOnThreads,
    doing: 'Backtesting',
    format: formatBacktest,
  });
