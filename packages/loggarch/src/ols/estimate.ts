import type { FitOptions } from '@logvol/core';
import type { Sample } from '@logvol/core/internal/data';
import { invalidOption, requireKnown } from '@logvol/core/internal/options';
import type { Estimate } from '@logvol/core/internal/process';
import { joinCovariance, sandwich } from '@logvol/core/internal/statistics';
import { countPresent } from '@logvol/linalg/internal';
import { jointCovariance } from '../arma-method/covariance';
import type { ArmaForm } from '../arma-method/design';
import { parameterMap } from '../arma-method/parameters';
import { solve } from '../arma-method/solve';
import { correctionOf } from '../elnz2';
import { firstStep } from '../first-step';
import type { Structure } from '../structure';
import { olsDesign, type OlsDesign } from './design';
import { regression } from './regression';

/** The regression as an ARMA form without feedback, whose parameters and restrictions it shares. */
function formOf({ lags }: Structure, { y, columns, constants }: OlsDesign): ArmaForm {
  const others = columns.slice(lags.alpha.length + lags.gamma.length);
  return {
    design: { y, lagTerms: [], columns: others.map(({ values }) => values) },
    count: countPresent(y),
    names: ['omega', ...columns.map(({ name }) => name)],
    feedback: { indices: [], lags: [], sign: 1 },
    constants,
  };
}

/** Log-ARCH-X by ordinary least squares, after the mean (Sucarrat, Grønneberg and Escribano 2013): ln σ² = f − τ. */
export function estimateByOls(structure: Structure, sample: Sample, options: FitOptions): Estimate {
  const { settings, first } = structure;
  const { mean, shocks, constants, warnings } = firstStep(structure, sample, options);
  const design = olsDesign(structure, sample, shocks);
  const form = formOf(structure, design);
  const names = [...Object.keys(mean.params), ...form.names];
  requireKnown(settings, names);
  const started = form.names.find((name) => settings.start?.[name] !== undefined);
  if (started !== undefined) {
    throw invalidOption(
      'start',
      `names ${started}, which the method ols finds without a search. Leave it out.`,
    );
  }
  const free = regression(sample.subject, design);
  const map = { ...parameterMap(structure, form), starts: [free.estimate] };
  const solved = solve({ settings, form, criterion: free.criterion, map });
  const { criterion, theta, held } = solved;

  const fitted = criterion.fitted(theta);
  const residuals = design.y.map((value, t) => value - fitted[t]);
  const correction = correctionOf(residuals, residuals.map(Math.exp), 0);
  const { elnz2, zeta2 } = correction;
  const level = design.constants.meanLogSquare - elnz2;
  const sigma = new Float64Array(sample.length).fill(NaN, 0, first);
  for (let t = 0; t < fitted.length; t++) sigma[first + t] = Math.exp((fitted[t] + level) / 2);

  const joint =
    options.standardErrors === false
      ? null
      : jointCovariance({ criterion, theta, residuals, correction, held }, settings.covariance);
  const jacobian = joint && solved.jacobian(elnz2);
  const block = joint &&
    jacobian && { names: form.names, matrix: sandwich(jacobian, joint, criterion.size + 1) };
  return {
    params: { ...mean.params, ...solved.params(elnz2) },
    constants: { ...constants, ...design.constants, elnz2 },
    covariance: block && mean.covariance && joinCovariance(settings.covariance, [mean.covariance, block]),
    freeParameters: names.filter((name) => settings.fix?.[name] === undefined).length,
    converged: solved.converged && mean.converged,
    details: {
      rss: 2 * criterion.count * solved.value,
      elnz2,
      elnz2StandardError: joint && Math.sqrt(joint[joint.length - 1]),
      zeta2,
    },
    warnings: [...warnings, ...solved.warnings],
    shocks: 'empirical',
    hasBeta: false,
    rescaled: true,
    path: { mean: mean.means, shocks, sigma },
  };
}
