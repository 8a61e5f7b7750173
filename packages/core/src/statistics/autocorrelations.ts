import { chiSquaredTail } from '@logvol/distributions';
import type { TestResult } from '../contracts';
import { LogvolError } from '../errors';
import { requireList } from '../data/sample';
import { borrow, countPresent, dot, largestDistance, sumPresent } from '@logvol/linalg/internal';

/** A series centred and scaled once, whose autocorrelations then cost one product each. */
export interface Correlogram {
  readonly count: number;
  at(lag: number): number;
}

function centre(values: ArrayLike<number>, mean: number, scale: number, centred: Float64Array): Float64Array {
  for (let t = 0; t < values.length; t++)
    centred[t] = values[t] === values[t] ? (values[t] - mean) * scale : 0;
  return centred;
}

/** ρ_k = Σ (v_t − v̄)(v_{t−k} − v̄) / Σ (v_t − v̄)², over the rows present. Null if they do not vary. */
export function correlogram(values: ArrayLike<number>): Correlogram | null {
  const count = countPresent(values);
  const mean = sumPresent(values) / count;
  const spread = largestDistance(values, mean);
  // The mean of equal values can differ from them by the rounding of its sum.
  if (!(spread > Math.abs(mean) * count * Number.EPSILON && spread < Infinity)) return null;
  // Dividing by the spread keeps the squares finite in any unit.
  const centred = centre(values, mean, 1 / spread, borrow(values.length));
  const total = dot(centred, centred);
  return { count, at: (lag) => dot(centred, centred, lag) / total };
}

export function checkLags(lags: number): void {
  if (Number.isInteger(lags) && lags >= 1) return;
  const message = `lags must be a whole number from 1 up, not ${String(lags)}.`;
  throw new LogvolError('invalid-option', message, { option: 'lags' });
}

function checkedCorrelogram(values: ArrayLike<number>, lags: number): Correlogram {
  requireList(values, 'The series');
  checkLags(lags);
  let count = 0;
  for (let t = 0; t < values.length; t++) {
    if (Number.isFinite(values[t])) count++;
    else if (!Number.isNaN(values[t])) {
      throw new LogvolError(
        'bad-value',
        `Observation ${t + 1} is ${values[t]}. Fix it, or mark it missing with NaN.`,
      );
    }
  }
  if (count <= lags) {
    throw new LogvolError('too-short', `${lags} lags need over ${lags} values, not ${count}. Ask for fewer.`);
  }
  const found = correlogram(values);
  if (found === null) {
    throw new LogvolError('no-variation', 'The values are all the same, so they have no autocorrelations.');
  }
  return found;
}

/** The autocorrelations at lags 1 to `lags`. A NaN keeps its place in time and adds nothing to the sums. */
export function autocorrelations(values: ArrayLike<number>, lags: number): Float64Array {
  const { at } = checkedCorrelogram(values, lags);
  return Float64Array.from({ length: lags }, (_, index) => at(index + 1));
}

/** Q = N (N + 2) Σ ρ_k² / (N − k). The sum ends early once it has passed `enough`. */
export function ljungBoxStatistic({ count, at }: Correlogram, lags: number, enough = Infinity): number {
  let statistic = 0;
  for (let lag = 1; lag <= lags && statistic <= enough; lag++) {
    statistic += (count * (count + 2) * at(lag) ** 2) / (count - lag);
  }
  return statistic;
}

/** The test of Ljung and Box (1978) for autocorrelation, against χ² with as many degrees of freedom as lags. */
export function ljungBox(values: ArrayLike<number>, lags: number): TestResult {
  const statistic = ljungBoxStatistic(checkedCorrelogram(values, lags), lags);
  return { statistic, pValue: chiSquaredTail(statistic, lags) };
}
