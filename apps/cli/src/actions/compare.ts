import { formatComparison, jobData, type CompareJob, type CompareResult } from '@logvol/toolkit';
import { candidatesOf, modelInputs } from '@logvol/toolkit/internal';
import type { Flags } from '../command';
import type { ExitCode } from '../exit-code';
import { seriesOptions } from '../flags/data';
import { modelOptions } from '../flags/model';
import { weightedColumns } from '../flags/multivariate';
import { bookInput, weightedJob } from '../input/portfolio-input';
import { seriesReader } from '../input/read-set';
import { offer } from '../plugins';
import { analyse, type Input } from './analyse';
import { forecastHint } from './forecast-hint';
import { shareOut } from './share-out';
import { withHolidays } from '../input/read-calendar';

async function read(flags: Flags, files: readonly string[]): Promise<Input> {
  const models = { field: flags.model as CompareJob['field'], options: modelOptions(flags) };
  if (flags.positions !== undefined) {
    const { job, warnings } = await bookInput('compare', flags, files);
    return { job: { ...job, ...models }, warnings };
  }
  const margins = Object.values((flags.margin ?? {}) as Record<string, object>);
  const inputs = await modelInputs(
    [...(await candidatesOf(models, Infinity, offer.models)), ...margins],
    offer.models,
  );
  const select = await seriesReader(files);
  const set = await withHolidays(
    await select({ ...weightedColumns(flags), ...seriesOptions(flags), ...inputs }),
    flags,
  );
  return { job: { ...models, ...(weightedJob('compare', flags, set) ?? { data: jobData(set) }) } };
}

export const compare = (flags: Flags, files: readonly string[]): Promise<ExitCode> =>
  analyse<CompareResult>(flags, files, {
    command: 'compare',
    read: () => read(flags, files),
    run: shareOut(flags),
    doing: 'Comparing',
    format: (result, options) => formatComparison(result, options) + forecastHint(result, flags, files),
    converged: ({ models }) => models.every(({ inSample }) => inSample?.converged !== false),
  });
