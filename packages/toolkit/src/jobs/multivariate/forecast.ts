import { forecastMultivariate, type PortfolioStep } from '@logvol/multivariate';
import { summarizeForecast } from '@logvol/report';
import * as v from 'valibot';
import { mapNamed } from '@logvol/core/internal/options';
import { toRegressors } from '../fields/fields';
import {
  forecastFields,
  fromRow,
  seriesCells,
  outlookCells,
  stepTable,
  type Cell,
} from '../results/forecast-steps';
import { futureWarnings } from '../results/future-warnings';
import { obtainSystem, systemFitFields } from './obtain-system';
import { parseJob } from '../fields/parse-job';
import type { MultivariateForecastResult } from '../types/multivariate';
import { bySeries } from './system-fields';
import type { JobTable, RunJobOptions } from '../types/jobs';
import { viewIfAsked } from '../fields/view-field';
import { defaultPairs } from './correlation-paths';

const schema = v.strictObject({
  command: v.literal('forecast-multivariate'),
  ...systemFitFields,
  ...forecastFields,
  weights: v.optional(bySeries(v.number(), 'a number')),
  matrices: v.optional(v.picklist(['all', 'first'])),
});

function jointTable({ names, series, steps }: MultivariateForecastResult): JobTable {
  const rows = steps.map((step, h): Cell[] => [
    ...(hasPortfolio(step) ? outlookCells(step, 'portfolio.') : []),
    ...(hasPortfolio(step) ? outlookCells(step.cumulative, 'portfolio.cumulative.') : []),
    ...(defaultPairs(names) ?? []).map(([a, b]): Cell => [
      `correlation[${a}:${b}]`,
      step.correlation?.[names.indexOf(a)][names.indexOf(b)] ?? null,
    ]),
    ...names.flatMap((name) =>
      seriesCells(series[name].steps[h], series[name].model.series === 'levels').map(([key, value]): Cell => [
        `${name}.${key}`,
        value,
      ]),
    ),
  ]);
  return stepTable(steps, rows);
}

const hasPortfolio = (step: Partial<PortfolioStep>): step is PortfolioStep => step.cumulative !== undefined;

export async function run(input: unknown, options: RunJobOptions): Promise<MultivariateForecastResult> {
  const job = parseJob(schema, input);
  const { horizon, levels, bands, shocks, simulations, seed, weights, matrices, future } = job;
  options.onProgress?.({ done: 0, total: 2 });
  const { fit, source } = await obtainSystem(job, options);
  options.onProgress?.({ done: 1, total: 2 });
  options.signal?.throwIfAborted();

  const made = forecastMultivariate(fit, {
    ...{ horizon, levels, bands, shocks, simulations, seed, weights, matrices },
    dates: future?.dates ?? undefined,
    x: toRegressors(future?.x),
  });
  const summary = summarizeForecast(fit, made, { source });
  const rows = job.data.returns[fit.names[0]].length;
  const placed = {
    ...summary,
    warnings: [...summary.warnings, ...futureWarnings(fit.state.margins[fit.names[0]], made.horizon, future)],
    steps: fromRow(summary.steps, rows),
    series: mapNamed(summary.series, (own) => ({ ...own, steps: fromRow(own.steps, rows) })),
  };
  const result = {
    ...placed,
    ...(await viewIfAsked(job, (views, own) => views.viewOfForecast(fit, made, { ...own, summary: placed }))),
  };
  options.onProgress?.({ done: 2, total: 2 });
  return job.table ? { ...result, table: jointTable(result) } : result;
}
