import { LogvolError } from '@logvol/core';
import { formatForecast, type ForecastResult, type MultivariateForecastResult } from '@logvol/toolkit';
import type { Flags } from '../command';
import type { ExitCode } from '../exit-code';
import { seriesNamed } from '../flags/multivariate';
import { futureRows } from '../input/future-rows';
import { anyInput } from '../input/model-input';
import { analyse } from './analyse';

type Weights = Record<string, number>;

/** Weights by name. A list goes by the order of the columns. */
function weightsByName(weights: readonly number[] | Weights, names: readonly string[]): Weights {
  const given = Object.entries(weights);
  const named = given.map(([key, weight], i) => [
    Array.isArray(weights) ? names[i] : seriesNamed(key, names),
    weight,
  ]);
  const byName = Object.fromEntries(named) as Weights;
  if (given.length === names.length && Object.keys(byName).length === names.length) return byName;
  const message = `--weights needs one number for each of the ${names.length} series: ${names.join(', ')}. Give 0 to leave one out.`;
  throw new LogvolError('invalid-option', message, { option: 'weights' });
}

export const forecast = (flags: Flags, [file]: readonly string[]): Promise<ExitCode> =>
  analyse<ForecastResult | MultivariateForecastResult>(flags, [file], {
    command: 'forecast',
    async read() {
      const { names, job } = await anyInput('forecast', flags, file);
      const { future, warnings } = await futureRows(flags, job.data);
      const typed = flags.weights as number[] | Weights | undefined;
      const portfolio = names && typed && { weights: weightsByName(typed, names) };
      return { names, warnings, job: { ...job, future, ...portfolio } };
    },
    format: formatForecast,
    converged: ({ converged }) => converged,
  });
