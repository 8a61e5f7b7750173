import { forecast } from '@logvol/forecast';
import { summarizeForecast } from '@logvol/report';
import * as v from 'valibot';
import { toRegressors } from '../fields/fields';
import { forecastFields, fromRow, seriesCells, stepTable } from '../results/forecast-steps';
import { futureWarnings } from '../results/future-warnings';
import { fitFields, obtainFit } from './obtain-fit';
import { parseJob } from '../fields/parse-job';
import type { ForecastResult, RunJobOptions } from '../types/jobs';
import { viewIfAsked } from '../fields/view-field';

const schema = v.strictObject({
  command: v.literal('forecast'),
  ...fitFields,
  ...forecastFields,
});

export async function run(input: unknown, options: RunJobOptions): Promise<ForecastResult> {
  const job = parseJob(schema, input);
  const { horizon, levels, bands, shocks, simulations, seed, future } = job;
  options.onProgress?.({ done: 0, total: 2 });
  const { fit, name, source } = await obtainFit(job, options);
  const origin = { name, source };
  options.onProgress?.({ done: 1, total: 2 });
  options.signal?.throwIfAborted();

  const ahead = { dates: future?.dates ?? undefined, x: toRegressors(future?.x) };
  const made = forecast(fit, { horizon, levels, bands, shocks, simulations, seed, ...ahead });
  const steps = fromRow(made.steps, job.data.returns.length);
  const placed = {
    ...made,
    steps,
    warnings: [...made.warnings, ...futureWarnings(fit.state, made.horizon, future)],
  };
  const summary = {
    ...summarizeForecast(fit, placed, origin),
    ...(await viewIfAsked(job, (views, own) => views.viewOfForecast(fit, placed, { ...own, ...origin }))),
  };
  options.onProgress?.({ done: 2, total: 2 });
  if (!job.table) return summary;
  const rows = steps.map((step) => seriesCells(step, fit.model.series === 'levels'));
  return { ...summary, table: stepTable(steps, rows) };
}
