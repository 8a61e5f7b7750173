import { leastSquares } from '@logvol/linalg';
import type { Params } from '../contracts';
import { LogvolError } from '../errors';
import {
  borrow,
  countPresent,
  largestDistance,
  meanPresent,
  setCombination,
  wherePresent,
} from '@logvol/linalg/internal';
import type { MeanEquation } from '../process/mean';
import { meanConstants, rootMeanSquare, runMean, tapeOf } from '../process/mean-pass';
import { noVolatility, requireRows, type Sample } from '../data/sample';
import { requireIndependent, termColumns, type Column } from '../process/terms/design';
import { ShockRule, type ZeroPolicy } from '../process/zeros';
import { difference } from './differenced-kernel';
import { fixedShocks, zeros as zeroColumn, type Shocks } from './likelihood';
import { named, startValues, thetaOf, unknownsOf, type Declared } from './unknowns';

/** A mean equation that is estimated together with the variance. */
export interface JointMean {
  readonly declared: readonly Declared[];
  /** Least squares, with any MA terms at 0. */
  readonly start: Params;
  readonly shocks: Shocks;
  /** The shocks at the start, and their root mean square. */
  readonly residuals: Float64Array;
  readonly unit: number;
  /** How many of them are present, and the largest size among them. */
  readonly count: number;
  readonly largest: number;
}

/** Covariances hold the fourth power of the unit, which must stay within the range of numbers. */
const EXTREME_UNIT = 1e60;

type Spread = Pick<JointMean, 'unit' | 'count' | 'largest'>;

/** The size of the residuals, which must vary by more than the rounding of returns as large as `level`. */
export function spreadOf(subject: string, residuals: Float64Array, level: number): Spread {
  const unit = rootMeanSquare(residuals);
  const largest = largestDistance(residuals, 0);
  // The largest size equals the root mean square only if all sizes are the same.
  if (!(largest - unit > 1e-9 * Math.max(unit, level))) {
    throw noVolatility(
      subject,
      unit > 1e-9 * level ? 'always moves by the same size' : 'never moves from its mean',
    );
  }
  if (unit > EXTREME_UNIT || unit < 1 / EXTREME_UNIT) {
    const message = `${subject} has values of about ${unit.toExponential(0)}, whose variance is out of range. Multiply it by a constant.`;
    throw new LogvolError('bad-value', message);
  }
  return { unit, largest, count: countPresent(residuals) };
}

function checked(subject: string, mean: Omit<JointMean, keyof Spread>, level: number): JointMean {
  return { ...mean, ...spreadOf(subject, mean.residuals, level) };
}

/** ∂m_t = regressors_t + Σ ar_i ∂m_{t−i} (where r is missing) − Σ ma_j ∂m_{t−j} (where it is not). */
function carried(
  { ar, ma }: MeanEquation,
  theta: Float64Array,
  returns: Float64Array,
  direct: Float64Array,
): Float64Array {
  const d = direct.slice();
  for (let t = 0; t < d.length; t++) {
    for (let i = 0; i < ar.length; i++)
      if (t >= ar[i] && Number.isNaN(returns[t - ar[i]])) d[t] += theta[1 + i] * d[t - ar[i]];
    for (let j = 0; j < ma.length; j++) {
      if (t >= ma[j] && !Number.isNaN(returns[t - ma[j]])) d[t] -= theta[1 + ar.length + j] * d[t - ma[j]];
    }
  }
  return d;
}

function leastSquaresStart(subject: string, columns: readonly Column[], y: Float64Array): Params {
  requireRows(subject, countPresent(y), columns.length + 1);
  if (columns.length === 0) return { mu: meanPresent(y) };
  const kept = (values: Float64Array): Float64Array => wherePresent(values, y);
  const solved = leastSquares([kept(y).fill(1), ...columns.map(({ values }) => kept(values))], kept(y));
  if (solved.status !== 'ok') {
    requireIndependent(subject, columns, y);
    return { mu: meanPresent(y) };
  }
  return Object.fromEntries(
    ['mu', ...columns.map(({ name }) => name)].map((name, a) => [name, solved.coefficients[a]]),
  );
}

