import type { CommandSpec } from '../command';
import { dataFlags, formatFlags } from '../flags/data';
import { forecastFlags } from '../flags/forecast';
import {
  densityFlags,
  estimationFlags,
  meanFlags,
  modelFlags,
  regressorFlags,
  varianceFlags,
} from '../flags/model';
import { outputFlags, reportFlag } from '../flags/output';
import { loadFlags } from '../flags/saved';
import { portfolioFlags, multivariateFlags } from '../flags/multivariate';

export const forecast: CommandSpec = {
  name: 'forecast',
  summary: 'Forecast volatility, value at risk and expected shortfall',
  takesFile: true,
  flags: () => ({
    Forecast: forecastFlags(),
    Data: dataFlags('the series, several as A,B, or all'),
    Model: [...modelFlags(), ...densityFlags(), ...loadFlags()],
    'Terms in the variance': varianceFlags(),
    'Terms in the mean': meanFlags(),
    Regressors: regressorFlags(),
    Estimation: estimationFlags(),
    'Several series': [...multivariateFlags(), ...portfolioFlags()],
    'File format (found from the file unless given)': formatFlags(),
    Output: [...outputFlags('the figures of each step'), reportFlag()],
  }),
  examples: [
    'logvol forecast example:eu-stocks --column DAX',
    'logvol forecast example:dem-gbp --model gjr --dist t --horizon 20 --levels 0.01,0.025',
    'logvol forecast example:eu-stocks --column DAX,FTSE --correlation dcc --weights 0.6,0.4',
    'logvol forecast prices.csv --load model.json --output forecast.csv',
    'logvol forecast power.csv --returns asinh --calendar day --x load --future load.csv --horizon 7',
    'logvol forecast example:eu-stocks --column DAX --report forecast.html',
  ],
  run: async (flags, files) => (await import('../actions/forecast')).forecast(flags, files),
};
