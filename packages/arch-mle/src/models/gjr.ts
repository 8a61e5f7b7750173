import type { TypedModel } from '@logvol/core';
import { methodOption } from '@logvol/core/internal/likelihood';
import { modelFactory } from '@logvol/core/internal/model';
import { option } from '@logvol/core/internal/options';
import { familyOptions, type FamilyOptions, type Settings } from '../linear/family';
import { linearEquation } from '../linear/linear-equation';
import { structureOf } from '../linear/structure';
import { squaresFamily } from '../squares/family';
import { ThresholdLikelihood } from '../squares/threshold';

export interface GjrOptions extends FamilyOptions {
  readonly method?: 'ml';
  /** Keeps Σ (alpha + gamma/2 + beta) at or below this, so that long forecasts level off. There is no cap by default. */
  readonly maxPersistence?: number;
}

/** GARCH plus Σ gamma_i n_{t−i} ε²_{t−i} (Glosten, Jagannathan and Runkle 1993) */
const GJR = squaresFamily({
  name: 'GJR',
  asymmetric: true,
  tuned: ({ structure: { settings }, mean: { residuals, unit } }, unknowns) =>
    settings.dist === 'normal' || settings.dist === 't'
      ? new ThresholdLikelihood(residuals, unit ** 2, unknowns)
      : null,
});

const make = modelFactory<GjrOptions, Settings>({
  id: 'gjr',
  version: 1,
  name: 'GJR',
  description: 'GARCH in which a fall raises the variance more than a rise',
  example: {
    omega: { about: 'level', value: 0.1, min: 0.01, max: 1 },
    alpha1: { about: 'last shock', value: 0.05, min: 0, max: 0.5 },
    gamma1: { about: 'last fall', value: 0.1, min: 0, max: 0.5 },
    beta1: { about: 'last variance', value: 0.8, min: 0, max: 0.99 },
  },
  options: {
    ...familyOptions,
    method: methodOption({ ml: 'Maximum likelihood' }, 'ml'),
    maxPersistence: option.number({
      group: 'Estimation',
      advanced: true,
      label: 'Highest persistence',
      help: 'a cap on alpha + gamma/2 + beta, to impose stationarity',
      min: 0.5,
      max: 1,
    }),
  },
  equation: (settings) => linearEquation(structureOf(GJR, settings)),
});

/** GJR(P,Q): GARCH in which a fall adds gamma to alpha. */
export function gjr(
  options: GjrOptions = {},
): TypedModel<GjrOptions, 'omega' | 'alpha1' | 'gamma1' | 'beta1'> {
  return make(options);
}
