import { afterMean, fitMean } from '@logvol/arma/internal';
import type { FitOptions } from '@logvol/core';
import { requireRows, type Sample } from '@logvol/core/internal/data';
import { maximize, spreadOf, unknownsOf, type Likelihood } from '@logvol/core/internal/likelihood';
import { restrictionsOn } from '@logvol/core/internal/options';
import { requireIndependent, rootMeanSquare, shocksOf, type Estimate } from '@logvol/core/internal/process';
import { outerProducts } from '@logvol/core/internal/statistics';
import { countPresent, total, wherePresent } from '@logvol/linalg/internal';
import { leastSquares } from '@logvol/linalg';
import { regressorColumns } from '../linear/search';
import { brokenPositivity, declare } from './bounds';
import type { Structure } from '../linear/family';
import { typicalSquare } from '../linear/typical-square';

/** Σ (y − Xθ)² / 2s² N, with s² the variance of the free residuals, so that every kind of covariance is right. */
function squaresCriterion(regressors: Float64Array[], y: Float64Array, spread: number): Likelihood {
  const count = y.length;
  const scaled = regressors.map((column) => column.map((value) => value / spread));
  const gram = outerProducts(scaled).map((entry) => entry / count);
  const residualsAt = (theta: Float64Array): Float64Array =>
    y.map((value, t) => scaled.reduce((rest, column, a) => rest - theta[a] * column[t], value / spread));
  const scores = (theta: Float64Array): Float64Array[] => {
    const u = residualsAt(theta);
    return scaled.map((column) => column.map((value, t) => value * u[t]));
  };
  return {
    count,
    meanSize: 0,
    inexact: [],
    scores,
    evaluate(theta, gradient, hessian) {
      gradient?.set(scores(theta).map((score) => -total(score) / count));
      hessian?.set(gram);
      return rootMeanSquare(residualsAt(theta)) ** 2 / 2;
    },
  };
}

/**
 * Least squares of ε² on its lags, after the mean, and within the bounds that keep σ² positive. The first P rows only
 * feed lags, and a missing lag takes the mean square.
 */
export function estimateByLeastSquares(structure: Structure, sample: Sample, options: FitOptions): Estimate {
  const { settings, start, terms } = structure;
  const { arch, optimizer, covariance } = settings;
  const { subject } = sample;
  requireRows(subject, sample.length - start - structure.reach, 1 + arch);
  const mean = fitMean(structure.mean, sample, {
    standardErrors: options.standardErrors ?? true,
    optimizer,
    restrictions: settings,
  });
  const residuals = shocksOf(settings.zeros, mean.params, sample.returns, mean.means, start).shocks.subarray(
    start,
  );
  requireRows(subject, sample.observations, 1, 'returns');
  const { unit } = spreadOf(subject, residuals, 0);
  const squares = residuals.map((shock) => shock * shock);
  const y = squares.slice().fill(NaN, 0, arch);
  const columns = regressorColumns(structure, sample, residuals);
  const lagged = terms.map(({ name, lag }) => ({
    name,
    values: squares.map((_, t) => (squares[t - lag] >= 0 ? squares[t - lag] : unit ** 2)),
  }));
  requireRows(subject, countPresent(y), 1 + lagged.length + columns.length);
  requireIndependent(subject, [...lagged, ...columns], y);
  const kept = (values: Float64Array): Float64Array => wherePresent(values, y);
  const regressors = [kept(y).fill(1), ...[...lagged, ...columns].map(({ values }) => kept(values))];
  const free = leastSquares(regressors, kept(y));
  const spread = (free.status === 'ok' && rootMeanSquare(free.residuals)) || unit ** 2;
  const typical = typicalSquare(residuals, unit ** 2);
  const unknowns = unknownsOf(
    declare(structure, columns, unit ** 2, typical),
    restrictionsOn(settings, (name) => !(name in mean.params)),
  );
  const found = maximize(
    {
      likelihood: squaresCriterion(regressors, kept(y), spread),
      unknowns,
      unit: 1,
      starts: () => [
        Object.fromEntries(
          unknowns.map(({ name }, a) => [name, free.status === 'ok' ? free.coefficients[a] : 0]),
        ),
      ],
      brokenCondition: (params) => brokenPositivity(columns, typical, params),
      optimizer,
    },
    { ...options, subject, covariance, start: settings.start },
  );
  return {
    ...afterMean(mean, found, settings),
    constants: mean.constants,
    details: { rss: -2 * found.logLikelihood * spread ** 2 },
    shocks: 'density',
    hasBeta: false,
  };
}
