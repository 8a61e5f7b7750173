import { compareWith } from '@logvol/forecast/internal';
import { summarizeModel } from '@logvol/report/internal';
import * as v from 'valibot';
import { defaultField } from '../../models/default-field';
import { chooseModel } from '../../models/load-model';
import type { CompareResult } from '../types/compare';
import { fieldEntries } from './backtest-fields';
import { dataField } from '../fields/data-field';
import { modelFields, toFloats, toRegressors } from '../fields/fields';
import { parseJob } from '../fields/parse-job';
import { precomputedSegments } from './precomputed-segments';
import { toTable } from '../results/to-table';
import type { RunJobOptions } from '../types/jobs';
import { viewField, viewIfAsked } from '../fields/view-field';

const schema = v.strictObject({
  command: v.literal('compare'),
  data: dataField,
  field: v.optional(fieldEntries),
  options: modelFields.options,
  window: v.optional(v.number()),
  refit: v.optional(v.number()),
  table: v.optional(v.boolean()),
  view: viewField,
});

export async function run(input: unknown, options: RunJobOptions): Promise<CompareResult> {
  const { models, onProgress, signal } = options;
  const job = parseJob(schema, input);
  const { window, refit, table } = job;
  const { dates, x, name, source } = job.data;
  const returns = toFloats(job.data.returns, 'returns');
  const entries = (
    job.field ?? defaultField(Math.min(window ?? returns.length / 2, returns.length), job.options)
  ).map((entry) => ({ model: entry.model, options: { ...job.options, ...entry.options } }));
  const chosen = await Promise.all(entries.map((entry) => chooseModel(entry, models)));
  const field = chosen.map(({ make }) => make());
  const rows = { dates: dates ?? undefined, x: toRegressors(x) };
  const precomputed = precomputedSegments({ data: job.data, field: entries, levels: [] }, options);
  const found = await compareWith(
    field,
    returns,
    {
      ...rows,
      name,
      window,
      refit,
      sigma: Boolean(table || job.view),
      onProgress,
      signal,
    },
    precomputed,
  );

  const paths: Record<string, Float64Array> = { return: returns };
  const ranked = found.models.map(({ sigma, ...entry }) => {
    if (sigma) paths[`sigma[${entry.label}]`] = sigma.fitted;
    if (sigma?.forecast) paths[`forecast[${entry.label}]`] = sigma.forecast;
    return { ...entry, spec: chosen[entry.index].spec(), model: summarizeModel(field[entry.index]) };
  });
  return {
    name: name ?? null,
    source: source
      ? { file: source.file, kind: source.kind, transform: source.transform, choices: source.choices }
      : null,
    ...found,
    models: ranked,
    warnings: [...(source?.warnings ?? []), ...found.warnings],
    ...(table && { table: toTable(dates ?? null, paths) }),
    ...(await viewIfAsked(job, (views, own) =>
      views.viewOfComparison(field, found, { ...own, name, source, dates: rows.dates }),
    )),
  };
}
