import { type BacktestRows } from '@logvol/forecast';
import { backtestWith } from '@logvol/forecast/internal';
import { summarizeBacktest } from '@logvol/report';
import * as v from 'valibot';
import { loadModel } from '../../models/load-model';
import { defaultModel } from '../../models/registry';
import { backtestFields } from './backtest-fields';
import { dataField } from '../fields/data-field';
import { modelFields, toFloats, toRegressors } from '../fields/fields';
import { parseJob } from '../fields/parse-job';
import { precomputedSegments } from './precomputed-segments';
import { toTable } from '../results/to-table';
import type { BacktestResult, JobTable, RunJobOptions } from '../types/jobs';
import { viewField, viewIfAsked } from '../fields/view-field';

const schema = v.strictObject({
  command: v.literal('backtest'),
  ...modelFields,
  data: dataField,
  ...backtestFields,
  table: v.optional(v.boolean()),
  view: viewField,
});

function tableOf(rows: BacktestRows, isLevels: boolean): JobTable {
  const risk = Object.keys(rows.valueAtRisk).flatMap((level) =>
    (['valueAtRisk', 'expectedShortfall', 'violation'] as const).map(
      (name) => [`${name}[${level}]`, rows[name][level]] as const,
    ),
  );
  const paths: Record<string, Float64Array> = isLevels
    ? { x: rows.return, psi: rows.mean }
    : { return: rows.return, mean: rows.mean, sigma: rows.sigma };
  return toTable(rows.date, {
    row: new Float64Array(rows.row),
    ...paths,
    qlike: rows.qlike,
    ...Object.fromEntries(risk),
    failed: new Float64Array(rows.failed),
  });
}

export async function run(input: unknown, options: RunJobOptions): Promise<BacktestResult> {
  const { models, onProgress, signal } = options;
  const job = parseJob(schema, input);
  const { window, refit, expanding, levels, shocks } = job;
  const { returns, dates, x, name, source } = job.data;
  const model = await loadModel(job.model, job.options, { models });
  const field = [{ model: job.model ?? defaultModel, options: job.options }];
  const precomputed = precomputedSegments({ data: job.data, field, expanding, levels, shocks }, options);
  const result = await backtestWith(
    model,
    toFloats(returns, 'returns'),
    {
      ...{ window, refit, expanding, levels, shocks, name, onProgress, signal },
      dates: dates ?? undefined,
      x: toRegressors(x),
    },
    precomputed,
  );
  const summary = summarizeBacktest(model, result, { name, source });
  return {
    ...summary,
    ...(job.table && { table: tableOf(result.rows, model.series === 'levels') }),
    ...(await viewIfAsked(job, (views, own) => views.viewOfBacktest(model, result, { ...own, summary }))),
  };
}
