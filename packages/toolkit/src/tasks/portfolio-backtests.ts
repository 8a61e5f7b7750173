// Backtests and comparisons of a portfolio. They run on the engine of one series, and answer as its tasks do.
import type { Model } from '@logvol/core';
import { checkField, labelsOf, runBacktest, runComparison } from '@logvol/forecast/internal';
import { summarizeBacktest } from '@logvol/report';
import * as v from 'valibot';
import { portfolioFields, portfolioOf } from '../jobs/backtests/portfolio-of';
import { precomputedSegments } from '../jobs/backtests/precomputed-segments';
import { fieldEntries, modelFields } from '../jobs/fields/fields';
import { flagField, readJob, viewField, viewIfAsked } from '../jobs/task';
import type { CompareResult } from '../jobs/types/compare';
import type { BacktestResult } from '../jobs/types/jobs';
import type { PortfolioBacktestJob, PortfolioCompareJob } from '../jobs/types/portfolio';
import type { RunJobOptions } from '../jobs/types/run';
import { candidatesOf } from '../models/candidates';
import { portfolioField } from '../models/default-field';
import { defaultModel } from '../models/registry';
import { descriptor as backtestTask, tableOf } from './backtest';
import { comparisonResult, descriptor as compareTask } from './compare';

const name = 'the portfolio';
const fields = { ...portfolioFields, options: modelFields.options, table: flagField, view: viewField };

export async function backtest(input: unknown, options: RunJobOptions): Promise<BacktestResult> {
  const settings = readJob(input, { ...fields, ...modelFields }, backtestTask.options);
  const job = input as PortfolioBacktestJob;
  const { held, described, outcomes, warnings, under } = await portfolioOf(job, options.models);
  const entry = { model: job.model ?? (held.book ? 'auto' : defaultModel), options: job.options };
  const own = await under(entry);
  const precomputed = precomputedSegments({ ...settings, portfolio: held, field: [entry] }, options);
  const found = await runBacktest(own.task(settings), options, precomputed);
  const result = { portfolio: described, ...found, warnings: [...warnings, ...found.warnings] };
  const model: Model = { ...own.model, name: own.name };
  const summary = summarizeBacktest(model, result, { name, source: job.data?.source });
  return {
    ...summary,
    ...(job.table && { table: tableOf(result, outcomes[0]) }),
    ...(await viewIfAsked(job, (views, asked) => views.viewOfBacktest(model, result, { ...asked, summary }))),
  };
}

export async function compare(input: unknown, options: RunJobOptions): Promise<CompareResult> {
  const { models, onProgress, signal } = options;
  const settings = readJob(input, { ...fields, field: v.optional(fieldEntries) }, compareTask.options);
  const job = input as PortfolioCompareJob;
  const { held, described, outcomes, dates, warnings, under } = await portfolioOf(job, models);
  const { length } = outcomes[1];
  const candidates = await candidatesOf(job, length, models, portfolioField);
  const entries = candidates.map(({ model, options: own }) => ({ model, options: own }));
  const entrants = await Promise.all(entries.map(under));
  const field = entrants.map(({ model }) => model);
  checkField(field);
  const found = await runComparison(
    { entrants, labels: labelsOf(field), length },
    { ...settings, sigma: Boolean(job.table || job.view), onProgress, signal },
    precomputedSegments({ ...settings, portfolio: held, field: entries }, options),
  );
  const compared = { portfolio: described, ...found, warnings: [...warnings, ...found.warnings] };
  const data = { name, source: job.data?.source, dates, outcomes };
  return comparisonResult(job, compared, { candidates, chosen: candidates, field }, data);
}
