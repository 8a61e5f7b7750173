import { chiSquaredTail } from '@logvol/distributions';
import { borrow } from '@logvol/linalg/internal';
import { correlogram, ljungBoxStatistic } from '../statistics/autocorrelations';
import type { Findings, Path, Process } from '../contracts';
import { namerOf, sampleWarnings } from '../checks/data-warnings';
import { extremesOf, nuNearTwo, swaysEstimates, swaysSigma, type Extremes } from '../checks/shocks';
import { heavyTailsWarning, percent, tinyWarning } from '../checks/wording';
import type { Warning } from '../errors';
import type { Sample } from '../data/sample';
import { inStretches } from '../data/stretches';
import type { Estimate } from '../process/specification';
import { placeOf, say, word } from '../options/say';

interface Evidence {
  readonly process: Process;
  readonly path: Path;
  readonly sample: Sample;
  readonly estimate: Estimate;
  readonly data: Findings['data'];
}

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

/** Over the squares s of the observed residuals, carries on Σ s, Σ s², Σ s_t s_{t−1} and the last s in `sums`. */
function sumSquares(
  { residuals, z }: Path,
  scale: number,
  sums: Float64Array,
  from: number,
  to: number,
): void {
  let sum = sums[0], own = sums[1], lagged = sums[2], last = sums[3]; // prettier-ignore
  for (let t = from; t < to; t++) {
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
  sums[3] = last;
}

/**
 * Whether the first lag alone settles it, which one pass shows for most returns. With m the mean of the squares,
 * ρ₁ ≥ (Σ s_t s_{t−1} − (N + 1) m²) / (Σ s² − N m²), and the statistic exceeds N ρ₁². Squares that hardly vary are
 * left to the full test, since rounding would decide here.
 */
function clustersAtOnce(path: Path, scale: number, used: number): boolean {
  const sums = new Float64Array(4);
  inStretches(path.z.length, (from, to) => sumSquares(path, scale, sums, from, to));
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
    ...say`The data show no ${word('clustering of volatility')}, so they cannot pin down beta, and its standard
        error means little. A constant ${word('conditional variance')} may serve as well.`,
  };
}

function nonstationary({ process: { persistence, model }, estimate }: Evidence): Warning | null {
  if ('restrict' in model.options && Math.abs((persistence ?? 0) - 1) < 1e-9) {
    const message =
      'The persistence is not below 1: shocks never fade, and long forecasts drift without limit.';
    return { code: 'nonstationary', message };
  }
  if (persistence === null || persistence < 1 || estimate.isPersistenceGiven) return null;
  return {
    code: 'nonstationary',
    ...say`The persistence is ${persistence.toFixed(4)}, not below 1: shocks never fade, and long forecasts drift
        without limit. A break in ${word('the level of volatility')} often causes this; try a shorter period.`,
  };
}

function outlier({ sample, estimate, data }: Evidence, { row, largest, others }: Extremes): Warning | null {
  const share = largest / (largest + others);
  if (!(largest > 36 && share > 0.1)) return null;
  const factor = Math.sqrt(((largest + others) / others) * (1 - 1 / data.used));
  const effect = estimate.rescaled
    ? ` Through E ln z² it makes every σ ${Number(factor.toPrecision(3))} times as large.`
    : '';
  return {
    code: 'outlier',
    ...say`The return of ${Number(sample.returns[row].toPrecision(4))} at ${placeOf(sample, row)} is
        ${Math.sqrt(largest).toFixed(1)} standard deviations, and holds ${percent(share)} of the sum of
        z².${effect} Check the value; if it is real, a dummy for that observation in the mean takes it out.`,
  };
}

function smallSample({ data: { used } }: Evidence): Warning | null {
  if (used >= 250) return null;
  return {
    code: 'small-sample',
    message: `Only ${used} observations count in the fit. Below 250, estimates and standard errors are rough; use more data if you can.`,
  };
}

function tinyReturn({ process, path, sample, data }: Evidence, { smallest }: Extremes): Warning | null {
  const tiny = swaysEstimates(process, path, smallest, data.used) ?? swaysSigma(process, path);
  return tinyWarning(tiny, sample.returns, namerOf(sample.dates));
}

const heavyTails = ({ process }: Evidence): Warning | null => heavyTailsWarning(nuNearTwo(process));

/** The warnings about the model alone, which leave the data to be checked by the model that it is a member of. */
export function memberWarnings(evidence: Evidence): Warning[] {
  const isLogarithmic = evidence.process.constants.elnz2 !== undefined;
  const found = [
    ...evidence.estimate.warnings,
    nonstationary(evidence),
    isLogarithmic ? tinyReturn(evidence, extremesOf(evidence.path.z)) : null,
    heavyTails(evidence),
  ];
  return found.filter((warning) => warning !== null);
}

/** The estimator's own warnings, with those that any fit can earn. */
export function fitWarnings(evidence: Evidence): Warning[] {
  const extremes = extremesOf(evidence.path.z);
  const checks = [weakIdentification, nonstationary, outlier, tinyReturn, heavyTails, smallSample];
  const found = [
    ...evidence.estimate.warnings,
    ...sampleWarnings(evidence.sample),
    ...checks.map((find) => find(evidence, extremes)),
  ];
  return found.filter((warning) => warning !== null);
}
