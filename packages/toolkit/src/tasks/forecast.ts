import type { Fit, State, Warning } from '@logvol/core';
import { periodsPerYear } from '@logvol/core/internal/data';
import { check, type OptionTable } from '@logvol/core/internal/options';
import { forecast, type Forecast, type ForecastOptions } from '@logvol/forecast';
import { forecastOptions } from '@logvol/forecast/internal';
import { portfolioOptions } from '@logvol/multivariate/internal';
import { summarizeForecast, type ForecastSummary, type ForecastViewOptions } from '@logvol/report';
import * as v from 'valibot';
import { rowFields } from '../jobs/fields/fields';
import { rowsOf } from '../jobs/fields/rows-of';
import { historyUpTo } from '../jobs/job-history';
import { pricesUpTo, transformField, transformOf } from '../jobs/job-prices';
import { oneSeries } from '../jobs/one-series';
import {
  annualCells,
  errorCells,
  fromRow,
  labelColumns,
  priceCells,
  seriesCells,
  stepTable,
  uncertaintyCells,
  type Cell,
} from '../jobs/results/forecast-steps';
import { futureWarnings } from '../jobs/results/future-warnings';
import { obtainFit, originOf, savedField, type AnyFit, type FittedJob, type Subject } from '../jobs/subject';
import { flagField, readJob, viewField, viewIfAsked, type Runner, type TaskDescriptor } from '../jobs/task';
import type { ForecastJob } from '../jobs/types/jobs';
import { onSavedClock } from '../saved/saved-clock';
import { holidaysAhead } from '../jobs/results/holiday-warnings';

export const descriptor = {
  summary: 'Forecast volatility, VaR and ES',
  options: forecastOptions,
  several: portfolioOptions,
} satisfies TaskDescriptor;

const fields = {
  saved: savedField,
  future: v.optional(v.strictObject(rowFields)),
  table: flagField,
  save: flagField,
  termStructure: flagField,
  transform: transformField,
  view: viewField,
};

export interface Priced {
  readonly options?: object;
  readonly prices?: ForecastViewOptions['prices'];
  readonly warnings?: readonly Warning[];
}

/** How one series or several are forecast, and what a row of their table holds. */
export interface Forecaster {
  readonly options: OptionTable;
  /** The options and the history that the prices of the data give. */
  priced(data: FittedJob['data'], state: State): Priced;
  forecast(
    fit: AnyFit,
    options: ForecastOptions,
    data: FittedJob['data'],
  ): Pick<Forecast, 'horizon' | 'warnings'>;
  cells(summary: Pick<ForecastSummary, 'warnings'>): Cell[][];
}

/** A saved model keeps only its latest dates, which may be under a day of intraday data. The job's own show more. */
function periodsOfData(
  subject: Subject,
  fit: AnyFit,
  { saved, data: { dates } }: ForecastJob,
): ForecastOptions {
  const { model } = 'names' in fit ? fit.equations[fit.names[0]] : fit;
  if (!saved || !dates || model.series === 'levels') return {};
  if (dates.length <= subject.stateOf(fit).recentDates.length) return {};
  return { periodsPerYear: periodsPerYear(dates) ?? undefined };
}

export function forecastRunner(subject: Subject, forecaster: Forecaster): Runner {
  return async (input, { models, onProgress, onWork, signal }) => {
    const settings = readJob(input, { ...subject.fitFields, ...fields }, forecaster.options);
    const job = input as ForecastJob;
    onProgress?.({ done: 0, total: 2 });
    const { fit, save, onSaving = [] } = await obtainFit(subject, job, models, onWork);
    onProgress?.({ done: 1, total: 2 });
    signal?.throwIfAborted();

    const watched: ForecastOptions = onWork
      ? { onProgress: (paths) => onWork({ stage: 'simulation', ...paths }) }
      : {};
    const state = subject.stateOf(fit);
    const priced = forecaster.priced(onSavedClock(state, job.data), state);
    const found = forecaster.forecast(
      fit,
      {
        ...periodsOfData(subject, fit, job),
        ...priced.options,
        transform: transformOf(job),
        ...settings,
        ...rowsOf(job.future ?? {}),
        ...watched,
        termStructure: Boolean(job.termStructure || job.view),
      },
      job.data,
    );
    const warnings = [
      ...found.warnings,
      ...(priced.warnings ?? []),
      ...futureWarnings(state, found.horizon, job.future),
      ...holidaysAhead(state, (found as Forecast).steps),
      ...(job.save ? onSaving : []),
    ];
    const made = { ...(found as Forecast), warnings };
    const origin = originOf(job.data);
    const summary = summarizeForecast(
      fit as Fit,
      job.termStructure ? made : { ...made, termStructure: undefined },
      origin,
    );
    const view = await viewIfAsked(job, (views, own) =>
      views.viewOfForecast(fit as Fit, made, { ...own, ...origin, prices: priced.prices }),
    );
    onProgress?.({ done: 2, total: 2 });
    return {
      ...summary,
      ...view,
      ...(job.save && { saved: save() }),
      ...(job.table && {
        table: { ...stepTable(summary.steps, forecaster.cells(summary)), ...labelColumns(summary) },
      }),
    };
  };
}

export const run = forecastRunner(oneSeries, {
  options: { ...descriptor.options, lastPrice: check.asGiven, history: check.asGiven },
  priced({ prices: given, returns, dates }: ForecastJob['data'], state) {
    if (given === undefined) return {};
    const prices = pricesUpTo(state, given, returns, dates);
    if ('code' in prices) return { warnings: [prices] };
    return {
      options: { lastPrice: prices.at(-1) },
      prices: { values: prices, dates: dates?.slice(0, prices.length) },
    };
  },
  forecast(fit: Fit, options, data: ForecastJob['data']) {
    const history = options.parameterUncertainty ? historyUpTo(fit.state, data) : undefined;
    return fromRow(forecast(fit, { history, ...options }), data.returns.length);
  },
  cells: (summary: ForecastSummary) =>
    summary.steps.map((step) => [
      ...seriesCells(step, summary.model.series === 'levels'),
      ...annualCells(summary, step),
      ...priceCells(step),
      ...uncertaintyCells(step),
      ...(summary.simulations > 0 ? errorCells(step, '', summary.model.series === 'levels') : []),
    ]),
});
