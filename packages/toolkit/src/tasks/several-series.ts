// The tasks on several series. They run as those on one do, and only their results are laid out here.
import { LogvolError } from '@logvol/core';
import { bySurface, check, mapNamed, named, say } from '@logvol/core/internal/options';
import {
  forecastMultivariate,
  type MultivariateFit,
  type MultivariatePath,
  type MultivariateProcess,
  type PortfolioStep,
} from '@logvol/multivariate';
import type { MultivariateForecastSummary } from '@logvol/report';
import { summarizeMultivariateModel } from '@logvol/report/internal';
import * as v from 'valibot';
import { pricesUpTo } from '../jobs/job-prices';
import { checkPairs, correlationPaths, defaultPairs } from '../jobs/results/correlation-paths';
import {
  annualCells,
  errorCells,
  fromRow,
  outlookCells,
  priceCells,
  seriesCells,
  type Cell,
} from '../jobs/results/forecast-steps';
import { severalSeries } from '../jobs/several-series';
import { flagField } from '../jobs/task';
import type {
  MultivariateData,
  MultivariateFitJob,
  MultivariateSimulateJob,
} from '../jobs/types/multivariate';
import { fitRunner } from './fit';
import { descriptor as forecastTask, forecastRunner } from './forecast';
import { selectRunner } from './select';
import { simulateRunner } from './simulate';
import { theoryRunner } from './theory';

const pairs = v.optional(v.array(v.strictTuple([v.string(), v.string()])));

export const fit = fitRunner(
  { ...severalSeries, fitFields: { ...severalSeries.fitFields, pairs } },
  (job: MultivariateFitJob) => {
    if (job.pairs !== undefined && !job.table) {
      const message = say`${named('pairs')} chooses columns of the table of observations. Add
        ${bySurface({ library: named('table'), command: named('output', 'FILE') })}, or leave it out.`;
      throw new LogvolError('invalid-option', message, { option: 'pairs' });
    }
    checkPairs(job.pairs ?? [], Object.keys(job.data.returns));
  },
);

export const select = selectRunner(severalSeries);

export const theory = theoryRunner(severalSeries);

function jointCells(summary: MultivariateForecastSummary): Cell[][] {
  const { names, series, steps } = summary;
  return steps.map((step, h): Cell[] => [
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
    ...annualCells(summary, step, 'portfolio.'),
    ...names.flatMap((name) => annualCells(summary, series[name].steps[h], `${name}.`)),
    ...names.flatMap((name) => priceCells(series[name].steps[h], `${name}.`)),
    ...(summary.simulations > 0 && hasPortfolio(step) ? errorCells(step, 'portfolio.') : []),
    ...(summary.simulations > 0 ? names : []).flatMap((name) =>
      errorCells(series[name].steps[h], `${name}.`, series[name].model.series === 'levels'),
    ),
  ]);
}

const hasPortfolio = (step: Partial<PortfolioStep>): step is PortfolioStep => step.cumulative !== undefined;

export const forecast = forecastRunner(severalSeries, {
  options: {
    ...forecastTask.options,
    ...forecastTask.several,
    matrices: check.oneOf('all', 'first'),
    lastPrices: check.asGiven,
  },
  priced({ prices: given, returns, dates }: MultivariateData, state) {
    if (given === undefined) return {};
    const all = mapNamed(given, (own, name) => pricesUpTo(state, own, returns[name] ?? own, dates));
    const warning = Object.values(all).find((own) => 'code' in own);
    if (warning) return { warnings: [warning] };
    const values = all as Record<string, Float64Array>;
    return {
      options: { lastPrices: mapNamed(values, (own) => own.at(-1)) },
      prices: { values, dates: dates?.slice(0, Object.values(values)[0]?.length) },
    };
  },
  forecast(system: MultivariateFit, options, { returns }: MultivariateData) {
    const origin = returns[system.names[0]].length;
    const made = fromRow(forecastMultivariate(system, options), origin);
    return { ...made, series: mapNamed(made.series, (own) => fromRow(own, origin)) };
  },
  cells: jointCells,
});

export const simulate = simulateRunner(
  { ...severalSeries, processFields: { ...severalSeries.processFields, sigma: flagField } },
  {
    count: ({ names }: MultivariateProcess) => names.length,
    describe(process: MultivariateProcess) {
      const { names, equations, correlation } = process;
      return {
        model: summarizeMultivariateModel(process),
        names,
        params: {
          equations: mapNamed(equations, ({ params }) => params),
          correlation: {
            ...correlation.params,
            target: correlation.target,
            ...(correlation.negativeTarget && { negativeTarget: correlation.negativeTarget }),
          },
        },
      };
    },
    columns({ names, equations }: MultivariateProcess, path: MultivariatePath, job: MultivariateSimulateJob) {
      if (path.dates && names.includes('date')) {
        const message = 'A series is called "date", as the column of the dates is. Give it another name.';
        throw new LogvolError('invalid-option', message, { option: 'series' });
      }
      const scales = names.map((name): [string, Float64Array] =>
        equations[name].model.series === 'levels'
          ? [`psi[${name}]`, path.equations[name].mean]
          : [`sigma[${name}]`, path.equations[name].sigma],
      );
      return {
        ...mapNamed(path.equations, ({ returns }) => returns),
        ...(job.sigma && { ...Object.fromEntries(scales), ...correlationPaths(path.correlation, names) }),
      };
    },
  },
);
