import { Option } from 'commander';
import { flag } from './flag';
import { forecastFlags } from './forecast';
import { wholeNumber } from '@logvol/toolkit/internal';

/** The flags of the tasks forecast and backtest. The library refuses those that do not fit the task. */
export const taskFlags = (): Option[] => [
  ...forecastFlags().filter((option) => option.name() !== 'future'),
  flag('--window <ROWS>', 'backtest: the rows that each refit sees (default: 1000)', wholeNumber),
  flag('--refit <ROWS>', 'backtest: the rows from one refit to the next (default: 1)', wholeNumber),
  new Option('--expanding', 'backtest: fit to all earlier rows'),
];
