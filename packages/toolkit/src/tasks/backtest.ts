import { type Backtest } from '@logvol/forecast';
import { invalidOption, named, say } from '@logvol/core/internal/options';
import { asGains, backtestOptions, backtestWith, quantileLosses, zonesOf } from '@logvol/forecast/internal';
import { summarizeBacktest } from '@logvol/report';
import { precomputedSegments } from '../jobs/backtests/precomputed-segments';
import { toFloats } from '../jobs/fields/fields';
import { rowsOf } from '../jobs/fields/rows-of';
import { ownPrices, priceFields, pricesOf } from '../jobs/job-prices';
import { oneSeries } from '../jobs/one-series';
import { toTable } from '../jobs/results/to-table';
import { flagField, readJob, viewField, viewIfAsked, type TaskDescriptor } from '../jobs/task';
import type { BacktestJob, BacktestResult, JobTable } from '../jobs/types/jobs';
import type { RunJobOptions } from '../jobs/types/run';
import { chooseModel } from '../models/load-model';
import { takeOffers } from '../models/model-inputs';
import { selectionOptions } from '../jobs/backtests/selection-options';
import { holidayWarnings } from '../jobs/results/holiday-warnings';

export const descriptor = {
  summary: 'Score the forecasts that a model would have made',
  options: { ...backtestOptions, ...selectionOptions },
} satisfies TaskDescriptor;

const fields = { ...oneSeries.fitFields, ...priceFields, table: flagField, view: viewField };

/** The quantile loss and the traffic light at each level, on the scored rows. */
function scoreColumns({ rows, tail }: Backtest): JobTable[] {
  const returns = asGains(rows.return, tail).map((value, t) => (Number.isNaN(rows.qlike[t]) ? NaN : value));
  return Object.entries(rows.valueAtRisk).map(([level, risk]) => ({
    ...toTable(null, { [`quantileLoss[${level}]`]: quantileLosses(returns, risk, Number(level)) }),
    [`trafficLight[${level}]`]: zonesOf(rows.violation[level], Number(level)),
  }));
}

/** The price at the last step of each forecast, with its quantiles. */
function priceColumns({ rows: { prices, sigma }, horizon = 1 }: Backtest): JobTable {
  if (prices === undefined) return {};
  const last = (values: Float64Array): Float64Array => sigma.map((_, t) => values[(t + 1) * horizon - 1]);
  const quantiles = Object.entries(prices.quantiles).map(([p, values]) => [
    `price.quantile[${p}]`,
    last(values),
  ]);
  return toTable(null, { price: last(prices.price), ...Object.fromEntries(quantiles) });
}

/** `outcome` names the column of the outcomes, which is `x` for a positive series. */
export function tableOf(backtest: Backtest, outcome: string): JobTable {
  const { rows, horizon, tail } = backtest;
  const risk = Object.keys(rows.valueAtRisk).flatMap((level) =>
    (['valueAtRisk', 'expectedShortfall', 'violation'] as const).map(
      (name) => [`${name}[${level}]`, rows[name][level]] as const,
    ),
  );
  const paths: Record<string, Float64Array> =
    outcome === 'x'
      ? { x: rows.return, psi: rows.mean }
      : { [outcome]: rows.return, mean: rows.mean, sigma: rows.sigma };
  const table = toTable(rows.date, {
    row: new Float64Array(rows.row),
    ...paths,
    qlike: rows.qlike,
    ...Object.fromEntries(risk),
    failed: new Float64Array(rows.failed),
    ...(horizon && { horizon: rows.sigma.map(() => horizon) }),
  });
  const side: JobTable = tail ? { tail: Array.from(rows.row, () => tail) } : {};
  return [...scoreColumns(backtest), priceColumns(backtest), side].reduce(
    (all, columns) => ({ ...all, ...columns }),
    table,
  );
}

export async function run(input: unknown, options: RunJobOptions): Promise<BacktestResult> {
  const { models, onProgress, signal } = options;
  const { select, keep, level, diagnostics, ...settings } = readJob(input, fields, descriptor.options);
  const job = input as BacktestJob;
  const search = { keep, level, diagnostics };
  const [stray] = Object.entries(search).find(([, value]) => value !== undefined) ?? [];
  if (stray && !select) {
    const hint = stray === 'level' ? say` The levels of VaR are ${named('levels')}.` : '';
    throw invalidOption(
      stray,
      say`belongs to the selection. Give ${named('select')} too, or leave it out.${hint}`,
    );
  }
  const { name, source } = job.data;
  const [returns, rows] = [toFloats(job.data.returns, 'returns'), rowsOf(job.data)];
  const chosen = await chooseModel(await takeOffers(job, job.data, models), models);
  const window = settings.window ?? Number(backtestOptions.window.default);
  const { model, options: own } = select
    ? await (
        await import('../jobs/backtests/selected-model')
      ).selectedModel(chosen, select, search, { returns, rows, window, name, signal })
    : { model: chosen.make(), options: chosen.options };
  const field = own && [{ model: chosen.model, options: own }];
  const result = await backtestWith(
    model,
    returns,
    { ...settings, ...rows, ...pricesOf(job), name, onProgress, signal },
    field && precomputedSegments({ ...settings, ...ownPrices(job), data: job.data, field }, options),
  );
  const warnings = [...result.warnings, ...holidayWarnings(model, rows)];
  const summary = {
    ...summarizeBacktest(model, { ...result, warnings }, { name, source }),
    ...(select && { select }),
  };
  return {
    ...summary,
    ...(job.table && { table: tableOf(result, model.series === 'levels' ? 'x' : 'return') }),
    ...(await viewIfAsked(job, (views, own) => views.viewOfBacktest(model, result, { ...own, summary }))),
  };
}
