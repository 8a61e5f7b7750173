import type { Params } from '@logvol/core';
import { maximize, unknownsOf } from '@logvol/core/internal/likelihood';
import { studentT } from '@logvol/distributions';
import { present } from '@logvol/linalg/internal';
import { newton } from '@logvol/optim';
import type { Setting } from '../linear/family';
import { conditionsOf, declare } from './bounds';
import { NormalGarchLikelihood } from './normal-garch';
import { squaresStarts } from './starts';
import { ThresholdLikelihood } from './threshold';

/**
 * The first-order equation fitted to the residuals of least squares, by a tuned likelihood. A whole search of it costs
 * about two steps of the general one, and saves more. Fat tails are stood in for by Student's t.
 */
export function pilotOf(setting: Setting): Params | null {
  const { mean, typical, sample } = setting;
  const { terms, settings, density } = setting.structure;
  if (settings.fix ?? settings.bounds ?? settings.optimizer) return null;
  const structure = {
    ...setting.structure,
    terms: terms.filter(({ lag }) => lag === 1),
    settings: { ...settings, arch: 1, garch: 1 },
  };
  const shapes = density.parameters.length > 0 ? studentT.parameters : [];
  const unknowns = unknownsOf([...declare(structure, [], mean.unit ** 2, typical), ...shapes], {});
  const shocks = present(mean.residuals);
  const { params, converged } = maximize(
    {
      likelihood:
        unknowns.length === 3
          ? new NormalGarchLikelihood(shocks, mean.unit ** 2)
          : new ThresholdLikelihood(shocks, mean.unit ** 2, unknowns),
      unknowns,
      unit: mean.unit,
      starts: () => [{ ...squaresStarts(setting, 1, 1)[0], nu: shapes[0]?.start }],
      conditions: conditionsOf(structure),
      optimizer: newton({ tolerance: 1e-3 }),
    },
    { subject: sample.subject, covariance: 'hessian', standardErrors: false },
  );
  const { nu, ...variance } = params;
  if (!converged) return null;
  return density.id === 't' || density.id === 'skew-t' ? { ...variance, nu } : variance;
}
