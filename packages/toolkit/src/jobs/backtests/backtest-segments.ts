import { check } from '@logvol/core/internal/options';
import { planBacktest, type BacktestPlan } from '@logvol/forecast/internal';
import * as v from 'valibot';
import { loadModel } from '../../models/load-model';
import { backtestFields, fieldEntries } from './backtest-fields';
import { dataField } from '../fields/data-field';
import { toFloats, toRegressors } from '../fields/fields';
import { packSegment } from './pack-segment';
import { parseJob } from '../fields/parse-job';
import type { PackedSegment, SegmentsResult } from '../types/segments';
import type { RunJobOptions } from '../types/jobs';

const schema = v.strictObject({
  command: v.literal('backtest-segments'),
  data: dataField,
  field: v.pipe(fieldEntries, v.nonEmpty()),
  ...backtestFields,
  from: v.number(),
  to: v.number(),
});

export async function run(input: unknown, { models, signal }: RunJobOptions): Promise<SegmentsResult> {
  const { data, field, window, refit, expanding, levels, shocks, from, to } = parseJob(schema, input);
  const returns = toFloats(data.returns, 'returns');
  const rows = { name: data.name, dates: data.dates ?? undefined, x: toRegressors(data.x) };
  const plans: BacktestPlan[] = [];
  const planOf = async (model: number): Promise<BacktestPlan> =>
    (plans[model] ??= planBacktest(
      await loadModel(field[model].model, field[model].options, { models }),
      returns,
      { ...rows, window, refit, expanding, levels, shocks },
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
