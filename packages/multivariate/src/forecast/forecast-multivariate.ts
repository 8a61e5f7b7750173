import { LogvolError, type WithTimes } from '@logvol/core';
import { about } from '@logvol/core/internal/options';
import type { ForecastData, ForecastStep } from '@logvol/forecast';
import { datedPeriods, plainFuture, termStructure } from '@logvol/forecast/internal';
import { byName } from '../by-name';
import type { MultivariateFit } from '../types';
import { withDiagonal } from './matrices';
import { partOf, planOf, type Plan } from './plan';
import { portfolioOf } from './portfolio';
import { seriesOf } from './series';
import { simulateRows, type Dependence, type JointRow } from './simulate-rows';
import { weightsWarnings } from './weights';
import type { JointStep, MultivariateForecast, MultivariateForecastOptions } from './types';

function firstDependence(fit: MultivariateFit): Dependence {
  const r = new Float64Array(fit.names.length ** 2);
  fit.correlation.stepper(fit.state.correlation).correlation(r);
  return { correlation: r, covariance: r };
}

function jointStep(plan: Plan, steps: readonly ForecastStep[], dependence: Dependence): JointStep {
  const { step, origin, target } = steps[0];
  if (step > 1 && !plan.allMatrices) return { step, origin, target, correlation: null, covariance: null };
  const variances = steps.map(({ variance }) => variance);
  const hasCovariance = plan.weights !== null && variances.every((variance) => variance !== null);
  return {
    step,
    origin,
    target,
    correlation: withDiagonal(dependence.correlation, new Array<number>(steps.length).fill(1)),
    covariance: hasCovariance ? withDiagonal(dependence.covariance, variances) : null,
  };
}

function portfolioTerms(
  fit: MultivariateFit,
  options: MultivariateForecastOptions,
  { settings: { periodsPerYear, ...settings } }: Plan,
  steps: readonly ForecastStep[] | undefined,
): Pick<MultivariateForecast, 'termStructure'> {
  if (!settings.termStructure || !periodsPerYear || !steps) return {};
  const made = { ...settings, steps, periodsPerYear, dated: datedPeriods(fit.equations[fit.names[0]]) };
  return {
    termStructure: termStructure(
      made,
      (further) =>
        forecastMultivariate(fit, { ...options, ...further, matrices: 'first' }).portfolio?.steps ?? [],
    ),
  };
}

/**
 * Forecasts several series, their correlations and covariances, and a portfolio, whose return is taken as the weighted
 * sum of the returns. Series that do not read each other get the steps of `forecast`. All else after step 1 comes from
 * one seeded simulation of the whole system. The parameters are taken as known.
 */
export function forecastMultivariate(
  fit: MultivariateFit,
  given: WithTimes<MultivariateForecastOptions> & Pick<ForecastData, 'future'> = {},
): MultivariateForecast {
  if (fit?.state?.margins === undefined) {
    const message =
      'The fit is not of several series. Pass what multivariate().fit(returns) gives; for one series, use forecast.';
    throw new LogvolError('bad-value', message);
  }
  const options = plainFuture(given, fit.model, fit.equations[fit.names[0]].state);
  const plan = planOf(fit, options);
  const { names } = fit;
  const {
    horizon,
    levels,
    bands,
    seed,
    simulations,
    tail,
    transform = 'log',
    paths: keepsPaths,
  } = plan.settings;
  const next = plan.stepper();
  next.predict(0);
  // Where each series has a forecast of its own, those take about as long together as a third of the joint paths.
  const split = fit.coupled || horizon === 1 ? 0 : 0.25;
  const series = seriesOf(fit, partOf(plan, 0, split), next);
  const portfolio = plan.weights && portfolioOf(fit, plan, plan.weights, next);
  const paths = names.map((): Record<'returns' | 'sigma', Float64Array[]> => ({ returns: [], sigma: [] }));

  const steps: JointStep[] = [];
  function addRow(row?: JointRow): void {
    row?.series.forEach((draws, i) => {
      series[i].add(draws);
      if (!keepsPaths) return;
      paths[i].returns.push(draws.value.slice());
      paths[i].sigma.push(draws.sigma.slice());
    });
    const margins = series.map((one) => one.steps[steps.length]);
    const dependence = row && steps.length > 0 ? row : firstDependence(fit);
    portfolio?.add(margins, dependence.covariance, row);
    steps.push(jointStep(plan, margins, dependence));
  }
  if (plan.simulates)
    for (const row of simulateRows(fit, partOf(plan, split, 1), fit.coupled || keepsPaths)) addRow(row);
  else addRow();

  const results = series.map((one) => one.result());
  return {
    names,
    horizon,
    levels,
    bands,
    ...(tail === 'upper' && { tail }),
    ...(plan.lastPrices.length > 0 && {
      prices: byName(names, (i) => ({ last: plan.lastPrices[i], transform })),
    }),
    shocks: plan.shocks,
    simulations: plan.simulates ? simulations : 0,
    seed,
    periodsPerYear: plan.settings.periodsPerYear ?? null,
    correlationMethod: plan.correlationMethod,
    series: Object.fromEntries(
      results.map(({ methods, steps }, i) => [
        names[i],
        { shocks: series[i].shocks, methods, steps, ...(keepsPaths && { paths: paths[i] }) },
      ]),
    ),
    steps,
    portfolio: portfolio?.result() ?? null,
    ...portfolioTerms(fit, options, plan, portfolio?.result().steps),
    warnings: [
      ...fit.warnings,
      ...weightsWarnings(plan.weights),
      ...results.flatMap(({ warnings }, i) => about(names[i], warnings)),
      ...about('Portfolio', portfolio?.warnings() ?? []),
    ],
  };
}
