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

/** The default model is kept for the programs that rely on it, and is seldom the best forecaster. */
function pointer({ model, load, margin, feedback }: Flags): string {
  return (model ?? load ?? margin ?? feedback) === undefined
    ? '\nThis is the default model. For the best forecast that logvol has, add --model auto.\n'
    : '';
}

export const forecast = (flags: Flags, [file]: readonly string[]): Promise<ExitCode> =>
  analyse<ForecastResult | MultivariateForecastResult>(flags, [file], {
    command: 'forecast',
    async read() {
      const { names, job } = await anyInput('forecast', flags, file);
      const { future, warnings } = await futureRows(flags, job.data);
      const typed = flags.weights as number[] | Weights | undefined;
      const printsText = !flags.json && flags.output !== '-';
      const portfolio = names && typed && { weights: weightsByName(typed, names) };
      return { names, warnings, job: { ...job, future, ...portfolio, termStructure: printsText } };
    },
    format: (result, options) => formatForecast(result, options) + pointer(flags),
    converged: ({ converged }) => converged,
  });
