import { compareOptions, compareWith } from '@logvol/forecast/internal';
import { summarizeModel } from '@logvol/report/internal';
import * as v from 'valibot';
import { precomputedSegments } from '../jobs/backtests/precomputed-segments';
import { dataField } from '../jobs/fields/data-field';
import { fieldEntries, modelFields, toFloats } from '../jobs/fields/fields';
import { rowsOf } from '../jobs/fields/rows-of';
import { toTable } from '../jobs/results/to-table';
import { flagField, readJob, viewField, viewIfAsked, type TaskDescriptor } from '../jobs/task';
import type { CompareJob, CompareResult } from '../jobs/types/compare';
import type { RunJobOptions } from '../jobs/types/run';
import { candidatesOf, passedOverNotes } from '../models/candidates';
import { chooseModel } from '../models/load-model';
import { takeOffers } from '../models/model-inputs';

export const descriptor = {
  summary: 'Rank models by AIC and BIC, and by their forecasts out of sample',
  options: compareOptions,
} satisfies TaskDescriptor;

const fields = {
  data: dataField,
  field: v.optional(fieldEntries),
  options: modelFields.options,
  table: flagField,
  view: viewField,
};

export async function run(input: unknown, options: RunJobOptions): Promise<CompareResult> {
  const { models, onProgress, signal } = options;
  const settings = readJob(input, fields, descriptor.options);
  const job = input as CompareJob;
  const { window, table } = job;
  const { dates, name, source } = job.data;
  const returns = toFloats(job.data.returns, 'returns');
  const candidates = await candidatesOf(job, Math.min(window ?? returns.length / 2, returns.length), models);
  const entries = await Promise.all(
    candidates.map(({ model, options }) => takeOffers({ model, options }, job.data, models)),
  );
  const chosen = await Promise.all(entries.map((entry) => chooseModel(entry, models)));
  const field = chosen.map(({ make }) => make());
  const rows = rowsOf(job.data);
  const compared = await compareWith(
    field,
    returns,
    { ...settings, ...rows, name, sigma: Boolean(table || job.view), onProgress, signal },
    precomputedSegments({ ...settings, data: job.data, field: entries }, options),
  );
  const labels = compared.models.toSorted((a, b) => a.index - b.index).map(({ label }) => label);
  const found = { ...compared, notes: [...passedOverNotes(candidates, labels), ...compared.notes] };

  const paths: Record<string, Float64Array> = { return: returns };
  const ranked = found.models.map(({ sigma, ...entry }) => {
    if (sigma) paths[`sigma[${entry.label}]`] = sigma.fitted;
    if (sigma?.forecast) paths[`forecast[${entry.label}]`] = sigma.forecast;
    const model = field[entry.index];
    return { ...entry, spec: chosen[entry.index].spec(), model: summarizeModel(model) };
  });
  const horizon = found.outOfSample?.horizon;
  if (table && horizon) paths.horizon = returns.map(() => horizon);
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
