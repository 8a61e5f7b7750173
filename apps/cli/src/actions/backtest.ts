import { formatBacktest, jobData, type BacktestResult } from '@logvol/toolkit';
import type { Flags } from '../command';
import type { ExitCode } from '../exit-code';
import { generalModel, chosenModel } from '../flags/model';
import { readFor } from '../input/model-input';
import { bookInput, weightedJob } from '../input/portfolio-input';
import { analyse, type Input } from './analyse';
import { shareOut } from './share-out';

async function read(flags: Flags, files: readonly string[]): Promise<Input> {
  if (flags.positions !== undefined) {
    const { job, warnings } = await bookInput('backtest', flags, files);
    return { job: { ...job, ...chosenModel(flags) }, warnings };
  }
  if (flags.load !== undefined)
    return (await import('../input/saved-specification')).savedSpecification(flags, files);
  const set = await readFor(
    flags,
    files,
    undefined,
    flags.select ? generalModel(chosenModel(flags)) : undefined,
  );
  return {
    job: { ...chosenModel(flags), ...(weightedJob('backtest', flags, set) ?? { data: jobData(set) }) },
  };
}

export const backtest = (flags: Flags, files: readonly string[]): Promise<ExitCode> =>
  analyse<BacktestResult>(flags, files, {
    command: 'backtest',
    read: () => read(flags, files),
    run: shareOut(flags),
    doing: 'Backtesting',
    format: formatBacktest,
  });
