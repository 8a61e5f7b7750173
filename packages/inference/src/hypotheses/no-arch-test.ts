import type { TestResult } from '@logvol/core';
import { squares } from '@logvol/linalg/internal';
import { acf, type LagOptions } from '../acf';
import { noVariation, readLags, requireValues } from '../checks';
import { observed } from '../observed';
import { mean, varies } from '../spread';
import { mixtureTail } from './mixture-tail';

const TEST = 'The test of no ARCH';

/** The chances of 0, 1, …, k heads in k fair tosses. */
function binomialWeights(k: number): number[] {
  const logs = [-k * Math.LN2];
  for (let j = 1; j <= k; j++) logs.push(logs[j - 1] + Math.log((k - j + 1) / j));
  return logs.map(Math.exp);
}

const positiveSquares = (values: Float64Array): number =>
  values.reduce((sum, value) => sum + Math.max(0, value) ** 2, 0);

/**
 * Under independence √N r has the mean −1/√N and the skewness γ = κ₃² / √N, with κ₃ the skewness of the squares. That
 * fattens the one tail that counts, the more so the more lags are summed. Wilson and Hilferty's cube root takes it out.
 */
function normalScore(z2: Float64Array, centre: number): (r: number) => number {
  const root = Math.sqrt(z2.length);
  const [second, third] = [2, 3].map((power) => mean(z2.map((value) => (value / centre - 1) ** power)));
  const skewness = third ** 2 / second ** 3 / root;
  return (r) => {
    const x = root * r + 1 / root;
    const c = Math.cbrt(1 + (skewness * x) / 2);
    // This is (6 / γ) (c − 1) + γ / 6, in a form that holds at γ = 0.
    return (3 * x) / (1 + c + c * c) + skewness / 6;
  };
}

/**
 * The one-sided score test of a constant variance against ARCH(lags), with 1 lag by default. With r_i the
 * autocorrelations of the squares, T = Σ max(0, √N r_i)². Under the null hypothesis it has the limit of the scaled
 * quasi-likelihood ratio: χ²_j with the binomial chance that j of the terms are positive. With several lags,
 * the p-value allows for the skewness of the r_i. NaN observations are removed.
 */
export function noArchTest(values: ArrayLike<number>, options: LagOptions = {}): TestResult {
  const lags = readLags(options) ?? 1;
  const z2 = squares(observed(values));
  requireValues(`${TEST} up to lag ${lags}`, z2.length, 2 * lags + 2);
  const centre = mean(z2);
  if (!varies(mean(z2.map((value) => (value - centre) ** 2)), centre)) throw noVariation(TEST, 'the squares');
  const { values: correlations } = acf(z2, { lags });
  const statistic = z2.length * positiveSquares(correlations);
  const normal = lags === 1 ? statistic : positiveSquares(correlations.map(normalScore(z2, centre)));
  return { statistic, pValue: mixtureTail(normal, binomialWeights(lags)) };
}
