import type { TypedModel } from '@logvol/core';
import { methodOption } from '@logvol/core/internal/likelihood';
import { modelFactory } from '@logvol/core/internal/model';
import { invalidOption } from '@logvol/core/internal/options';
import { familyOptions, type FamilyOptions, type Settings } from '../linear/family';
import { linearEquation } from '../linear/linear-equation';
import { structureOf } from '../linear/structure';
import { estimateByLeastSquares } from '../squares/estimate-ols';
import { squaresFamily } from '../squares/family';
import { NormalGarchLikelihood } from '../squares/normal-garch';
import { ThresholdLikelihood } from '../squares/threshold';

export interface GarchOptions extends FamilyOptions {
  /** `ols` is least squares of ε² on its lags, and implies `garch: 0`. */
  readonly method?: 'ml' | 'ols';
}

/** σ²_t = omega + Σ alpha_i ε²_{t−i} + Σ beta_j σ²_{t−j} (Engle 1982; Bollerslev 1986) */
const GARCH = squaresFamily({
  name: 'GARCH',
  tuned({ structure: { settings }, mean: { residuals, unit } }, unknowns) {
    if (settings.dist === 'normal') return new NormalGarchLikelihood(residuals, unit ** 2);
    return settings.dist === 't' ? new ThresholdLikelihood(residuals, unit ** 2, unknowns) : null;
  },
});

function checkLeastSquares({ garch, dist, covariance, skip }: Settings): void {
  if (garch > 0) throw invalidOption('garch', 'must be 0 for least squares, which fits ARCH alone.');
  if (dist !== 'normal') throw invalidOption('dist', 'does not apply to least squares. Leave it out.');
  if (covariance === 'kurtosis')
    throw invalidOption('covariance', 'kurtosis does not apply to least squares.');
  if (skip !== undefined) throw invalidOption('skip', 'does not apply to least squares. Leave it out.');
}

const make = modelFactory<GarchOptions, Settings & Pick<GarchOptions, 'method'>>({
  id: 'garch',
  version: 1,
  name: 'GARCH',
  description: 'the variance follows past squared shocks and its own past',
  example: {
    omega: { about: 'level', value: 0.1, min: 0.01, max: 1 },
    alpha1: { about: 'last shock', value: 0.1, min: 0, max: 0.5 },
    beta1: { about: 'last variance', value: 0.8, min: 0, max: 0.99 },
  },
  options: {
    ...familyOptions,
    method: methodOption({ ml: 'Maximum likelihood', ols: 'Least squares' }, 'ml'),
  },
  defaults: ({ method }) => (method === 'ols' ? { garch: 0 } : {}),
  equation(settings) {
    if (settings.method === 'ols') checkLeastSquares(settings);
    const structure = structureOf(GARCH, settings);
    const equation = linearEquation(structure, settings.garch === 0 ? `ARCH(${settings.arch})` : undefined);
    if (settings.method === 'ml') return equation;
    return {
      ...equation,
      reach: structure.reach,
      criterion: { kind: 'least-squares', maximized: false, meanFirst: true },
      estimate: (sample, options) => estimateByLeastSquares(structure, sample, options),
    };
  },
});

/** GARCH(P,Q): σ² is linear in past ε² and its own past. With `garch: 0` it is ARCH(P). */
export function garch(options: GarchOptions = {}): TypedModel<GarchOptions, 'omega' | 'alpha1' | 'beta1'> {
  return make(options);
}
