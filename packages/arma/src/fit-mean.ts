import type { CovarianceKind, Mean, Params } from '@logvol/core';
import { requireRows, type Sample } from '@logvol/core/internal/data';
import { tiedOptimizer, type Maximum } from '@logvol/core/internal/likelihood';
import { rangeOf, tiesAmong, type RestrictionOptions } from '@logvol/core/internal/options';
import {
  meanConstants,
  meanPath,
  rootMeanSquare,
  tapeOf,
  termColumns,
  type Estimate,
  type MeanEquation,
} from '@logvol/core/internal/process';
import { joinCovariance } from '@logvol/core/internal/statistics';
import { newton, type Optimizer } from '@logvol/optim';
import { boundaryWarning } from './search/limits';
import { regress, regressionCovariance, type RegressionResult } from './regression';

export interface MeanFit extends Omit<RegressionResult, 'fitted'> {
  readonly constants: Params;
  /** The conditional means, with NaN on dropped rows. */
  readonly means: Float64Array;
}

interface MeanSettings {
  readonly standardErrors: boolean;
  readonly optimizer?: Optimizer;
  /** Those on parameters of the variance are passed over. */
  readonly restrictions?: RestrictionOptions;
}

type Estimated = Omit<RegressionResult, 'fitted'>;

function fitRegression(
  mean: MeanEquation,
  sample: Sample,
  constants: Params,
  settings: MeanSettings,
): Estimated {
  const { ar, ma, dropped, regressors } = mean;
  const y = sample.returns.subarray(dropped);
  return regress({
    subject: sample.subject,
    y,
    before: sample.returns
      .slice(0, dropped)
      .map((value) => (Number.isNaN(value) ? constants.meanReturn : value)),
    ar,
    ma,
    columns: termColumns(regressors, tapeOf(sample, mean.lags), constants, dropped, y),
    covariance: settings.standardErrors ? 'sandwich' : null,
    optimizer: settings.optimizer,
    restrictions: settings.restrictions,
  });
}

/** Gauss-Newton on central differences of the user's mean. */
function fitCustom(
  mean: MeanEquation,
  own: Mean,
  sample: Sample,
  constants: Params,
  settings: MeanSettings,
): Estimated {
  const { restrictions = {} } = settings;
  const parameters = own.parameters.map((parameter) => ({
    name: parameter.name,
    start: restrictions.start?.[parameter.name] ?? parameter.start,
    ...rangeOf(restrictions, parameter.name, parameter),
  }));
  const names = parameters.map(({ name }) => name);
  const size = names.length;
  const named = (theta: Float64Array): Record<string, number> =>
    Object.fromEntries(names.map((name, a) => [name, theta[a]]));
  const rows = [...sample.returns.keys()].filter(
    (t) => t >= mean.dropped && !Number.isNaN(sample.returns[t]),
  );
  requireRows(sample.subject, rows.length, size);
  const unit = rootMeanSquare(sample.returns);
  const residualsAt = (theta: Float64Array): Float64Array => {
    const means = meanPath(mean, named(theta), sample, constants);
    return Float64Array.from(rows, (t) => (sample.returns[t] - means[t]) / unit);
  };
  const derivativesAt = (theta: Float64Array): Float64Array[] =>
    parameters.map(({ lower, upper }, a) => {
      const step = 1e-5 * (Math.abs(theta[a]) + 1e-2 * Math.min(unit, 1));
      const [low, high] = [Math.max(theta[a] - step, lower), Math.min(theta[a] + step, upper)];
      const above = residualsAt(theta.with(a, high));
      return residualsAt(theta.with(a, low)).map((u, t) => (u - above[t]) / (high - low || 1));
    });
  const average = (a: Float64Array, b: Float64Array): number =>
    a.reduce((sum, value, t) => sum + value * b[t], 0) / rows.length;
  const ties = [...tiesAmong(restrictions, names, parameters).values()];
  const found = tiedOptimizer(settings.optimizer ?? newton(), ties).minimize({
    start: parameters.map(({ start }) => start),
    lower: parameters.map(({ lower }) => lower),
    upper: parameters.map(({ upper }) => upper),
    derivatives: 2,
    evaluate(theta, gradient, hessian) {
      const u = residualsAt(theta);
      const d = gradient || hessian ? derivativesAt(theta) : [];
      gradient?.set(d.map((column) => -average(column, u)));
      hessian?.set(d.flatMap((a) => d.map((b) => average(a, b))));
      return average(u, u) / 2;
    },
  });
  const held = names.flatMap((_, a) => (found.atBound[a] ? a : []));
  const matrix = settings.standardErrors
    ? regressionCovariance('sandwich', null, derivativesAt(found.x), residualsAt(found.x), [...held, ...ties])
    : null;
  return {
    params: named(found.x),
    covariance: matrix && { names, matrix },
    converged: found.converged,
    warnings: held
      .filter((a) => restrictions.fix?.[names[a]] === undefined)
      .map((a) => boundaryWarning(names[a], found.x[a])),
  };
}

/** Fits a mean equation by least squares on all rows, zeros too, with White's covariance. */
export function fitMean(mean: MeanEquation, sample: Sample, settings: MeanSettings): MeanFit {
  const constants = meanConstants(mean, sample.returns);
  const { params, covariance, converged, warnings }: Estimated =
    mean.kind === 'zero'
      ? { params: {}, covariance: { names: [], matrix: new Float64Array(0) }, converged: true, warnings: [] }
      : mean.custom
        ? fitCustom(mean, mean.custom, sample, constants, settings)
        : fitRegression(mean, sample, constants, settings);
  return {
    params,
    covariance,
    converged,
    warnings,
    constants,
    means: meanPath(mean, params, sample, constants),
  };
}

/** The estimates of a mean, with those of a variance equation that was fitted to its residuals. The two are taken as uncorrelated. */
export function afterMean(
  mean: MeanFit,
  own: Omit<Maximum, 'theta' | 'logLikelihood'>,
  { fix, covariance }: { readonly fix?: Params; readonly covariance: CovarianceKind },
): Pick<Estimate, keyof typeof own> {
  return {
    params: { ...mean.params, ...own.params },
    covariance:
      own.covariance && mean.covariance && joinCovariance(covariance, [mean.covariance, own.covariance]),
    freeParameters:
      own.freeParameters + Object.keys(mean.params).filter((name) => fix?.[name] === undefined).length,
    converged: own.converged && mean.converged,
    warnings: [...mean.warnings, ...own.warnings],
  };
}
