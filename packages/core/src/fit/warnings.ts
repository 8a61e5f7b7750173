import { chiSquaredTail } from '@logvol/distributions';
import { correlogram, ljungBoxStatistic } from '../numerics/autocorrelations';
import type { Findings, Path, Process } from '../contracts';
import { longGapWarning } from '../dates/long-gap';
import type { Warning } from '../errors';
import { placeOf, type Sample } from '../sample';
import { borrow } from '../numerics/scratch';
import type { Estimate } from '../model/specification';

interface Evidence {
  readonly process: Process;
  readonly path: Path;
  readonly sample: Sample;
  readonly estimate: Estimate;
  readonly data: Findings['data'];
}

const percent = (share: number): string => `${Math.round(100 * share)}%`;

/** The warnings for a search that fell short, and for a covariance that was asked for and does not exist. */
export function estimationWarnings(converged: boolean, hasCovariance: boolean): Warning[] {
  if (!converged) {
    const message =
      'The search ended before it reached an optimum, so the estimates are not to be relied on. ' +
      'Try a smaller model or more data.';
    return [{ code: 'not-converged', message }];
  }
  const message =
    'The criterion is flat in some direction at the estimates, so they have no standard errors. ' +
    'The data cannot tell all the parameters apart; try a smaller model.';
  return hasCovariance ? [] : [{ code: 'no-standard-errors', message }];
}

/** Σ (Δr)² ≥ Σ r² / 2, which one pass shows for most returns, holds the first autocorrelation to about ¾ at most. */
function isChoppy(returns: Float64Array): boolean {
  let excess = 0;
  for (let t = 1; t < returns.length; t++) {
    const step = returns[t] - returns[t - 1];
    excess += 2 * step * step - returns[t] * returns[t];
  }
  return excess > 0;
}

function looksLikePrices({ sample }: Evidence): Warning | null {
  if (isChoppy(sample.returns)) return null;
  const first = correlogram(sample.returns)?.at(1) ?? 0;
  if (first <= 0.9) return null;
  return {
    code: 'looks-like-prices',
    message:
      `${sample.subject} has a first autocorrelation of ${first.toFixed(3)}, as prices have and returns do not. ` +
      'If it holds prices, take returns first (--as prices).',
  };
}

/** The 5% point of χ² with 10 degrees of freedom. No test with up to 10 lags needs a larger statistic. */
const SURELY_SIGNIFICANT = 18.31;

function clusters(values: Float64Array): boolean {
  const found = correlogram(values);
  if (found === null) return false;
  const lags = Math.max(1, Math.min(10, Math.floor(found.count / 5)));
  const statistic = ljungBoxStatistic(found, lags, SURELY_SIGNIFICANT);
  return statistic > SURELY_SIGNIFICANT || chiSquaredTail(statistic, lags) < 0.05;
}

function observedSquares({ residuals, z }: Path, scale: number, squares: Float64Array): Float64Array {
  for (let t = 0, row = 0; t < z.length; t++) {
    const size = residuals[t] * scale;
    if (z[t] === z[t]) squares[row++] = size * size;
  }
  return squares;
}

/** The logarithms of the positive values, written over them. */
function positiveLogs(values: Float64Array): Float64Array {
  let count = 0;
  for (let t = 0; t < values.length; t++) if (values[t] > 0) values[count++] = Math.log(values[t]);
  return values.subarray(0, count);
}

/** Over the squares s of the observed residuals, writes Σ s, Σ s² and Σ s_t s_{t−1} into `sums`. */
function sumSquares({ residuals, z }: Path, scale: number, sums: Float64Array): void {
  let sum = 0, own = 0, lagged = 0, last = 0; // prettier-ignore
  for (let t = 0; t < z.length; t++) {
    const value = z[t];
    if (value !== value) continue;
    const size = residuals[t] * scale;
    const square = size * size;
    sum += square;
    own += square * square;
    lagged += square * last;
    last = square;
  }
  sums[0] = sum;
  sums[1] = own;
  sums[2] = lagged;
}

