import type { Option } from 'commander';
import { under } from './described';
import { flag } from './flag';
import { systemFlags } from './multivariate';
import { severalFlags } from './task';

/** What makes a backtest or a comparison that of a portfolio. */
export const portfolioFlags = (): Option[] => [
  ...under('Several series', [
    flag(
      '--positions <FILE>',
      'test the VaR in money of these positions, as "logvol risk" gives it; the defaults are then the model auto and, in a backtest, --refit 20',
    ),
  ]),
  ...severalFlags('forecast').filter((option) => option.attributeName() === 'weights'),
  ...systemFlags(),
];
