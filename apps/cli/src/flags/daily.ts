import type { Option } from 'commander';
import { flag } from './flag';
import { pair } from '@logvol/toolkit/internal';

export const dailyFlags = (): Option[] => [
  flag('--column <NAME|NUMBER>', 'the prices, or several as A,B; numbers count every column, from 1'),
  flag('--where <COLUMN=VALUE>', 'keep only these rows of a long table', pair),
  flag('--peak <HOURS>', 'the peak hours (default: 8-22, which is 08:00 to 22:00)'),
  flag('--zone <NAME>', 'turn UTC times into local ones, as in Europe/Copenhagen'),
  flag('--from <DATE>', 'the first day, as YYYY-MM-DD'),
  flag('--to <DATE>', 'the last day'),
];
