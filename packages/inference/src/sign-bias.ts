import { LogvolError, type TestResult } from '@logvol/core';
import { chiSquaredTail, studentTail } from '@logvol/distributions';
import { noVariation, requireValues } from './checks';
import { observed } from './observed';
import { varies } from './spread';

/** The joint test, with the two-sided t test of each of its three terms. */
export interface SignBias extends TestResult {
  readonly sign: TestResult;
  readonly negativeSize: TestResult;
  readonly positiveSize: TestResult;
}

/** The least-squares line of y = z²_t on x = z_{t−1}. Its variances are per unit of residual variance. */
interface Line {
  readonly rows: number;
  readonly meanY: number;
  readonly intercept: number;
  readonly interceptVariance: number;
  readonly slope: number;
  readonly slopeVariance: number;
  readonly explained: number;
  readonly total: number;
}

const TEST = 'The sign bias test';

/** The line through the rows that follow a negative z, or through the others. */
function fitLine(z: Float64Array, negative: boolean): Line {
  // Rows are weighted by 0 or 1, since a branch on a random sign costs more than the arithmetic.
  const excluded = Number(!negative);
  let rows = 0;
  let sumX = 0;
  let sumY = 0;
  for (let t = 1; t < z.length; t++) {
    const weight = Number(z[t - 1] < 0) ^ excluded;
    rows += weight;
    sumX += weight * z[t - 1];
    sumY += weight * z[t] * z[t];
  }
  const meanX = sumX / rows;
  const meanY = sumY / rows;
  let driftX = 0;
  let driftY = 0;
  let xx = 0;
  let xy = 0;
  let yy = 0;
  for (let t = 1; t < z.length; t++) {
    const weight = Number(z[t - 1] < 0) ^ excluded;
    const x = weight * (z[t - 1] - meanX);
    const y = weight * (z[t] * z[t] - meanY);
    driftX += x;
    driftY += y;
    xx += x * x;
    xy += x * y;
    yy += y * y;
  }
  // Rounding in the means must not pass for variation.
  xx -= driftX ** 2 / rows;
  xy -= (driftX * driftY) / rows;
  yy -= driftY ** 2 / rows;
  if (!varies(xx / rows, meanX)) {
    const kind = negative ? 'negative values' : 'values from 0 up';
    throw new LogvolError(
      'collinear',
      `${TEST} needs ${kind} of several sizes. Pass residuals that have both signs.`,
    );
  }
  const slope = xy / xx;
  return {
    rows,
    meanY: meanY + driftY / rows,
    intercept: meanY - slope * meanX,
    interceptVariance: 1 / rows + meanX ** 2 / xx,
    slope,
    slopeVariance: 1 / xx,
    explained: slope * xy,
    total: yy,
  };
}

/**
 *     z²_t = a + b₁ n_{t−1} + b₂ n_{t−1} z_{t−1} + b₃ (1 − n_{t−1}) z_{t−1} + e_t,      n = 1 where z < 0
 *
 * That is one straight line after negative values and another after the rest, so it needs no matrix.
 */
export function signBiasOfObserved(z: Float64Array): SignBias {
  requireValues(TEST, z.length, 6);
  const rows = z.length - 1;
  const down = fitLine(z, true);
  const up = fitLine(z, false);
  const between = ((down.rows * up.rows) / rows) * (down.meanY - up.meanY) ** 2;
  const total = between + down.total + up.total;
  const explained = between + down.explained + up.explained;
  const residual = down.total - down.explained + (up.total - up.explained);
  if (!varies(total / rows, up.meanY) || !(residual > 1e-12 * total)) {
    throw noVariation(TEST, 'the residuals of its regression');
  }
  const tTest = (estimate: number, variance: number): TestResult => {
    const statistic = estimate / Math.sqrt((variance * residual) / (rows - 4));
    return { statistic, pValue: 2 * studentTail(Math.abs(statistic), rows - 4) };
  };
  const statistic = (rows * explained) / total;
  return {
    statistic,
    pValue: chiSquaredTail(statistic, 3),
    sign: tTest(down.intercept - up.intercept, down.interceptVariance + up.interceptVariance),
    negativeSize: tTest(down.slope, down.slopeVariance),
    positiveSize: tTest(up.slope, up.slopeVariance),
  };
}

/**
 * The test of Engle and Ng (1993) that neither the sign nor the size of the last z predicts z². The joint statistic
 * is (N − 1) R², against χ²₃, and the t tests come from the same regression. NaN observations are removed.
 */
export function signBias(values: ArrayLike<number>): SignBias {
  return signBiasOfObserved(observed(values));
}
