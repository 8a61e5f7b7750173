import { catalogue } from '@logvol/toolkit/internal';
import type { CommandSpec } from '../command';
import { holidaysFlag, readingFlags } from '../flags/data';
import { under } from '../flags/described';
import { flag } from '../flags/flag';
import { modelFlags } from '../flags/model';
import { outputFlags, reportFlag } from '../flags/output';
import { portfolioFlags } from '../flags/portfolio';
import { taskFlags } from '../flags/task';
import { sharingFlags } from '../flags/threads';

export const backtest: CommandSpec = {
  name: 'backtest',
  summary: catalogue.tasks.backtest.summary,
  takesFile: 'several',
  flags: () => [
    ...taskFlags('backtest'),
    ...sharingFlags('Backtest'),
    ...readingFlags('the series, or those of a portfolio as A,B or all'),
    holidaysFlag(),
    ...modelFlags(),
    ...portfolioFlags(),
    ...under('Saved models', [
      flag(
        '--load <FILE>',
        "take a saved model's specification and its way of reading the file; each window is fitted anew",
      ),
    ]),
    ...under('Output', [
      ...outputFlags("each observation's forecast, loss, VaR, ES and violations"),
      reportFlag(),
    ]),
  ],
  examples: [
    'logvol backtest example:eu-stocks --column DAX',
    'logvol backtest example:dem-gbp --model gjr --dist t --refit 50 --levels 0.01,0.05',
    'logvol backtest example:dem-gbp --select each --arch 5 --eqwma 5,20 --refit 100',
    'logvol backtest prices.csv --load model.json --horizon 10',
    'logvol backtest prices.csv --window 500 --expanding --refit 20 --output forecasts.csv',
    'logvol backtest example:eu-stocks --weights DAX=0.6,FTSE=0.4 --model gjr --refit 100',
    'logvol backtest prices/*.csv --positions book.csv',
    'logvol backtest example:dem-gbp --refit 20 --report backtest.html',
  ],
  run: async (flags, files) => (await import('../actions/backtest')).backtest(flags, files),
};
