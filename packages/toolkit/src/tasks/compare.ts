import type { Model } from '@logvol/core';
import type { Comparison } from '@logvol/forecast';
import { compareOptions, compareWith } from '@logvol/forecast/internal';
import { summarizeModel } from '@logvol/report/internal';
import * as v from 'valibot';
import { precomputedSegments } from '../jobs/backtests/precomputed-segments';
import { dataField } from '../jobs/fields/data-field';
import { fieldEntries, modelFields, toFloats } from '../jobs/fields/fields';
import { rowsOf } from '../jobs/fields/rows-of';
import { ownPrices, priceFields, pricesOf } from '../jobs/job-prices';
import { toTable } from '../jobs/results/to-table';
import { flagField, readJob, viewField, viewIfAsked, type TaskDescriptor } from '../jobs/task';
import type { CompareJob, CompareResult } from '../jobs/types/compare';
import type { JobData } from '../jobs/types/jobs';
import type { RunJobOptions } from '../jobs/types/run';
import { candidatesOf, passedOverNotes, type Candidate } from '../models/candidates';
import { chooseModel, type ChosenModel } from '../models/load-model';
import { takeOffers } from '../models/model-inputs';

export const descriptor = {
  summary: 'Rank models by AIC and BIC, and by their forecasts out of sample',
  options: compareOptions,
} satisfies TaskDescriptor;

const fields = {
  data: dataField,
  ...priceFields,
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
  const { name, source } = job.data;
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
    { ...settings, ...rows, ...pricesOf(job), name, sigma: Boolean(table || job.view), onProgress, signal },
    precomputedSegments({ ...settings, ...ownPrices(job), data: job.data, field: entries }, options),
  );
  const data = { name, source, dates: rows.dates, outcomes: ['return', returns] as const };
  return comparisonResult(job, compared, { candidates, chosen, field }, data);
}

/** The candidates as they were asked for, as they were run, and as models. */
interface Contestants {
  readonly candidates: readonly Candidate[];
  readonly chosen: readonly ChosenModel[];
  readonly field: readonly Model[];
}

interface Compared extends Pick<JobData, 'name' | 'source'> {
  readonly dates?: readonly string[];
  readonly outcomes: readonly [name: string, values: Float64Array];
}

/** A comparison as a job answers it, of one series or of a portfolio. */
export async function comparisonResult(
  job: Pick<CompareJob, 'table' | 'view'>,
  compared: Comparison,
  { candidates, chosen, field }: Contestants,
  { name, source, dates, outcomes: [outcome, values] }: Compared,
): Promise<CompareResult> {
  const labels = compared.models.toSorted((a, b) => a.index - b.index).map(({ label }) => label);
  const found = { ...compared, notes: [...passedOverNotes(candidates, labels), ...compared.notes] };

  const paths: Record<string, Float64Array> = { [outcome]: values };
  const ranked = found.models.map(({ sigma, ...entry }) => {
    if (sigma && entry.inSample) paths[`sigma[${entry.label}]`] = sigma.fitted;
    if (sigma?.forecast) paths[`forecast[${entry.label}]`] = sigma.forecast;
    const model = field[entry.index];
    return { ...entry, spec: chosen[entry.index].spec(), model: summarizeModel(model) };
  });
  const horizon = found.outOfSample?.horizon;
  if (job.table && horizon) paths.horizon = values.map(() => horizon);
  return {
    name: name ?? null,
    source: source
      ? { file: source.file, kind: source.kind, transform: source.transform, choices: source.choices }
      : null,
    ...found,
    models: ranked,
    warnings: [...(source?.warnings ?? []), ...found.warnings],
    ...(job.table && { table: toTable(dates ?? null, paths) }),
    ...(await viewIfAsked(job, (views, own) =>
      views.viewOfComparison(field, found, { ...own, name, source, dates }),
    )),
  };
}
