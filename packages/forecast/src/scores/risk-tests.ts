import type { TestResult } from '@logvol/core';
import { total } from '@logvol/linalg/internal';
import { chiSquaredTail, studentTail } from '@logvol/distributions';
import { leastSquares } from '@logvol/linalg';
import type { BacktestTest } from '../backtest/types';

const UNTESTABLE: BacktestTest = Object.freeze({ statistic: null, pValue: null });

/** The lags of the violations in the dynamic quantile regression. */
const LAGS = 4;

/** The log-likelihood of some ones and zeros, at their own rate unless one is given. 0 ln 0 = 0. */
function bernoulli(ones: number, zeros: number, rate = ones / (ones + zeros)): number {
  return (ones > 0 ? ones * Math.log(rate) : 0) + (zeros > 0 ? zeros * Math.log1p(-rate) : 0);
}

function chiSquared(value: number, degrees: number): TestResult {
  const statistic = Math.max(0, value);
  return { statistic, pValue: chiSquaredTail(statistic, degrees) };
}

/** The likelihood ratio of the observed rate of violations to the level, χ²₁ (Kupiec 1995). */
export function kupiec(hits: Float64Array, level: number): TestResult {
  const ones = total(hits);
  const zeros = hits.length - ones;
  return chiSquared(2 * (bernoulli(ones, zeros) - bernoulli(ones, zeros, level)), 1);
}

/** Kupiec's statistic plus the likelihood ratio of a Markov chain to independence, χ²₂ (Christoffersen 1998). */
export function christoffersen(hits: Float64Array, level: number): TestResult {
  const counts = [0, 0, 0, 0];
  for (let t = 1; t < hits.length; t++) counts[2 * hits[t - 1] + hits[t]]++;
  const [n00, n01, n10, n11] = counts;
  const independence = 2 * (bernoulli(n01, n00) + bernoulli(n11, n10) - bernoulli(n01 + n11, n00 + n10));
  return chiSquared(kupiec(hits, level).statistic + independence, 2);
}

/**
 * DQ = hᵀX (XᵀX)⁻¹ Xᵀh / p (1 − p), with h = violation − p and in X a constant, four lags of h and the value at risk
 * (Engle and Manganelli 2004). It is χ² with the rank of X, which is less than 6 if there is no violation.
 */
export function dynamicQuantile(hits: Float64Array, valueAtRisk: Float64Array, level: number): BacktestTest {
  if (hits.length < 2 * LAGS + 12 || !valueAtRisk.every(Number.isFinite)) return UNTESTABLE;
  const h = hits.map((hit) => hit - level);
  const y = h.subarray(LAGS);
  const columns = [
    y.map(() => 1),
    ...Array.from({ length: LAGS }, (_, i) => h.subarray(i, i + y.length)),
    valueAtRisk.subarray(LAGS),
  ];
  let fit = leastSquares(columns, y);
  while (fit.status === 'collinear') {
    columns.splice(fit.column, 1);
    fit = leastSquares(columns, y);
  }
  const explained = total(fit.residuals.map((residual, t) => (y[t] - residual) ** 2));
  return chiSquared(explained / (level * (1 - level)), columns.length);
}

/**
 * The t test that (loss − expected shortfall) / σ has the mean 0 on the rows of violations, against a larger one
 * (McNeil and Frey 2000).
 */
export function shortfallTest(excesses: Float64Array): BacktestTest {
  const n = excesses.length;
  const mean = total(excesses) / n;
  const variance = total(excesses.map((excess) => (excess - mean) ** 2)) / (n - 1);
  const statistic = mean / Math.sqrt(variance / n);
  if (n < 2 || !Number.isFinite(statistic)) return UNTESTABLE;
  return { statistic, pValue: studentTail(statistic, n - 1) };
}
