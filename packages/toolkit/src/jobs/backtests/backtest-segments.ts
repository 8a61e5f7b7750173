import { check } from '@logvol/core/internal/options';
import { backtestOptions, planBacktest, type BacktestPlan } from '@logvol/forecast/internal';
import * as v from 'valibot';
import { loadModel } from '../../models/load-model';
import { dataField } from '../fields/data-field';
import { fieldEntries, toFloats } from '../fields/fields';
import { rowsOf } from '../fields/rows-of';
import { packSegment } from './pack-segment';
import { readJob } from '../task';
import type { PackedSegment, SegmentsJob, SegmentsResult } from '../types/segments';
import type { RunJobOptions } from '../types/run';

const fields = {
  data: dataField,
  field: v.pipe(fieldEntries, v.nonEmpty()),
  from: v.number(),
  to: v.number(),
};

export async function run(input: unknown, { models, signal }: RunJobOptions): Promise<SegmentsResult> {
  const settings = readJob(input, fields, backtestOptions);
  const { data, field, from, to } = input as SegmentsJob;
  const returns = toFloats(data.returns, 'returns');
  const plans: BacktestPlan[] = [];
  const planOf = async (model: number): Promise<BacktestPlan> =>
    (plans[model] ??= planBacktest(
      await loadModel(field[model].model, field[model].options, { models }),
      returns,
      { ...settings, ...rowsOf(data), name: data.name },
    ));

  const each = (await planOf(0)).segments;
  check.wholeNumber(1, each * field.length)(to, 'to');
  check.wholeNumber(0, to - 1)(from, 'from');
  const segments: PackedSegment[] = [];
  for (let piece = from; piece < to; piece++) {
    const plan = await planOf(Math.floor(piece / each));
    signal?.throwIfAborted();
    segments.push(packSegment(plan.run(piece % each)));
  }
  return { segments };
}
