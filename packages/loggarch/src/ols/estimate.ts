import type { FitOptions } from '@logvol/core';
import type { Sample } from '@logvol/core/internal/data';
import { invalidOption, requireKnown } from '@logvol/core/internal/options';
import type { Estimate } from '@logvol/core/internal/process';
import { countPresent } from '@logvol/linalg/internal';
import { concluded } from '../arma-method/conclude';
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
  const mean = firstStep(structure, sample, options);
  const { shocks } = mean;
  const design = olsDesign(structure, sample, shocks);
  const form = formOf(structure, design);
  requireKnown(settings, [...Object.keys(mean.params), ...form.names]);
  const started = form.names.find((name) => settings.start?.[name] !== undefined);
  if (started !== undefined) {
    throw invalidOption(
      'start',
      `names ${started}, which the method ols finds without a search. Leave it out.`,
    );
  }
  const free = regression(sample.subject, design);
  const map = { ...parameterMap(structure, form), starts: [free.estimate] };
  const task = { settings, form, criterion: free.criterion, map };
  const solved = solve(task);
  const fitted = solved.criterion.fitted(solved.theta);
  const residuals = design.y.map((value, t) => value - fitted[t]);
  const correction = correctionOf(residuals, residuals.map(Math.exp), 0);
  const level = design.constants.meanLogSquare - correction.elnz2;
  const sigma = new Float64Array(sample.length).fill(NaN, 0, first);
  for (let t = 0; t < fitted.length; t++) sigma[first + t] = Math.exp((fitted[t] + level) / 2);

  return {
    ...concluded(task, mean, { ...solved, residuals, correction }, options),
    hasBeta: false,
    path: { mean: mean.means, shocks, sigma },
  };
}
