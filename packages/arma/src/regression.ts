import { LogvolError, type CovarianceKind, type Warning } from '@logvol/core';
import { requireRows } from '@logvol/core/internal/data';
import type { RestrictionOptions } from '@logvol/core/internal/options';
import { requireIndependent, rootMeanSquare, type Column } from '@logvol/core/internal/process';
import { hacLags, outerProducts, sandwich, type CovarianceBlock } from '@logvol/core/internal/statistics';
import {
  borrow,
  countPresent,
  divide,
  invertFree,
  meanPresent,
  multiply,
  strays,
  wherePresent,
  type Held,
} from '@logvol/linalg/internal';
import { leastSquares } from '@logvol/linalg';
import type { Optimizer } from '@logvol/optim';
import { createCriterion } from './criterion/criterion';
import type { Criterion } from './design';
import { limitsOf } from './search/limits';
import { lagOf, residualsOf } from './rows';
import { searchLeastSquares, type Search, type Solution } from './search/search';
import { weigh } from './criterion/weigh';
import { byNormalEquations } from './normal-equations';

/** y_t = mu + Σ ar_i y_{t−i} + Σ ma_j u_{t−j} + Σ coefficient · column_t + u_t, with u = 0 before the sample. */
export interface Regression {
  readonly subject: string;
  readonly y: Float64Array;
  /** The values of y just before the sample, oldest first: as many as the longest AR lag. */
  readonly before: Float64Array;
  readonly ar: readonly number[];
  readonly ma: readonly number[];
  readonly columns: readonly Column[];
  /** `null` leaves the covariance out. */
  readonly covariance: Exclude<CovarianceKind, 'kurtosis'> | null;
  readonly optimizer?: Optimizer;
  /** Those on other parameters are passed over. */
  readonly restrictions?: RestrictionOptions;
}

export interface RegressionResult {
  readonly params: Record<string, number>;
  /** It may be borrowed, so a caller that keeps it must copy it. */
  readonly fitted: Float64Array;
  readonly covariance: CovarianceBlock | null;
  readonly converged: boolean;
  readonly warnings: Warning[];
}

export const MA_ON_BOUND: Warning = {
  code: 'boundary',
  message:
    'The MA terms are at the limit of invertibility, so they have no standard errors. Fewer terms may fit as well.',
};

/** The covariance of least-squares estimates, from the Hessian of rss / 2, the residuals, and derivatives that it overwrites. */
export function regressionCovariance(
  kind: NonNullable<Regression['covariance']>,
  hessian: Float64Array | null,
  derivatives: Float64Array[],
  residuals: Float64Array,
  held: readonly Held[] = [],
): Float64Array | null {
  const size = derivatives.length;
  const observed = (): Float64Array => residuals.map((u) => (Number.isNaN(u) ? 0 : 1));
  const inverse = invertFree(
    kind === 'opg' || hessian === null ? outerProducts(weigh(derivatives, observed())) : hessian,
    size,
    held,
  );
  if (inverse === null) return null;
  if (kind === 'hessian' || kind === 'opg') {
    const variance = rootMeanSquare(residuals) ** 2;
    return inverse.map((entry) => entry * variance);
  }
  const meat = outerProducts(
    weigh(derivatives, residuals),
    kind === 'hac' ? hacLags(countPresent(residuals)) : 0,
  );
  return sandwich(inverse, meat, size);
}

/** From here on, QR takes most of a fit's time. */
const MANY_COLUMNS = 6;

/** Ordinary least squares with a missing lag at the mean and no MA terms. It is exact when there are none of either. */
function linearStart({ subject, y, before, ar, ma, columns }: Regression, count: number): Float64Array {
  const mean = meanPresent(y);
  const all = [...ar.map((lag) => ({ name: `ar${lag}`, values: lagOf(y, before, lag, mean) })), ...columns];
  const kept = (values: Float64Array): Float64Array =>
    count === y.length ? values : wherePresent(values, y, borrow(count));
  const [design, target] = [[borrow(count).fill(1), ...all.map(({ values }) => kept(values))], kept(y)];
  const quick = all.length >= MANY_COLUMNS && byNormalEquations(design, target);
  const solved = quick ? { coefficients: quick } : leastSquares(design, target);
  if (!('coefficients' in solved)) {
    requireIndependent(subject, all, y);
    throw new LogvolError(
      'collinear',
      `${subject} has collinear regressors. Leave out ${all[solved.column - 1].name}.`,
    );
  }
  const coefficients = [...solved.coefficients];
  coefficients.splice(1 + ar.length, 0, ...ma.map(() => 0));
  return Float64Array.from(coefficients);
}

