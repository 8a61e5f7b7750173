import { catalogue } from '@logvol/toolkit/internal';
import type { CommandSpec } from '../command';
import { holidaysFlag, readingFlags } from '../flags/data';
import { under } from '../flags/described';
import { flag } from '../flags/flag';
import { modelFlags } from '../flags/model';
import { systemFlags } from '../flags/multivariate';
import { outputFlags, reportFlag } from '../flags/output';
import { loadFlags, saveFlags } from '../flags/saved';
import { severalFlags, taskFlags } from '../flags/task';

export const forecast: CommandSpec = {
  name: 'forecast',
  summary: catalogue.tasks.forecast.summary,
  takesFile: 'several',
  flags: () => [
    ...taskFlags('forecast'),
    ...under('Forecast', [
      flag('--future <FILE>', 'the exogenous regressors and dates ahead, one row for each step'),
    ]),
    ...readingFlags('the series, several as A,B, or all'),
    holidaysFlag(),
    ...modelFlags(),
    ...systemFlags(),
    ...severalFlags('forecast'),
    ...under('Saved models', [...saveFlags(), ...loadFlags()]),
    ...under('Output', [...outputFlags('the figures of each step'), reportFlag()]),
  ],
  examples: [
    'logvol forecast example:eu-stocks --column DAX',
    'logvol forecast example:dem-gbp --model gjr --dist t --horizon 20 --levels 0.01,0.025',
    'logvol forecast example:eu-stocks --column DAX,FTSE --correlation dcc --weights 0.6,0.4',
    'logvol forecast prices.csv --model gjr --save model.json',
    'logvol forecast prices.csv --load model.json --output forecast.csv',
    'logvol forecast power.csv --returns asinh --calendar day --x load --future load.csv --horizon 7',
    'logvol forecast example:eu-stocks --column DAX --report forecast.html',
  ],
  run: async (flags, files) => (await import('../actions/forecast')).forecast(flags, files),
};
