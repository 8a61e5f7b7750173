import type { TestResult } from '@logvol/core';
import { acf, type LagOptions } from '../acf';
import { noVariation, readLags, requireValues } from '../checks';
import { observed, squares } from '../observed';
import { mean, varies } from '../spread';
import { mixtureTail } from './mixture-tail';

const TEST = 'The test of no ARCH';

/** The chances of 0, 1, …, k heads in k fair tosses. */
function binomialWeights(k: number): number[] {
  const logs = [-k * Math.LN2];
  for (let j = 1; j <= k; j++) logs.push(logs[j - 1] + Math.log((k - j + 1) / j));
  return logs.map(Math.exp);
}

/**
 * The one-sided score test of a constant variance against ARCH(lags), with 1 lag by default. With r_i the
 * autocorrelations of the squares, T = Σ max(0, √N r_i)². Under the null hypothesis it has the limit of the scaled
 * quasi-likelihood ratio: χ²_j with the binomial chance that j of the terms are positive. NaN observations are removed.
 */
export function noArchTest(values: ArrayLike<number>, options: LagOptions = {}): TestResult {
  const lags = readLags(options) ?? 1;
  const z2 = squares(observed(values));
  requireValues(`${TEST} up to lag ${lags}`, z2.length, 2 * lags + 2);
  const centre = mean(z2);
  if (!varies(mean(z2.map((value) => (value - centre) ** 2)), centre)) throw noVariation(TEST, 'the squares');
  const statistic = z2.length * acf(z2, { lags }).values.reduce((sum, r) => sum + Math.max(0, r) ** 2, 0);
  return { statistic, pValue: mixtureTail(statistic, binomialWeights(lags)) };
}
