import { ownColumn } from '@logvol/core/internal/data';
import {
  formatCsv,
  jobData,
  runJob,
  multivariateData,
  type Job,
  type JobTable,
  type View,
} from '@logvol/toolkit';
import {
  csvColumns,
  candidatesOf,
  formatJson,
  modelInputs,
  type ModelInputs,
} from '@logvol/toolkit/internal';
import type * as BookWork from '../portfolio/work';
import { futureOf, hasColumns, isSavedModel, readSet } from './read';
import type { FoundModel, ModelChoice, Operations, Request, Task, Watch } from './types';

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

async function inputsOf(job: Task, { held }: Request): Promise<ModelInputs> {
  const { command } = job;
  if (command === 'compare' || job.field) return modelInputs(await candidatesOf(job, Infinity));
  if (command === 'compare-portfolio') return modelInputs([{ model: 'auto', options: job.options }]);
  const { model, options, margins = {} } = held?.choice ?? (job as ModelChoice);
  const implied = command.startsWith('select') && (await import('./models')).generalOptions;
  const against = typeof job.against === 'string' ? [{ model: job.against }] : [];
  return modelInputs([{ model, options: { ...implied, ...options } }, ...Object.values(margins), ...against]);
}

/** No observations, for a saved model that stands alone. */
function emptyData({ names, saved }: FoundModel, { x, measures = [] }: ModelInputs): object {
  const none = (keys: readonly string[]): object => Object.fromEntries(keys.map((key) => [key, []]));
  const { name, kind, transform = null } = saved?.series ?? {};
  const own = names?.flatMap((series) => measures.map((measure) => ownColumn(measure, series)));
  return {
    ...(names ? { returns: none(names) } : { name: name ?? undefined, returns: [] }),
    x: none([...x, ...(own ?? measures)]),
    ...(kind && { source: { file: saved?.name, kind, transform, choices: [] } }),
  };
}

/** The keys of a job that come from files. */
async function dataOf(request: Request, job: Task, watch: Watch): Promise<object> {
  const { held, source, future } = request;
  const saved = job.model === undefined && held?.saved && { saved: held.saved.text };
  const inputs = await inputsOf(job, request);
  const read = saved && (await isSavedModel(source)) ? undefined : await readSet(request, inputs, watch);
  const rows =
    future === undefined ? undefined : await futureOf(future, inputs.x, held?.saved?.zone ?? read?.zone);
  const given = { ...saved, ...(rows && { future: { dates: rows.dates, x: rows.x } }) };
  if (!read) return { ...given, data: held && emptyData(held, inputs) };
  const set = { ...read, warnings: [...read.warnings, ...(rows?.warnings ?? [])] };
  return {
    ...given,
    data: /-(multivariate|portfolio)$/.test(job.command) ? multivariateData(set) : jobData(set),
  };
}

async function resultOf(request: Request, job: Task, wanted: object, watch: Watch): Promise<Result> {
  const data = await dataOf(request, job, watch);
  const { signal, onProgress } = watch;
  const run = (outputs: object): Promise<object> =>
    runJob({ ...job, ...outputs, ...data } as Job, { signal, onProgress });
  if (!isSlow(job)) return run(wanted);
  const key = JSON.stringify([
    request.source.id,
    request.read,
    request.holidays,
    request.held?.saved?.name,
    job,
  ]);
  const last = kept.get(job.command);
  if (last?.key === key) return last.result;
  const result = await run({
    view: { points: POINTS },
    table: true,
    ...(job.command.startsWith('select') && { save: true }),
  });
  kept.set(job.command, { key, result });
  return result;
}

const ofBooks = (): Promise<typeof BookWork> => import('../portfolio/work');

export const operations: Operations = {
  examplePrices: async (none) => (await ofBooks()).operations.examplePrices(none),
  seriesOf: async (input, watch) => (await ofBooks()).operations.seriesOf(input, watch),
  positionCells: async (input) => (await ofBooks()).operations.positionCells(input),

  job: (job, { signal, onProgress }) => runJob(job, { signal, onProgress }),

  async view(request, watch) {
    const { job, pairs, book } = request;
    if (book) return (await ofBooks()).runBook(request, book, watch);
    if (job === undefined) return readSet(request, { x: [] }, watch).then(() => null);
    let series: Parameters<Watch['onReading']>[0]['series'];
    const onReading: Watch['onReading'] = (reading) => {
      ({ series } = reading);
      watch.onReading(reading);
    };
    const wanted = { view: { points: POINTS, ...(pairs && { pairs }) } };
    const result = await resultOf(request, job, wanted, { ...watch, onReading });
    const { names = [] } = series ?? {};
    const about = names.length > 2 ? `${names.length} series` : names.join(' and ');
    const models = /^(compare|select)/.test(job.command)
      ? await (await import('./models')).modelsOf(result, about)
      : undefined;
    if (!result.view) return null;
    // A saved model that stands alone has no data to overlap.
    const warnings = result.view.warnings.filter(({ code }) => series || code !== 'unclear-overlap');
    const tables =
      job.command === 'test' ? (await import('../hypotheses/tables')).tablesOf(result) : undefined;
    return { view: { ...result.view, warnings }, series, models, tables };
  },

  async file({ kind, ...request }, watch) {
    const { pairs, book } = request;
    if (book) return (await (await ofBooks()).runBook(request, book, watch)).csv;
    const wanted = kind === 'table' ? { table: true, ...(pairs && { pairs }) } : { save: true };
    const { table = {}, saved = {} } = await resultOf(request, request.job, wanted, watch);
    return kind === 'table'
      ? new Blob([...formatCsv(csvColumns(table))], { type: 'text/csv' })
      : new Blob([formatJson(saved as object)], { type: 'application/json' });
  },

  load: async ({ name, text }) => (await import('./models')).loadSaved(name, text),

  hasColumns: ({ source, names }, watch) => hasColumns(source, names, watch),
};
