import type { TypedModel } from '@logvol/core';
import { likelihoodOptions } from '@logvol/core/internal/likelihood';
import { estimatorFactory } from '@logvol/core/internal/model';
import { option } from '@logvol/core/internal/options';
import { regressorOptions, termsWith } from '@logvol/core/internal/process';
import { logHarEquation } from './equation';
import { estimateLogHar } from './estimate';
import { structureOf, type LogHarOptions, type Settings } from './structure';

const { calendar, threshold, thresholdLags, x } = regressorOptions;
const { label, help, group, choices: { kurtosis: _kurtosis, ...kinds } = {} } = likelihoodOptions.covariance;

const make = estimatorFactory<LogHarOptions, Settings>({
  id: 'log-har',
  version: 1,
  name: 'log-HAR',
  description:
    'the log of the variance follows short and long averages of volatility, shrunk to those of most markets',
  without: ['dist', 'zeros', 'skip', 'optimizer'],
  options: {
    measure: option.text({
      group: 'Model',
      label: 'Realised measure',
      help: 'an estimate of each variance: range (from High and Low), a column, or none',
      placeholder: 'range|none|COLUMN',
      default: 'none',
    }),
    shrinkage: option.number({
      group: 'Estimation',
      advanced: true,
      label: 'Shrinkage',
      help: 'multiplies the pull towards the coefficients of most markets; 0 for none',
      min: 0,
      max: 1e6,
      default: 1,
    }),
    seasonal: option.flag({
      group: calendar.group,
      advanced: true,
      label: 'Seasons from the dates',
      help: 'hour dummies for intraday data, and weekday dummies where weekends trade',
    }),
    covariance: option.choice(kinds, { label, help, group, advanced: true, default: 'sandwich' }),
    calendar,
    threshold,
    thresholdLags,
    x,
  },
  equation(settings) {
    const structure = structureOf(settings);
    const { mean, observed, regressors, seasons, start, priors } = structure;
    return {
      name: `log-HAR${regressors.length > seasons.length ? '-X' : ''}`,
      mean,
      observed,
      regressors,
      start,
      criterion: { kind: 'likelihood', maximized: false, meanFirst: true },
      parameterNames: (params) => [
        'omega',
        ...[...priors, ...termsWith(regressors, params)].map(({ name }) => name),
      ],
      variance: (params, density) => logHarEquation(structure, params, density),
      estimate: (sample, options) => estimateLogHar(structure, sample, options),
    };
  },
});

/**
 * Log-HAR: a log-ARCH-X model whose terms are exponential averages of volatility over four spans and of the returns'
 * direction over two, in the spirit of Corsi (2009). Its coefficients are shrunk towards values common to all markets.
 */
export function logHar(
  options: LogHarOptions = {},
): TypedModel<LogHarOptions, 'omega' | 'level2' | 'level8' | 'level32' | 'level128' | 'trend4' | 'trend32'> {
  return make(options);
}
