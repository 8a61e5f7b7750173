import { createCriterion } from '@logvol/arma';
import {
  borrow,
  joinCovariance,
  requireKnown,
  sandwich,
  type Estimate,
  type FitOptions,
  type Sample,
  type Warning,
} from '@logvol/core';
import { correctionOf, type Correction } from '../elnz2';
import { firstStep } from '../first-step';
import type { Structure } from '../structure';
import { jointCovariance } from './covariance';
import { armaForm, type ArmaForm } from './design';
import { parameterMap } from './parameters';
import { solve } from './solve';

const ON_BOUND: Warning = {
  code: 'boundary',
  message:
    'Every start led beta to the limit of invertibility, so it has no standard error. The sample is too short, ' +
    'or its volatility too steady, to show how fast shocks fade. Use more data, or --garch 0.',
};

interface Volatility {
  readonly sigma: Float64Array;
  readonly residuals: Float64Array;
  readonly correction: Correction;
  readonly logLikelihood: number;
}

/** ln σ² = f − τ, and the normal likelihood there. One exponential a row serves both τ and σ. */
function volatilityOf(form: ArmaForm, fitted: Float64Array, shocks: Float64Array, start: number): Volatility {
  const { y } = form.design;
  const centre = form.constants.meanLogSquare;
  const sigma = new Float64Array(shocks.length).fill(NaN, 0, start);
  const residuals = borrow(y.length);
  const powers = borrow(y.length);
  let count = 0;
  for (let t = 0; t < y.length; t++) {
    const root = (sigma[start + t] = Math.exp((fitted[t] + centre) / 2));
    const ratio = shocks[start + t] / root;
    residuals[t] = y[t] - fitted[t];
    powers[t] = ratio * ratio;
    if (ratio === ratio) count++;
  }
  const correction = correctionOf(residuals, powers, 0);
  const { elnz2, meanResidual } = correction;
  const scale = Math.exp(-elnz2 / 2);
  for (let t = start; t < sigma.length; t++) sigma[t] *= scale;
  // By the choice of τ, the mean of ln σ² is ȳ − ū − τ and that of z² is exp(ū).
  const perRow = Math.log(2 * Math.PI) + (centre - meanResidual - elnz2) + Math.exp(meanResidual);
  return { sigma, residuals, correction, logLikelihood: (-count * perRow) / 2 };
}

/** Least squares on the ARMA form, after the mean (Sucarrat, Grønneberg and Escribano 2013). */
export function estimateByArma(structure: Structure, sample: Sample, options: FitOptions): Estimate {
  const { settings, start, lags } = structure;
  const { standardErrors = true, warmStart } = options;
  const { mean, shocks, constants, warnings } = firstStep(structure, sample, options);
  const form = armaForm(structure, sample, shocks.subarray(start));
  const names = [...Object.keys(mean.params), ...form.names];
  requireKnown(settings, names);
  const isFree = (name: string): boolean => settings.fix?.[name] === undefined;
  const map = parameterMap(structure, form);
  const solved = solve({ settings, form, criterion: createCriterion(form.design), map, warmStart });
  const { criterion, theta, value, converged, onBound, held } = solved;

  const { fitted, derivatives } = standardErrors
    ? criterion.linearize(theta)
    : { fitted: criterion.fitted(theta), derivatives: null };
  const { sigma, residuals, correction, logLikelihood } = volatilityOf(form, fitted, shocks, start);
  const { elnz2, zeta2 } = correction;
  const joint =
    derivatives &&
    jointCovariance({ criterion, theta, derivatives, residuals, correction, held }, settings.covariance);
  const jacobian = joint && solved.jacobian(elnz2);
  const block = joint &&
    jacobian && {
      names: form.names,
      matrix: sandwich(jacobian, joint, criterion.size + 1),
    };
  const params = { ...mean.params, ...solved.params(elnz2) };
  return {
    params,
    constants: { ...constants, ...form.constants, elnz2 },
    covariance: block && mean.covariance && joinCovariance(settings.covariance, [mean.covariance, block]),
    logLikelihood,
    freeParameters: names.filter(isFree).length,
    converged: converged && mean.converged,
    details: {
      rss: 2 * criterion.count * value,
      elnz2,
      elnz2StandardError: joint && Math.sqrt(joint[joint.length - 1]),
      zeta2,
    },
    warnings: [...warnings, ...solved.warnings, ...(onBound ? [ON_BOUND] : [])],
    shocks: 'empirical',
    hasBeta: lags.beta.some((lag) => isFree(`beta${lag}`)),
    rescaled: true,
    path: { mean: mean.means, shocks, sigma },
  };
}
