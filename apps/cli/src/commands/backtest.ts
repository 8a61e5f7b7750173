import { Option } from 'commander';
import type { CommandSpec } from '../command';
import { dataFlags, formatFlags } from '../flags/data';
import { flag } from '../flags/flag';
import {
  densityFlags,
  estimationFlags,
  meanFlags,
  modelFlags,
  regressorFlags,
  varianceFlags,
} from '../flags/model';
import { outputFlags, reportFlag } from '../flags/output';
import { numbers, oneOf, wholeNumber } from '@logvol/toolkit/internal';
import { threadsFlag } from '../flags/threads';

export const backtest: CommandSpec = {
  name: 'backtest',
  summary: 'Score the one-step forecasts that a model would have made',
  takesFile: true,
  flags: () => ({
    Backtest: [
      flag('--window <ROWS>', 'the rows that each refit sees (default: 1000)', wholeNumber),
      flag('--refit <ROWS>', 'the rows from one refit to the next (default: 1)', wholeNumber),
      new Option('--expanding', 'fit to all earlier rows; --window is then the size of the first fit'),
      flag('--levels <LIST>', 'tail probabilities of the value at risk (default: 0.01)', numbers),
      flag(
        '--shocks <LAW>',
        "empirical (each window's residuals) or density (default: the fit's own)",
        oneOf('empirical', 'density'),
      ),
      threadsFlag(),
    ],
    Data: dataFlags(),
    Model: [...modelFlags(), ...densityFlags()],
    'Terms in the variance': varianceFlags(),
    'Terms in the mean': meanFlags(),
    Regressors: regressorFlags(),
    Estimation: estimationFlags(),
    'File format (found from the file unless given)': formatFlags(),
    Output: [...outputFlags("each row's forecast, loss, risk figures and violations"), reportFlag()],
  }),
  examples: [
    'logvol backtest example:eu-stocks --column DAX',
    'logvol backtest example:dem-gbp --model gjr --dist t --refit 50 --levels 0.01,0.05',
    'logvol backtest prices.csv --window 500 --expanding --refit 20 --output forecasts.csv',
    'logvol backtest example:dem-gbp --refit 20 --report backtest.html',
  ],
  run: async (flags, files) => (await import('../actions/backtest')).backtest(flags, files),
};
