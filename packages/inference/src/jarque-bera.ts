import type { TestResult } from '@logvol/core';
import { chiSquaredTail } from '@logvol/distributions';
import { noVariation, requireValues } from './checks';
import { observed } from './observed';
import { mean, varies } from './spread';

const TEST = 'The Jarque-Bera test';

/** JB = N (S² / 6 + (K − 3)² / 24), with the skewness S and kurtosis K of a series that has no missing rows. */
export function jarqueBeraOfObserved(z: Float64Array): TestResult {
  const n = z.length;
  // Two or three values always have the same kurtosis.
  requireValues(TEST, n, 4);
  const centre = mean(z);
  let second = 0;
  let third = 0;
  let fourth = 0;
  for (let t = 0; t < n; t++) {
    const deviation = z[t] - centre;
    const square = deviation * deviation;
    second += square;
    third += square * deviation;
    fourth += square * square;
  }
  const variance = second / n;
  if (!varies(variance, centre)) throw noVariation(TEST, 'the values');
  const skewness = third / n / variance ** 1.5;
  const kurtosis = fourth / n / variance ** 2;
  const statistic = n * (skewness ** 2 / 6 + (kurtosis - 3) ** 2 / 24);
  return { statistic, pValue: chiSquaredTail(statistic, 2) };
}

/** The test of normality of Jarque and Bera (1980), against χ²₂. NaN observations are removed. */
export function jarqueBera(values: ArrayLike<number>): TestResult {
  return jarqueBeraOfObserved(observed(values));
}
