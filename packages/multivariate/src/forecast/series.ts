import { forecast } from '@logvol/forecast';
import { firstInfiniteRows, seriesSteps, type Probe, type SeriesSteps } from '@logvol/forecast/internal';
import type { MultivariateFit, MultivariateStepper } from '../types';
import { partOf, type JointPlan, type Plan } from './plan';
import type { SeriesForecast } from './types';

export type Series = SeriesSteps & Pick<SeriesForecast, 'shocks'>;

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
export function infiniteRows(
  { names, equations }: MultivariateFit,
  plan: JointPlan,
  power: number,
): number[] {
  const { horizon } = plan.settings;
  // Residuals are bounded.
  const sources = plan.shocks === 'empirical' || horizon === 1 ? [] : names;
  const bySource = sources.map((name, source) =>
    firstInfiniteRows(probeOf(plan.stepper(), source), horizon, equations[name].density, power),
  );
  return names.map((_, i) => Math.min(...bySource.map((rows) => rows[i])));
}

/** Series that read each other take their later steps from the joint paths. */
function coupledSeries(fit: MultivariateFit, plan: Plan, next: MultivariateStepper): Series[] {
  const { shocks, settings } = plan;
  const infinite = [1, 2].map((power) => infiniteRows(fit, plan, power));
  return fit.names.map((name, i) => ({
    shocks,
    ...seriesSteps(fit.equations[name], settings, {
      shocks,
      next: { mean: next.mean[i], sigma: next.sigma[i] },
      exact: { mean: null, variance: null },
      infiniteFrom: infinite.map((rows) => rows[i]),
    }),
  }));
}

/** Any other series has its own forecast, which gives formulas where there are some, and needs no joint path. */
function separateSeries({ names, equations }: MultivariateFit, plan: Plan): Series[] {
  return names.map((name, i) => {
    const { settings } = partOf(plan, i / names.length, (i + 1) / names.length);
    const alone = { ...equations[name], warnings: [] };
    const { shocks, methods, steps, warnings } = forecast(alone, {
      ...settings,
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
