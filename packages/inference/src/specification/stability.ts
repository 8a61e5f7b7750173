import type { Fit, TestResult } from '@logvol/core';
import { named, say } from '@logvol/core/internal/options';
import { outerProducts, sandwich } from '@logvol/core/internal/statistics';
import { invertSymmetric } from '@logvol/linalg';
import { addProduct } from '@logvol/linalg/internal';
import { parametersOf, untestable } from '../hypotheses/fit-checks';
import { mean } from '../spread';
import { bridgeTail } from './bridge-tail';
import { LEVEL, read } from './reading';
import type { Columns } from './refit';
import { slopesOf, type Figure } from './slopes';
import type { SpecificationTests } from './types';

/** Each observation's part in what the estimate of a parameter optimises. A mean that is fitted first is weighted by σ. */
function criterionOf(fit: Fit): Figure {
  const first = fit.criterion?.meanFirst ? parametersOf(fit.equations.slice(0, -1)) : [];
  const isLogarithmic = fit.criterion?.kind === 'log-least-squares';
  return ({ z, sigma, residuals }, { density }, name) => {
    if (first.includes(name)) return residuals.map((residual, t) => (residual / fit.sigma[t]) ** 2);
    if (isLogarithmic) return z.map((value) => (Math.log(value * value) - fit.constants.elnz2) ** 2);
    return z.map((value, t) => (Number.isNaN(value) ? 0 : density.logPdf(value) - Math.log(sigma[t])));
  };
}

const STRETCHES = 50;

/**
 * The mean over t of Var S_t = G_t − G_t G⁻¹ G_t, with G_t the products so far. It is G / 6 if information comes at an
 * even rate. Persistent volatility brings it in bursts, and the estimates then absorb more of S_t than the limit allows.
 * Single large scores make G_t uneven in any order, to no such effect, so their part, Σ s sᵀ G⁻¹ s sᵀ / 6, is added back.
 */
function meanVariance(scores: readonly Float64Array[], inverse: Float64Array): Float64Array {
  const [k, { length }] = [scores.length, scores[0]];
  const leverage = new Float64Array(length);
  scores.forEach((first, a) =>
    scores.forEach((second, b) => addProduct(leverage, inverse[a * k + b], first, second)),
  );
  const total = outerProducts(
    scores.map((values) => values.map((value, t) => value * Math.sqrt(Math.abs(leverage[t]) / 6))),
  );
  const sofar = new Float64Array(k * k);
  for (let i = 0; i < STRETCHES; i++) {
    const [from, to] = [i, i + 1].map((end) => Math.round((end * length) / STRETCHES));
    outerProducts(scores.map((values) => values.slice(from, to))).forEach((entry, a) => (sofar[a] += entry));
    sandwich(sofar, inverse, k).forEach((entry, a) => (total[a] += (sofar[a] - entry) / STRETCHES));
  }
  return total;
}

/**
 * L = Σ S_tᵀ G⁻¹ S_t / N, with S_t the running sum of the scores and G their outer product (Nyblom 1989; Hansen 1992).
 * The scores are centred, which changes nothing at a free optimum, and allows for a penalty or a second step. The p-value is
 * that of L rescaled to have the mean of its limit, k / 6.
 */
export function stabilityTest(fit: Fit, x: Columns): SpecificationTests['stability'] {
  if (fit.freeParameters === 0)
    throw untestable(`${fit.model.name} estimates no parameters, so none can drift.`);
  if (Object.keys(fit.params).some((name) => /^[^[]*\./.test(name)))
    throw untestable('Its members are fitted each alone, so it has no scores of its own. Test each member.');
  const slopes = slopesOf(fit, criterionOf(fit), x);
  const scores = [...slopes.values()].map((values) => {
    const centre = mean(values);
    return values.map((value) => value - centre);
  });
  const k = scores.length;
  const products = outerProducts(scores);
  const inverse = k > 0 ? invertSymmetric(products, k) : null;
  if (inverse === null)
    throw untestable(
      'The estimates are on their bounds, or their scores are collinear. Try a smaller model.',
    );
  const running = outerProducts(
    scores.map((values) => {
      let sum = 0;
      return values.map((value) => (sum += value));
    }),
  );
  const variance = meanVariance(scores, inverse);
  const trace = (matrix: Float64Array): number =>
    matrix.reduce((sum, entry, i) => sum + entry * inverse[i], 0);
  const resultOf = (sum: number, expected: number, dimensions: number): TestResult => {
    const statistic = sum / scores[0].length;
    return { statistic, pValue: bridgeTail((statistic * dimensions) / (6 * expected), dimensions) };
  };
  const each = [...slopes.keys()].map(
    (name, a) =>
      [
        name,
        resultOf(running[a * k + a] / products[a * k + a], variance[a * k + a] / products[a * k + a], 1),
      ] as const,
  );
  const drifting = each.flatMap(([name, { pValue }]) => (pValue < LEVEL ? name : []));
  const joint = resultOf(trace(running), trace(variance), k);
  return read(
    { ...joint, degreesOfFreedom: k, parameters: Object.fromEntries(each) },
    {
      hypothesis: 'the parameters are constant',
      ifRejected: say`The parameters change within the sample${drifting.length > 0 ? `, and taken alone so do${drifting.length > 1 ? '' : 'es'} ${drifting.join(', ')}` : ''}.
        Fit a shorter period, refit on a rolling window, or add a dummy for a known break in ${named('x')}.`,
      otherwise: 'The data show no change in the parameters over the sample.',
    },
  );
}
