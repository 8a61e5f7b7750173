import type { CommandSpec } from '../command';
import { dataFlags, formatFlags } from '../flags/data';
import { fieldFlags } from '../flags/field';
import { densityFlags, meanFlags, regressorFlags, varianceFlags } from '../flags/model';
import { outputFlags, reportFlag } from '../flags/output';
import { threadsFlag } from '../flags/threads';

export const compare: CommandSpec = {
  name: 'compare',
  summary: 'Rank models by AIC and BIC, and by their forecasts out of sample',
  takesFile: true,
  flags: () => ({
    Data: dataFlags(),
    Comparison: [
      ...fieldFlags(),
      ...densityFlags('with --model, the law of the shocks for all: normal (default), t, ged or skew-t'),
      threadsFlag(),
    ],
    'Terms in the variance of every model': varianceFlags(),
    'Terms in the mean of every model': meanFlags(),
    'Regressors of every model': regressorFlags(),
    'File format (found from the file unless given)': formatFlags(),
    Output: [...outputFlags("each row's return, and each model's fitted and forecast sigma"), reportFlag()],
  }),
  examples: [
    'logvol compare example:eu-stocks --column DAX',
    'logvol compare example:dem-gbp --model garch,gjr:dist=t,log-garch:asymmetry=both --mean constant',
    'logvol compare prices.csv --window 1000 --refit 20 --output sigmas.csv',
    'logvol compare example:dem-gbp --report compare.html',
  ],
  run: async (flags, files) => (await import('../actions/compare')).compare(flags, files),
};
