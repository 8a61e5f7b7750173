import {
  formatCsv,
  jobData,
  runJob,
  multivariateData,
  type FieldEntry,
  type Job,
  type JobTable,
  type SeriesSet,
  type View,
} from '@logvol/toolkit';
import {
  catalogue,
  csvColumns,
  candidatesOf,
  formatJson,
  modelInputs,
  type ModelInputs,
} from '@logvol/toolkit/internal';
import { readSet } from './read';
import type { Operations, Request, Task, Watch } from './types';

interface Result {
  readonly view?: View;
  readonly table?: JobTable;
  readonly saved?: unknown;
}

/** Enough for a zoom to show every day of 80 years. */
const POINTS = 20_000;

/** The last result of each slow command, whole, so that neither a download nor a return to its tab runs it again. */
const kept = new Map<string, { key: string; result: Result }>();

const isSlow = ({ command }: Task): boolean => /^(backtest|compare|select)/.test(command);

async function inputsOf(job: Task): Promise<ModelInputs> {
  const { command, model, options, margins = {} } = job;
  if (command === 'compare') return modelInputs(await candidatesOf(job, Infinity));
  const implied = command.startsWith('select') && catalogue.general.options;
  return modelInputs([
    { model, options: { ...implied, ...options } },
    ...Object.values(margins as Record<string, FieldEntry>),
  ]);
}

async function run(job: Task, set: SeriesSet, wanted: object, watch: Watch): Promise<Result> {
  const data = job.command.endsWith('-multivariate') ? multivariateData(set) : jobData(set);
  const { signal, onProgress } = watch;
  return (await runJob({ ...job, ...wanted, data } as Job, { signal, onProgress })) as Result;
}

async function resultOf(request: Request, job: Task, wanted: object, watch: Watch): Promise<Result> {
  const set = await readSet(request, await inputsOf(job), watch);
  if (!isSlow(job)) return run(job, set, wanted, watch);
  const key = JSON.stringify([request.source.id, request.read, job]);
  const last = kept.get(job.command);
  if (last?.key === key) return last.result;
  const all = {
    view: { points: POINTS },
    table: true,
    ...(job.command.startsWith('select') && { save: true }),
  };
  const result = await run(job, set, all, watch);
  kept.set(job.command, { key, result });
  return result;
}

export const operations: Operations = {
  job: (job, { signal, onProgress }) => runJob(job, { signal, onProgress }),

  async view(request, watch) {
    if (request.job === undefined) return readSet(request, { x: [] }, watch).then(() => null);
    return (await resultOf(request, request.job, { view: { points: POINTS } }, watch)).view ?? null;
  },

  async file({ kind, ...request }, watch) {
    const wanted = kind === 'table' ? { table: true } : { save: true };
    const { table = {}, saved = {} } = await resultOf(request, request.job, wanted, watch);
    return kind === 'table'
      ? new Blob([...formatCsv(csvColumns(table))], { type: 'text/csv' })
      : new Blob([formatJson(saved as object)], { type: 'application/json' });
  },
};
