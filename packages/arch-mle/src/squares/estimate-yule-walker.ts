import { LogvolError, type FitOptions } from '@logvol/core';
import { requireRows, type Sample } from '@logvol/core/internal/data';
import { jointMean } from '@logvol/core/internal/likelihood';
import { named, say, upTo } from '@logvol/core/internal/options';
import type { Estimate } from '@logvol/core/internal/process';
import { hacLags, joinCovariance, outerProducts, sandwich } from '@logvol/core/internal/statistics';
import { countPresent, meanPresent, total } from '@logvol/linalg/internal';
import { leastSquares } from '@logvol/linalg';
import { movingAverage } from './moving-average';
import type { Structure } from '../linear/family';

/**
 * X² is an ARMA(P,Q) with AR coefficients φ = Aα + β and MA coefficients −β. Its autocovariances at lags Q + 1 to
 * Q + P give φ, and those of what φ leaves give β. `moments` holds the mean, then the autocovariances from lag 0,
 * and `square` is A.
 */
function solve(
  [mean, ...gamma]: readonly number[],
  arch: number,
  garch: number,
  square: number,
): number[] | null {
  const at = (lag: number): number => gamma[Math.abs(lag)];
  const equations = upTo(arch).map((i) => garch + i);
  const solved = leastSquares(
    upTo(arch).map((i) => Float64Array.from(equations, (k) => at(k - i))),
    Float64Array.from(equations, at),
  );
  if (solved.status !== 'ok') return null;
  const filter = [1, ...solved.coefficients.map((phi) => -phi)];
  const left = [0, ...upTo(garch)].map((lag) =>
    total(filter.flatMap((a, i) => filter.map((b, j) => a * b * at(lag + i - j)))),
  );
  const beta = movingAverage(left)?.map((theta) => Math.max(-theta, 0));
  if (beta === undefined) return null;
  const alpha = upTo(arch).map((i) => Math.max(-filter[i] - (beta[i - 1] ?? 0), 0) / square);
  const rest = 1 - square * total(alpha) - total(beta);
  return rest > 0 ? [(mean * rest) / square, ...alpha, ...beta] : null;
}

/** The moment estimator of Gumbel GARCH. Its errors are by the delta method, and need E X⁸ to exist. */
export function estimateByYuleWalker(
  { family, settings, mean, terms }: Structure,
  sample: Sample,
  options: FitOptions,
): Estimate {
  const { arch, garch } = settings;
  const square = 1 + (family.shift ?? 0) ** 2;
  const { residuals, unit } = jointMean(mean, sample, settings.zeros, 0);
  const count = countPresent(residuals);
  requireRows(sample.subject, count - arch - garch, 1 + arch + garch);
  const centred = residuals.map((shock) => (shock / unit) ** 2 - 1);
  const series = [
    centred,
    ...[0, ...upTo(arch + garch)].map((lag) => centred.map((value, t) => value * centred[t - lag])),
  ];
  const moments = series.map((values, i) => meanPresent(values) + (i === 0 ? 1 : 0));
  const theta = solve(moments, arch, garch, square);
  if (theta === null) {
    const message = say`${sample.subject} has autocorrelations of X² that no stationary Gumbel
      GARCH(${arch},${garch}) has. Use ${named('method', 'ml')}.`;
    throw new LogvolError('no-solution', message, { option: 'method' });
  }
  const names = ['omega', ...terms.map(({ name }) => name)];
  const inUnit = (value: number, a: number): number => (a === 0 ? value * unit ** 2 : value);
  const moved = moments.map((moment, i) =>
    [1e-7, -1e-7].map(
      (step) => solve(moments.with(i, moment + step), arch, garch, square) ?? theta.map(() => NaN),
    ),
  );
  const jacobian = Float64Array.from(
    names.flatMap((_, a) => moved.map(([up, down]) => inUnit(up[a] - down[a], a) / 2e-7)),
  );
  const influences = series.map((values) => {
    const [centre, rows] = [meanPresent(values), countPresent(values)];
    return values.map((value) => (Number.isNaN(value) ? 0 : (value - centre) / rows));
  });
  const matrix = sandwich(jacobian, outerProducts(influences, hacLags(count) + arch + garch), moments.length);
  return {
    params: Object.fromEntries(names.map((name, a) => [name, inUnit(theta[a], a)])),
    constants: {},
    covariance:
      options.standardErrors === false || matrix.some(Number.isNaN)
        ? null
        : joinCovariance('hac', [{ names, matrix }]),
    freeParameters: names.length,
    converged: true,
    warnings: names
      .filter((_, a) => theta[a] === 0)
      .map((name) => ({
        code: 'boundary',
        message: `The moments make ${name} negative, so it is set to 0 and has no standard error.`,
      })),
    details: {},
    shocks: 'density',
    hasBeta: garch > 0,
  };
}
