import { LogvolError, type Fit, type FitOptions, type Warning } from '@logvol/core';
import type { RefittingModel } from '@logvol/core/internal/process';
import { attempt } from './attempt';

export const isSound = (fit: Pick<Fit, 'converged' | 'warnings'>): boolean =>
  fit.converged && !fit.warnings.some(({ code }) => code === 'not-invertible');

/** The fit of the model's safer variant, with the warning that says so; `null` if there is none, or it fails too. */
export function fallbackFit(
  model: RefittingModel,
  returns: ArrayLike<number>,
  options: FitOptions,
): Fit | null {
  if (!model.fallback) return null;
  const { model: safer, name } = model.fallback();
  const fit = attempt(() => safer.fit(returns, options));
  if (fit instanceof LogvolError || !fit.converged) return null;
  const warning: Warning = {
    code: 'fallback-model',
    message: `${model.name} found no stable optimum, so ${name} was fitted in its place.`,
  };
  return { ...fit, warnings: [warning, ...fit.warnings] };
}

/** The model's fit, or that of its safer variant where its own cannot be relied on. */
export function fitSafely(model: RefittingModel, returns: ArrayLike<number>, options: FitOptions): Fit {
  const fit = model.fit(returns, options);
  return isSound(fit) ? fit : (fallbackFit(model, returns, options) ?? fit);
}
