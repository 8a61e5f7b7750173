import type { Fit, Warning } from '@logvol/core';
import { named, say } from '@logvol/core/internal/options';
import type { ForecastSettings } from './settings';
import type { ForecastStep } from './types';

export function infiniteWarning(fit: Fit, steps: readonly ForecastStep[]): Warning[] {
  const first = steps.find(({ variance }) => variance === null);
  if (!first) return [];
  const what = fit.model.series === 'levels' ? 'value' : 'variance';
  const shortfall = steps.find((step) => Object.values(step.expectedShortfall).includes(null));
  const message = say`The expected ${what} is infinite at step
      ${first.step}${shortfall ? `, and the ES from step ${shortfall.step}` : ''}: rare shocks move this model
      so far that no average exists, and none is given. Use the quantiles, which do exist, or
      ${named('shocks', 'empirical')}.`;
  return [{ code: 'infinite-expectation', ...message }];
}

/** `errors` are the standard errors of simulated variances, as shares of them. */
export function noiseWarning(errors: readonly number[]): Warning[] {
  const row = errors.findIndex((error) => error > 0.05);
  if (row < 0) return [];
  const message = say`A few extreme paths dominate the simulation: at step ${row + 1} the mean of σ² has a standard error of
      ${Math.round(100 * errors[row])}%. Simulated variances and ES are rough from there on. Rely on the
      quantiles, or raise ${named('simulations')}.`;
  return [{ code: 'noisy-simulation', ...message }];
}

export function thinTailWarning({ length }: Float64Array, { levels }: ForecastSettings): Warning[] {
  if (levels.length === 0 || levels[0] * length >= 2) return [];
  const message = say`The fit has ${length} residuals, too few to show a tail of ${levels[0]}, and no draw goes beyond the
      worst of them. Use a higher level, more data, or ${named('shocks', 'density')}.`;
  return [{ code: 'small-sample', ...message }];
}
