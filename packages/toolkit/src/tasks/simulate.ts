import { LogvolError, type Fit, type Path, type Process } from '@logvol/core';
import { named, option, say, withDefaults, type Checked } from '@logvol/core/internal/options';
import { zeroSharesCheck } from '@logvol/core/internal/process';
import { summarizeModel } from '@logvol/report/internal';
import { rowFields, toColumns } from '../jobs/fields/fields';
import { datesToDraw, persistenceWarnings, rowsToDraw, unconvergedWarnings } from '../jobs/fields/simulation';
import { oneSeries } from '../jobs/one-series';
import { toTable } from '../jobs/results/to-table';
import { obtainProcess, savedField, type AnyFit, type AnyProcess, type Subject } from '../jobs/subject';
import { readJob, type Runner, type TaskDescriptor } from '../jobs/task';
import type { SimulateJob } from '../jobs/types/jobs';

const group = 'Simulation';

const options = {
  length: option.integer({
    group,
    label: 'Observations',
    help: 'the number of returns',
    placeholder: 'N',
    implied: '1000',
  }),
  seed: option.integer({
    group,
    label: 'Seed',
    help: 'the same seed gives the same returns',
    placeholder: 'NUMBER',
    default: 1,
  }),
  zeroShare: option.number({
    group,
    label: 'Share of zeros',
    help: 'the chance that a return is seen as 0',
    placeholder: 'SHARE',
    default: 0,
  }),
  zeroShares: option.numbers({
    group,
    label: 'Shares of zeros',
    help: 'that chance for each return in turn; a short list is repeated',
    placeholder: 'SHARES',
    example: '0.3,0.1,0.1,0.1,0.1',
    check: zeroSharesCheck,
  }),
};

export const descriptor = {
  summary: 'Draw returns from a model with known parameters, as CSV',
  options,
  several: {},
} satisfies TaskDescriptor;

export type SimulationSettings = Checked<typeof options> & {
  readonly seed: number;
  readonly zeroShare: number;
};

/** The mean chance of a zero over so many returns. */
export function meanZeroShare({ zeroShare, zeroShares }: SimulationSettings, length: number): number {
  if (zeroShares === undefined) return zeroShare;
  return (
    zeroShares.reduce((sum, share, i) => sum + share * Math.ceil((length - i) / zeroShares.length), 0) /
    length
  );
}

/** What a result says of the process of one series or several, and of its draws. */
export interface Drawing {
  count(process: AnyProcess): number;
  describe(process: AnyProcess): object;
  columns(process: AnyProcess, path: Pick<Path, 'dates'>, job: object): Record<string, Float64Array>;
}

export function simulateRunner(subject: Subject, drawing: Drawing): Runner {
  return async (input, { models, onProgress }) => {
    const given = readJob(input, { ...subject.processFields, ...rowFields, saved: savedField }, options);
    const settings = withDefaults<SimulationSettings>(options, given);
    const job = input as SimulateJob;
    const process = await obtainProcess(subject, job, models);
    const length = rowsToDraw(job, drawing.count(process));
    const dates = datesToDraw(
      job,
      length,
      job.saved === undefined ? undefined : subject.stateOf(process as AnyFit),
    );

    onProgress?.({ done: 0, total: 1 });
    const { state } = process as Partial<Fit>;
    const path = (process as Process).simulate({ ...settings, length, state, dates, x: toColumns(job.x) });
    onProgress?.({ done: 1, total: 1 });

    return {
      ...drawing.describe(process),
      ...{ length, seed: settings.seed, zeroShare: meanZeroShare(settings, length) },
      warnings: [...unconvergedWarnings(process), ...persistenceWarnings(process)],
      table: toTable(path.dates, drawing.columns(process, path, job)),
    };
  };
}

function columnsOf({ model }: Process, path: Path): Record<string, Float64Array> {
  // A model that fits its measure together with the returns cannot be fitted again without it.
  const isJoint = model.criterion?.kind === 'likelihood' && !model.criterion.meanFirst;
  const measure = isJoint && path.observed && { measure: path.observed.values };
  if (model.series !== 'levels') return { return: path.returns, sigma: path.sigma, ...measure };
  const columns = { x: path.returns, psi: path.mean };
  const { direction } = model.options as { direction?: string };
  if (direction === undefined) return columns;
  if (['date', ...Object.keys(columns)].includes(direction)) {
    const message = say`${named('direction')} "${direction}" is the name of another column of the result. Choose
      another.`;
    throw new LogvolError('invalid-option', message, { option: 'direction' });
  }
  return { ...columns, [direction]: path.z.map((z) => (z < 0 ? -1 : 1)) };
}

export const run = simulateRunner(oneSeries, {
  count: () => 1,
  describe: ({ model, params }: Process) => ({ model: summarizeModel(model), params }),
  columns: columnsOf,
});