/** From the linear fit, and with MA terms also from two points near a shared root, where persistent series lie. */
function solve(
  regression: Regression,
  criterion: Criterion,
  { feedback, limits }: Pick<Search, 'feedback' | 'limits'>,
  chosen: readonly (number | undefined)[],
): Solution {
  const { y, ar, ma, optimizer } = regression;
  const start = linearStart(regression, criterion.count);
  if (!limits && ma.length === 0 && (ar.length === 0 || criterion.count === y.length)) {
    return { theta: start, value: criterion.evaluate(start), converged: true, onBound: false };
  }
  const starts = [start];
  if (ma.length > 0 && ar.includes(ma[0])) {
    const mean = meanPresent(y);
    for (const [phi, theta] of [
      [0.99, -0.96],
      [0.9, -0.8],
    ]) {
      const near = new Float64Array(start.length);
      near[0] = mean * (1 - phi);
      near[1 + ar.indexOf(ma[0])] = phi;
      near[feedback.indices[0]] = theta;
      starts.push(near);
    }
  }
  return searchLeastSquares(criterion, {
    starts: starts.map((own) => own.map((value, a) => chosen[a] ?? value)),
    feedback,
    limits,
    optimizer,
  });
}

/** Conditional least squares. The work is done on y over its root mean square, so that its unit does not matter. */
export function regress(given: Regression): RegressionResult {
  const { subject, ar, ma, columns, restrictions = {} } = given;
  const names = [
    'mu',
    ...ar.map((lag) => `ar${lag}`),
    ...ma.map((lag) => `ma${lag}`),
    ...columns.map(({ name }) => name),
  ];
  const count = countPresent(given.y);
  requireRows(subject, count, names.length);
  const first = given.y.find((value) => !Number.isNaN(value)) ?? NaN;
  if (!strays(given.y, first, 0)) {
    throw new LogvolError(
      'no-variation',
      `${subject} is ${first} on every observation, so there is nothing to fit. Choose another.`,
    );
  }
  const unit = rootMeanSquare(given.y);
  const [y, before] = [given.y, given.before].map((values) => divide(values, unit, borrow(values.length)));
  const lagTerms = [
    ...ar.map((lag) => ({ lag, onY: 1, onF: 0 })),
    ...ma.map((lag) => ({ lag, onY: 1, onF: -1 })),
  ];
  const criterion = createCriterion(
    { y, before, lagTerms, columns: columns.map(({ values }) => values) },
    count,
  );
  const maIndices = ma.map((_, j) => 1 + ar.length + j);
  const scale = (a: number): number => (a === 0 || a > lagTerms.length ? unit : 1);
  const feedback = { indices: maIndices, lags: ma, sign: -1 } as const;
  const limits = limitsOf(restrictions, names, scale, feedback);
  const chosen = names.map((name, a) => {
    const value = restrictions.start?.[name];
    return value === undefined ? value : value / scale(a);
  });
  const { theta, converged, onBound } = solve(
    { ...given, y, before },
    criterion,
    { feedback, limits },
    chosen,
  );
  const ends = limits?.heldAt(theta);
  const held = [...(onBound ? maIndices : []), ...(ends?.indices ?? [])];

  const { size } = criterion;
  const { fitted, derivatives } = criterion.linearize(theta);
  let matrix: Float64Array | null = null;
  if (given.covariance !== null) {
    const hessian = new Float64Array(size * size);
    criterion.evaluate(theta, new Float64Array(size), hessian);
    multiply(hessian, count);
    matrix = regressionCovariance(
      given.covariance,
      hessian,
      derivatives,
      residualsOf(y, fitted, borrow(y.length)),
      held,
    );
  }
  multiply(fitted, unit);
  return {
    params: { ...Object.fromEntries(names.map((name, a) => [name, theta[a] * scale(a)])), ...ends?.params },
    fitted,
    covariance: matrix && {
      names,
      matrix: matrix.map((entry, i) => entry * scale(i % size) * scale(Math.floor(i / size))),
    },
    converged,
    warnings: [...(onBound ? [MA_ON_BOUND] : []), ...(ends?.warnings ?? [])],
  };
}
