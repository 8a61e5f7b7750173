import { forecast, type ByProbability, type ForecastStep, type Outlook } from '@logvol/forecast';
import { summarizeForecast } from '@logvol/report';
import * as v from 'valibot';
import { rowFields, toRegressors } from './fields';
import { fitFields, obtainFit } from './obtain-fit';
import { parseJob } from './parse-job';
import type { ForecastResult, JobTable, RunJobOptions } from './types';

const schema = v.strictObject({
  command: v.literal('forecast'),
  ...fitFields,
  horizon: v.optional(v.number()),
  levels: v.optional(v.array(v.number())),
  bands: v.optional(v.array(v.number())),
  shocks: v.optional(v.picklist(['empirical', 'density'])),
  simulations: v.optional(v.number()),
  seed: v.optional(v.number()),
  future: v.optional(v.strictObject(rowFields)),
  table: v.optional(v.boolean()),
});

type Cell = readonly [name: string, value: number | null];

function spreadOut(name: string, figures: ByProbability<number | null>): Cell[] {
  return Object.entries(figures).map(([p, value]) => [`${name}[${p}]`, value]);
}

function cellsOf(step: ForecastStep, isLevels: boolean): Cell[] {
  const outlook = ({
    mean,
    variance,
    volatility,
    quantiles,
    valueAtRisk,
    expectedShortfall,
  }: Outlook): Cell[] => [
    ...Object.entries(isLevels ? { mean } : { mean, variance, volatility }),
    ...spreadOut('quantile', quantiles),
    ...spreadOut('valueAtRisk', valueAtRisk),
    ...spreadOut('expectedShortfall', expectedShortfall),
  ];
  return [
    ...outlook(step),
    ...(isLevels ? [] : spreadOut('volatilityQuantile', step.volatilityQuantiles)),
    ...outlook(step.cumulative).map(([name, value]): Cell => [`cumulative.${name}`, value]),
  ];
}

function stepTable(steps: readonly ForecastStep[], isLevels: boolean): JobTable {
  const rows = steps.map((step) => cellsOf(step, isLevels));
  const [{ origin, target }] = steps;
  return {
    step: steps.map(({ step }) => step),
    origin: typeof origin === 'number' ? steps.map(() => origin) : steps.map(() => origin),
    ...(target !== null && { target: steps.map((step) => step.target ?? '') }),
    ...Object.fromEntries(rows[0].map(([name], column) => [name, rows.map((cells) => cells[column][1])])),
  };
}

export async function run(input: unknown, options: RunJobOptions): Promise<ForecastResult> {
  const job = parseJob(schema, input);
  const { horizon, levels, bands, shocks, simulations, seed, future } = job;
  options.onProgress?.({ done: 0, total: 2 });
  const { fit, name, source } = await obtainFit(job, options);
  options.onProgress?.({ done: 1, total: 2 });
  options.signal?.throwIfAborted();

  const ahead = { dates: future?.dates ?? undefined, x: toRegressors(future?.x) };
  const made = forecast(fit, { horizon, levels, bands, shocks, simulations, seed, ...ahead });
  // A restored fit holds only the rows after those it was saved with, so the job's data number the origin.
  const steps =
    fit.state.date === null
      ? made.steps.map((step) => ({ ...step, origin: job.data.returns.length }))
      : made.steps;
  const summary = summarizeForecast(fit, { ...made, steps }, { name, source });
  options.onProgress?.({ done: 2, total: 2 });
  return job.table ? { ...summary, table: stepTable(steps, fit.model.series === 'levels') } : summary;
}
