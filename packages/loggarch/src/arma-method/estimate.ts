import { createCriterion } from '@logvol/arma/internal';
import type { FitOptions, Warning } from '@logvol/core';
import type { Sample } from '@logvol/core/internal/data';
import { named, requireKnown, say, word } from '@logvol/core/internal/options';
import type { Estimate } from '@logvol/core/internal/process';
import { borrow, multiply } from '@logvol/linalg/internal';
import { correctionOf, type Correction } from '../elnz2';
import { firstStep } from '../first-step';
import { exactCriterion } from '../kalman/criterion';
import type { Structure } from '../structure';
import { concluded } from './conclude';
import { armaForm, type ArmaForm } from './design';
import { parameterMap } from './parameters';
import { solve } from './solve';

const ON_BOUND: Warning = {
  code: 'boundary',
  ...say`Every start led beta to the limit of invertibility, so it has no standard error. The sample is too
      short, or its ${word('volatility')} too steady, to show how fast shocks fade. Use more data, or ${named('garch', 0)}.`,
};

interface Volatility {
  readonly sigma: Float64Array;
  readonly residuals: Float64Array;
  readonly correction: Correction;
  readonly logLikelihood: number;
}

/** Writes unit · exp(f / 2) into `roots`, y − f into `residuals`, and (ε / root)² into `powers`. */
function exponentiate(
  y: Float64Array,
  fitted: Float64Array,
  shocks: Float64Array,
  unit: number,
  roots: Float64Array,
  residuals: Float64Array,
  powers: Float64Array,
): void {
  for (let t = 0; t < y.length; t++) {
    const f = fitted[t];
    const root = (roots[t] = unit * Math.exp(0.5 * f));
    const ratio = shocks[t] / root;
    residuals[t] = y[t] - f;
    powers[t] = ratio * ratio;
  }
}

/** ln σ² = f + ȳ − τ, and the normal likelihood there. One exponential a row serves both τ and σ. */
function volatilityOf(form: ArmaForm, fitted: Float64Array, shocks: Float64Array, start: number): Volatility {
  const { design, count } = form;
  const centre = form.constants.meanLogSquare;
  const sigma = new Float64Array(shocks.length).fill(NaN, 0, start);
  const roots = sigma.subarray(start);
  const residuals = borrow(roots.length);
  const powers = borrow(roots.length);
  exponentiate(design.y, fitted, shocks.subarray(start), Math.exp(centre / 2), roots, residuals, powers);
  const correction = correctionOf(residuals, powers, 0);
  const { elnz2, meanResidual } = correction;
  multiply(roots, Math.exp(-elnz2 / 2));
  // By the choice of τ, the mean of ln σ² is ȳ − ū − τ and that of z² is exp(ū).
  const perRow = Math.log(2 * Math.PI) + (centre - meanResidual - elnz2) + Math.exp(meanResidual);
  return { sigma, residuals, correction, logLikelihood: (-count * perRow) / 2 };
}

/** Least squares on the ARMA form, after the mean (Sucarrat, Grønneberg and Escribano 2013). */
export function estimateByArma(structure: Structure, sample: Sample, options: FitOptions): Estimate {
  const { settings, start, first, lags } = structure;
  const { warmStart } = options;
  const mean = firstStep(structure, sample, options);
  const { shocks } = mean;
  const form = armaForm(structure, sample, shocks.subarray(start));
  requireKnown(settings, [...Object.keys(mean.params), ...form.names]);
  const map = parameterMap(structure, form);
  const task = { settings, form, criterion: createCriterion(form.design, form.count), map, warmStart };
  const exact = settings.zeros === 'exact' ? exactCriterion(form.design, form.count) : null;
  const solved = solve(
    exact ? { ...task, criterion: exact, warmStart: warmStart ?? solve(task).params(0) } : task,
  );
  const fitted = solved.criterion.fitted(solved.theta);
  const { sigma, logLikelihood, ...errors } = volatilityOf(form, fitted, shocks, first);
  const found = concluded(task, mean, { ...solved, ...errors }, options);
  const { params, constants } = found;
  const stationaryMean = exact?.meanAt(
    map.fromOmega(
      Float64Array.from(form.names, (name, a) => params[name] / map.factor(a)),
      constants.elnz2,
    ),
  );
  return {
    ...found,
    ...(stationaryMean !== undefined && {
      constants: { ...constants, presampleLogSquare: constants.meanLogSquare + stationaryMean },
    }),
    logLikelihood,
    warnings: [...found.warnings, ...(solved.onBound ? [ON_BOUND] : [])],
    hasBeta: lags.beta.some((lag) => settings.fix?.[`beta${lag}`] === undefined),
    // The state of the Kalman filter is more than the last rows show, so the recursion must run.
    path: exact ? undefined : { mean: mean.means, shocks, sigma },
  };
}
