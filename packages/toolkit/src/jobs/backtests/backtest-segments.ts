import { check } from '@logvol/core/internal/options';
import { backtestOptions, planBacktest, planOf, type BacktestPlan } from '@logvol/forecast/internal';
import * as v from 'valibot';
import { loadModel } from '../../models/load-model';
import { dataField } from '../fields/data-field';
import { fieldEntries, toFloats } from '../fields/fields';
import { rowsOf } from '../fields/rows-of';
import { priceFields, pricesOf } from '../job-prices';
import { packSegment } from './pack-segment';
import { readJob } from '../task';
import type { FieldEntry } from '../types/compare';
import type { PackedSegment, PortfolioSegmentsJob, SegmentsJob, SegmentsResult } from '../types/segments';
import type { RunJobOptions } from '../types/run';

const pieceFields = { field: v.pipe(fieldEntries, v.nonEmpty()), from: v.number(), to: v.number() };

/** Works out the pieces that a job asks for. `plan` is asked once for each model that has one of them. */
async function runPieces(
  { field, from, to }: Pick<SegmentsJob, 'field' | 'from' | 'to'>,
  plan: (entry: FieldEntry) => Promise<BacktestPlan>,
  signal?: AbortSignal,
): Promise<SegmentsResult> {
  const plans: BacktestPlan[] = [];
  const planAt = async (model: number): Promise<BacktestPlan> => (plans[model] ??= await plan(field[model]));
  const each = (await planAt(0)).segments;
  check.wholeNumber(1, each * field.length)(to, 'to');
  check.wholeNumber(0, to - 1)(from, 'from');
  const segments: PackedSegment[] = [];
  for (let piece = from; piece < to; piece++) {
    const own = await planAt(Math.floor(piece / each));
    signal?.throwIfAborted();
    segments.push(packSegment(own.run(piece % each)));
  }
  return { segments };
}

export async function run(input: unknown, { models, signal }: RunJobOptions): Promise<SegmentsResult> {
  const settings = readJob(input, { data: dataField, ...priceFields, ...pieceFields }, backtestOptions);
  const job = input as SegmentsJob;
  const returns = toFloats(job.data.returns, 'returns');
  const options = { ...settings, ...rowsOf(job.data), ...pricesOf(job), name: job.data.name };
  const plan = async (entry: FieldEntry): Promise<BacktestPlan> =>
    planBacktest(await loadModel(entry.model, entry.options, { models }), returns, options);
  return runPieces(job, plan, signal);
}

export async function runOfPortfolio(
  input: unknown,
  { models, signal }: RunJobOptions,
): Promise<SegmentsResult> {
  const { portfolioFields, portfolioOf } = await import('./portfolio-of');
  const settings = readJob(
    input,
    { portfolio: v.strictObject(portfolioFields), ...pieceFields },
    backtestOptions,
  );
  const job = input as PortfolioSegmentsJob;
  const { under } = await portfolioOf(job.portfolio, models);
  return runPieces(job, async (entry) => planOf((await under(entry)).task(settings)), signal);
}