/** The shocks cover the rows from `start` on. Under `missing`, a raw return of 0 is missing to the likelihood. */
export function jointMean(mean: MeanEquation, sample: Sample, zeros: ZeroPolicy, start: number): JointMean {
  const { subject, returns } = sample;
  requireRows(subject, sample.observations, 1, 'returns');
  requireRows(subject, sample.length - start, 1, `rows after the ${start} that its lags need`);
  const raw =
    zeros === 'missing'
      ? new ShockRule(zeros, {}, {}).apply(returns, zeroColumn(returns.length), 0).subarray(start)
      : returns.slice(start);
  if (mean.kind === 'zero')
    return checked(subject, { declared: [], start: {}, shocks: fixedShocks(raw), residuals: raw }, 0);

  const { dropped, ar, ma, custom } = mean;
  const constants = meanConstants(mean, returns);
  const tape = tapeOf(sample, mean.lags);
  const y = returns.subarray(dropped);
  const level = rootMeanSquare(y);
  const lagged = (channel: string, lag: number): Float64Array =>
    tape.channel(channel).slice(tape.lead + dropped - lag, -lag);
  if (mean.lags > 0) runMean(tape, () => constants.meanReturn, dropped, constants);
  const regressors = termColumns(mean.regressors, tape, constants, dropped, y);
  const past = ar.map((lag) => ({ name: `ar${lag}`, values: lagged('filled', lag) }));
  const declared: Declared[] = custom?.parameters.map((own) => ({
    ...own,
    scale: Math.abs(own.start) || Math.min(level, 1),
  })) ?? [
    { name: 'mu', scale: level },
    ...past,
    ...ma.map((lag) => ({ name: `ma${lag}`, ...(ma.length === 1 && { lower: -0.9999, upper: 0.9999 }) })),
    ...regressors.map(({ name, values }) => ({ name, scale: level / rootMeanSquare(values) })),
  ];
  const unknowns = unknownsOf(declared, {});
  const first = custom
    ? startValues(custom.parameters)
    : leastSquaresStart(subject, [...past, ...regressors], y);

  const recursed = (theta: Float64Array): Float64Array => {
    const means = runMean(tape, mean.bind(tape, named(unknowns, theta), constants), dropped, constants);
    // A mean that is not a number must not pass for a missing row.
    return raw.map((value, t) => value - (Number.isNaN(means[start + t]) ? Infinity : means[start + t]));
  };
  const isLinear = !custom && ma.length === 0 && (ar.length === 0 || countPresent(y) === y.length);
  const masked = (slope: Float64Array, sign: number): Float64Array => {
    const out = isLinear ? zeroColumn(raw.length) : new Float64Array(raw.length);
    for (let t = 0; t < out.length; t++) if (raw[t] === raw[t]) out[t] = sign * slope[t];
    return out;
  };
  const ofRegression = (theta: Float64Array): Float64Array[] =>
    [
      new Float64Array(y.length).fill(1),
      ...ar.map((lag) => lagged('filled', lag)),
      ...ma.map((lag) => lagged('residual', lag)),
      ...regressors.map(({ values }) => values),
    ].map((direct) =>
      masked((isLinear ? direct : carried(mean, theta, y, direct)).subarray(start - dropped), -1),
    );
  const theta = thetaOf(unknowns, first);
  const steady = isLinear ? ofRegression(theta) : null;
  const [work, own] = [borrow(raw.length), borrow(raw.length)];
  own.set(raw);
  const at = steady
    ? (now: Float64Array): Float64Array =>
        setCombination(work, 0, [1, ...now.subarray(0, steady.length)], [own, ...steady])
    : recursed;
  const residuals = at(theta).slice();
  const slopes = (now: Float64Array): Float64Array[] =>
    steady ??
    (custom ? unknowns.map((unknown, a) => masked(difference(at, now, a, unknown), 1)) : ofRegression(now));
  return checked(
    subject,
    { declared, start: first, shocks: { size: declared.length, isLinear, at, slopes }, residuals },
    level,
  );
}