/**
 * Whether the first lag alone settles it, which one pass shows for most returns. With m the mean of the squares,
 * ρ₁ ≥ (Σ s_t s_{t−1} − (N + 1) m²) / (Σ s² − N m²), and the statistic exceeds N ρ₁². Squares that hardly vary are
 * left to the full test, since rounding would decide here.
 */
function clustersAtOnce(path: Path, scale: number, used: number): boolean {
  const sums = new Float64Array(3);
  sumSquares(path, scale, sums);
  const level = (sums[0] / used) ** 2;
  const variation = sums[1] - used * level;
  const first = (sums[2] - (used + 1) * level) / variation;
  return variation > 0.01 * sums[1] && first > Math.sqrt(SURELY_SIGNIFICANT / used);
}

/** Whether the squares of a path's `used` observed residuals, or their logarithms, are autocorrelated. */
export function showsClustering(path: Path, used: number): boolean {
  const scale = 1 / path.state.constants.rootMeanSquare;
  if (clustersAtOnce(path, scale, used)) return true;
  const squares = observedSquares(path, scale, borrow(used));
  return clusters(squares) || clusters(positiveLogs(squares));
}

function weakIdentification({ estimate, path, data }: Evidence): Warning | null {
  if (!estimate.hasBeta || showsClustering(path, data.used)) return null;
  return {
    code: 'weak-identification',
    message:
      'The data show no clustering of volatility, so they cannot pin down beta, and its standard error ' +
      'means little. A constant variance may serve as well.',
  };
}

function nonstationary({ process: { persistence } }: Evidence): Warning | null {
  if (persistence === null || persistence < 1) return null;
  return {
    code: 'nonstationary',
    message:
      `The persistence is ${persistence.toFixed(4)}, not below 1: shocks never fade, and long forecasts ` +
      'drift without limit. A break in the level of volatility often causes this; try a shorter period.',
  };
}

function outlier({ path: { z }, sample, estimate, data }: Evidence): Warning | null {
  let row = 0;
  let largest = 0;
  let others = 0;
  for (let t = 0; t < z.length; t++) {
    const square = z[t] * z[t];
    if (square > largest) {
      others += largest;
      largest = square;
      row = t;
    } else if (square === square) others += square;
  }
  const share = largest / (largest + others);
  if (!(largest > 36 && share > 0.1)) return null;
  const factor = Math.sqrt(((largest + others) / others) * (1 - 1 / data.used));
  const effect = estimate.rescaled
    ? ` Through E ln z² it makes every σ ${Number(factor.toPrecision(3))} times as large.`
    : '';
  return {
    code: 'outlier',
    message:
      `The return of ${Number(sample.returns[row].toPrecision(4))} at ${placeOf(sample, row)} is ` +
      `${Math.sqrt(largest).toFixed(1)} standard deviations, and holds ${percent(share)} of the sum of z².${effect} ` +
      'Check the value; if it is real, a dummy for that row in the mean takes it out.',
  };
}

function manyZeros({ data: { zeros, observations } }: Evidence): Warning | null {
  if (zeros <= 0.2 * observations) return null;
  return {
    code: 'many-zeros',
    message:
      `${zeros} of the ${observations} returns (${percent(zeros / observations)}) are exactly zero. The price ` +
      'may be pegged, stale or coarsely rounded; returns over longer periods would tell more.',
  };
}

function smallSample({ data: { used } }: Evidence): Warning | null {
  if (used >= 250) return null;
  return {
    code: 'small-sample',
    message: `Only ${used} rows count in the fit. Below 250, estimates and standard errors are rough; use more data if you can.`,
  };
}

function longGap({ sample: { dates, seconds } }: Evidence): Warning | null {
  return dates && seconds && longGapWarning(dates, seconds);
}

/** The estimator's own warnings, with those that any fit can earn. */
export function fitWarnings(evidence: Evidence): Warning[] {
  const checks = [
    looksLikePrices,
    weakIdentification,
    nonstationary,
    outlier,
    manyZeros,
    smallSample,
    longGap,
  ];
  const found = [...evidence.estimate.warnings, ...checks.map((find) => find(evidence))];
  return found.filter((warning) => warning !== null);
}
