import type { Fit } from '@logvol/core';
import { forecast } from '@logvol/forecast';
import { firstInfiniteRows, seriesSteps, type Probe, type SeriesSteps } from '@logvol/forecast/internal';
import { studentOf } from '../process/student';
import type { MultivariateFit, MultivariateStepper } from '../types';
import { partOf, type JointPlan, type Plan } from './plan';
import type { SeriesForecast } from './types';

export type Series = SeriesSteps & Pick<SeriesForecast, 'shocks'>;

/** Each series' fit, with the distribution that its shocks have in the system. */
function marginsOf({ names, equations, correlation }: MultivariateFit): Fit[] {
  const density = studentOf(correlation);
  return names.map((name) =>
    density ? { ...equations[name], density, shocks: 'density' } : equations[name],
  );
}

/** The system, with the one unusual shock given to the series `source`. */
function probeOf(system: MultivariateStepper, source: number): Probe {
  const origin = new Float64Array(system.size);
  system.save(0, origin, 0);
  const [z, returns] = [0, 1].map(() => new Float64Array(system.sigma.length).fill(1));
  return {
    predict(row) {
      if (row === 0) system.load(0, origin, 0);
      system.predict(row);
      return system.sigma;
    },
    advance(row, shock) {
      z[source] = shock;
      system.advance(row, z, returns);
    },
  };
}

/** For each series, the first row on which the shocks of any one series make E σ^power infinite. */
export function infiniteRows(fit: MultivariateFit, plan: JointPlan, power: number): number[] {
  const { horizon } = plan.settings;
  // Residuals are bounded.
  const sources = plan.shocks === 'empirical' || horizon === 1 ? [] : marginsOf(fit);
  const bySource = sources.map(({ density }, source) =>
    firstInfiniteRows(probeOf(plan.stepper(), source), horizon, density, power),
  );
  return fit.names.map((_, i) => Math.min(...bySource.map((rows) => rows[i])));
}

/** Series that read each other take their later steps from the joint paths. */
function coupledSeries(fit: MultivariateFit, plan: Plan, next: MultivariateStepper): Series[] {
  const { shocks, settings } = plan;
  const infinite = [1, 2].map((power) => infiniteRows(fit, plan, power));
  return marginsOf(fit).map((margin, i) => ({
    shocks,
    ...seriesSteps(
      margin,
      { ...settings, lastPrice: plan.lastPrices[i] },
      {
        shocks,
        next: { mean: next.mean[i], sigma: next.sigma[i] },
        exact: { mean: null, variance: null },
        infiniteFrom: infinite.map((rows) => rows[i]),
      },
    ),
  }));
}

/** Any other series has its own forecast, which gives formulas where there are some, and needs no joint path. */
function separateSeries(fit: MultivariateFit, plan: Plan): Series[] {
  return marginsOf(fit).map((margin, i, { length }) => {
    const { settings } = partOf(plan, i / length, (i + 1) / length);
    const alone = { ...margin, warnings: [] };
    const { shocks, methods, steps, warnings } = forecast(alone, {
      ...settings,
      lastPrice: plan.lastPrices[i],
      paths: false,
      termStructure: false,
    });
    return { shocks, steps, add: () => undefined, result: () => ({ methods, steps, warnings }) };
  });
}

/** `next` has predicted the first row. */
export function seriesOf(fit: MultivariateFit, plan: Plan, next: MultivariateStepper): Series[] {
  return fit.coupled ? coupledSeries(fit, plan, next) : separateSeries(fit, plan);
}
