import { runOnThreads } from '@logvol/batch';
import { formatComparison, jobData, readSeries, type CompareJob, type CompareResult } from '@logvol/toolkit';
import { candidatesOf, modelInputs } from '@logvol/toolkit/internal';
import type { Flags } from '../command';
import type { ExitCode } from '../exit-code';
import { seriesOptions } from '../flags/data';
import { modelOptions } from '../flags/model';
import { readInput } from '../input/read-input';
import { analyse } from './analyse';
import { forecastHint } from './forecast-hint';

export const compare = (flags: Flags, [file]: readonly string[]): Promise<ExitCode> =>
  analyse<CompareResult>(flags, [file], {
    command: 'compare',
    async read() {
      const options = modelOptions(flags);
      const field = flags.model as CompareJob['field'];
      const inputs = await modelInputs(await candidatesOf({ field, options }, Infinity));
      const { name, content } = await readInput(file);
      const data = jobData(await readSeries(content, { name, ...seriesOptions(flags), ...inputs }));
      return { job: { data, field, options } };
    },
    run: runOnThreads,
    doing: 'Comparing',
    format: (result, options) => formatComparison(result, options) + forecastHint(result, flags, file),
    converged: ({ models }) => models.every(({ inSample }) => inSample?.converged !== false),
  });
