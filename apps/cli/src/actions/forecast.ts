import { formatForecast, type ForecastResult, type MultivariateForecastResult } from '@logvol/toolkit';
import { firstOf } from '@logvol/toolkit/internal';
import type { Flags } from '../command';
import type { ExitCode } from '../exit-code';
import { chosenWeights } from '../flags/multivariate';
import { futureRows } from '../input/future-rows';
import { anyInput } from '../input/model-input';
import { analyse } from './analyse';

/** The default model is kept for the programs that rely on it, and is seldom the best forecaster. */
function pointer({ model, load, margin, feedback }: Flags): string {
  return (model ?? load ?? margin ?? feedback) === undefined
    ? '\nThis is the default model. For the best forecast that logvol has, add --model auto.\n'
    : '';
}

export const forecast = (flags: Flags, files: readonly string[]): Promise<ExitCode> =>
  analyse<ForecastResult | MultivariateForecastResult>(flags, files, {
    command: 'forecast',
    async read() {
      const { names, job } = await anyInput('forecast', flags, files);
      const { future, warnings } = await futureRows(
        flags,
        job.data,
        (job.saved ? firstOf(job.saved).state : job.data).zone,
      );
      const printsText = !flags.json && flags.output !== '-';
      const portfolio = names && chosenWeights(flags, names);
      return { names, warnings, job: { ...job, future, ...portfolio, termStructure: printsText } };
    },
    format: (result, options) =>
      formatForecast(result, { ...options, quantiles: flags.bands !== undefined }) + pointer(flags),
    converged: ({ converged }) => converged,
  });
