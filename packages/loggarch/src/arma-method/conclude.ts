import { afterMean, type MeanFit } from '@logvol/arma/internal';
import type { FitOptions } from '@logvol/core';
import type { Estimate } from '@logvol/core/internal/process';
import { sandwich } from '@logvol/core/internal/statistics';
import { jointCovariance, type AtOptimum } from './covariance';
import type { Solved, Task } from './solve';

/** What the methods `arma` and `ols` alike make of their optimum, with its residuals u and its τ. */
export function concluded(
  { settings, form }: Task,
  mean: MeanFit,
  solved: Solved & Pick<AtOptimum, 'residuals' | 'correction'>,
  { standardErrors = true }: FitOptions,
): Omit<Estimate, 'hasBeta'> {
  const { criterion, value, correction } = solved;
  const { elnz2, zeta2 } = correction;
  const { names } = form;
  const joint = standardErrors ? jointCovariance(solved, settings.covariance) : null;
  const jacobian = joint && solved.jacobian(elnz2);
  const own = {
    ...solved,
    params: solved.params(elnz2),
    covariance: joint && jacobian && { names, matrix: sandwich(jacobian, joint, criterion.size + 1) },
    freeParameters: names.filter((name) => settings.fix?.[name] === undefined).length,
  };
  return {
    ...afterMean(mean, own, settings),
    constants: { ...mean.constants, ...form.constants, elnz2 },
    details: {
      rss: 2 * criterion.count * value,
      elnz2,
      elnz2StandardError: joint && Math.sqrt(joint[joint.length - 1]),
      zeta2,
    },
    shocks: 'empirical',
    rescaled: true,
  };
}
