import { garch, gjr, egarch } from '@logvol/arch-mle';
import { chiSquaredTail, createRandom, normalTail } from '@logvol/distributions';
import { logGarch } from '@logvol/loggarch';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  boundaryLikelihoodRatioTest,
  boundaryWaldTest,
  likelihoodRatioTest,
  noArchTest,
  waldTest,
} from '../src';
import { boundaryWeights } from '../src/hypotheses/boundary-weights';

const coded = (code, text = /./) => expect.objectContaining({ code, message: expect.stringMatching(text) });
const truth = { omega: 0.1, alpha1: 0.1, beta1: 0.8 };
const draw = (seed) => garch().withParams(truth).simulate({ length: 2000, seed }).returns;
const returns = draw(1);
const fit = garch().fit(returns);
const held = garch({ fix: { beta1: 0.7 } }).fit(returns);
const arch = (order, options = {}) => garch({ arch: order, garch: 0, ...options });
// Large and small values alternate, which sends alpha1 and alpha3 to their bounds.
const random = createRandom(2);
const alternating = Float64Array.from({ length: 600 }, (_, t) => random.normal() * (t % 2 ? 2 : 0.5));

describe('waldTest', () => {
  it('is the squared t ratio for one parameter, in any form', () => {
    const t = (fit.params.beta1 - 0.7) / fit.standardErrors.beta1;
    const wanted = {
      statistic: expect.closeTo(t * t, 9),
      pValue: expect.closeTo(2 * normalTail(Math.abs(t)), 9),
      degreesOfFreedom: 1,
    };
    expect(waldTest(fit, { beta1: 0.7 })).toEqual(wanted);
    expect(waldTest(fit, [{ weights: { beta1: 2 }, value: 1.4 }])).toEqual(wanted);
    expect(waldTest(fit, 'beta1')).toEqual(waldTest(fit, { beta1: 0 }));
  });

  it('does not depend on how the restrictions are combined', () => {
    const { statistic } = waldTest(fit, { alpha1: 0.1, beta1: 0.8 });
    fc.assert(
      fc.property(fc.integer({ min: 2, max: 50 }), (k) => {
        const mixed = [1, k].map((weight) => ({
          weights: { alpha1: weight, beta1: 1 },
          value: 0.1 * weight + 0.8,
        }));
        expect(waldTest(fit, mixed).statistic).toBeCloseTo(statistic, 7);
      }),
    );
  });

  it('refuses what it cannot test', () => {
    for (const bad of [
      [],
      {},
      'toString',
      { beta1: NaN },
      { beta1: undefined },
      [{ weights: {} }],
      [{ beta1: 1 }],
      null,
    ]) {
      expect(() => waldTest(fit, bad)).toThrow(coded('invalid-option'));
    }
    expect(() => waldTest(held, 'beta1')).toThrow(coded('invalid-option', /fixed/));
    expect(() => waldTest(fit, ['beta1', 'beta1'])).toThrow(coded('collinear'));
    expect(() => waldTest({ ...fit, converged: false }, 'beta1')).toThrow(coded('untestable', /converge/));
    expect(() => waldTest(garch().fit(returns, { standardErrors: false }), 'beta1')).toThrow(
      coded('untestable'),
    );
    expect(() => waldTest(arch(1).fit(alternating), 'alpha1')).toThrow(coded('untestable', /bound/));
  });
});

describe('likelihoodRatioTest', () => {
  it('scales twice the gain by the kurtosis of the residuals, unless asked not to', () => {
    const plain = 2 * (fit.logLikelihood - held.logLikelihood);
    const scale = fit.z.reduce((sum, z) => sum + (1 - z * z) ** 2, 0) / 4000;
    expect(likelihoodRatioTest(fit, held).statistic).toBeCloseTo(plain / scale, 9);
    expect(likelihoodRatioTest(fit, held, { scaled: false })).toEqual({
      statistic: plain,
      pValue: chiSquaredTail(plain, 1),
      degreesOfFreedom: 1,
      scale: 1,
    });
  });

  it('does not scale for the mean or under another density, and refuses a mixture', () => {
    const withMean = garch({ mean: 'constant' }).fit(returns);
    const zero = garch({ mean: 'zero' }).fit(returns);
    expect(likelihoodRatioTest(withMean, zero).scale).toBe(1);
    expect(likelihoodRatioTest(garch({ dist: 'ged' }).fit(returns), fit).scale).toBe(1);
    const both = garch({ mean: 'zero', fix: { beta1: 0.7 } }).fit(returns);
    expect(() => likelihoodRatioTest(withMean, both)).toThrow(coded('untestable', /both/));
  });

  it('takes GARCH as a case of GJR, but not of EGARCH', () => {
    expect(likelihoodRatioTest(gjr().fit(returns), fit).degreesOfFreedom).toBe(1);
    expect(() => likelihoodRatioTest(egarch().fit(returns), fit)).toThrow(coded('untestable', /not nested/));
  });

  it('refuses fits that cannot be compared', () => {
    expect(() => likelihoodRatioTest(held, fit)).toThrow(coded('untestable', /not nested/));
    expect(() => likelihoodRatioTest(garch().fit(draw(2)), held)).toThrow(coded('misaligned'));
    expect(() => likelihoodRatioTest({ ...fit, data: { ...fit.data, used: 1999 } }, held)).toThrow(
      coded('misaligned'),
    );
    expect(() => likelihoodRatioTest(fit.update([1]), held)).toThrow(coded('untestable', /updated/));
    expect(() => likelihoodRatioTest({ ...fit, logLikelihood: -1e9 }, held)).toThrow(
      coded('untestable', /higher/),
    );
    expect(() => likelihoodRatioTest(logGarch().fit(returns), held)).toThrow(coded('untestable', /maximise/));
    expect(() => likelihoodRatioTest(fit, held, { scale: true })).toThrow(coded('invalid-option'));
  });
});

describe('the boundary tests', () => {
  it('halve the p-value for one coefficient', () => {
    const [large, small] = [6, 5].map((order) => arch(order).fit(returns));
    expect(boundaryWaldTest(large, 'alpha2').pValue).toBeCloseTo(waldTest(large, 'alpha2').pValue / 2, 12);
    expect(boundaryLikelihoodRatioTest(large, small).pValue).toBeCloseTo(
      likelihoodRatioTest(large, small).pValue / 2,
      12,
    );
  });

  it('count an estimate on its bound as 0', () => {
    const large = arch(3).fit(alternating);
    expect(boundaryWaldTest(large, 'alpha1')).toEqual({ statistic: 0, pValue: 0.5 });
    expect(boundaryWaldTest(large, ['alpha1', 'alpha2']).statistic).toBeCloseTo(
      waldTest(large, 'alpha2').statistic,
      9,
    );
  });

  it('simulate the weights that two correlated estimates have in closed form', () => {
    const opg = garch({ covariance: 'opg' }).fit(returns);
    const [i, j] = ['omega', 'beta1'].map((name) => opg.covariance.names.indexOf(name));
    const correlation = opg.covariance.matrix[i][j] / (opg.standardErrors.omega * opg.standardErrors.beta1);
    const none = Math.acos(correlation) / (2 * Math.PI);
    const weights = boundaryWeights(opg, ['omega', 'beta1'], { draws: 40_000 });
    [none, 0.5, 0.5 - none].forEach((wanted, k) => expect(Math.abs(weights[k] - wanted)).toBeLessThan(0.01));
  });

  it('give the same answer for the same seed, in any unit', () => {
    const p = (unit, seed) =>
      boundaryWaldTest(arch(3).fit(alternating.map((x) => x * unit)), ['alpha1', 'alpha3'], { seed }).pValue;
    expect(p(1e-4, 1)).toBeCloseTo(p(1, 1), 3);
    expect(p(1, 2)).not.toBe(p(1, 1));
  });

  it('refuse, like the others, a null hypothesis that leaves beta unidentified', () => {
    const constant = arch(1, { fix: { alpha1: 0 } }).fit(returns);
    const unidentified = coded('untestable', /beta1 is not identified/);
    expect(() => boundaryWaldTest(fit, 'alpha1')).toThrow(unidentified);
    expect(() => boundaryLikelihoodRatioTest(fit, constant)).toThrow(unidentified);
    expect(() => likelihoodRatioTest(fit, constant)).toThrow(unidentified);
    expect(() => waldTest(fit, [{ weights: { alpha1: 1, beta1: 1 } }, 'beta1'])).toThrow(unidentified);
    expect(waldTest(held, 'alpha1').pValue).toBeLessThan(0.01);
  });
});

describe('noArchTest', () => {
  it('counts only positive autocorrelation of the squares, in any unit and without missing rows', () => {
    expect(noArchTest(alternating)).toEqual({ statistic: 0, pValue: 0.5 });
    const { statistic, pValue } = noArchTest(alternating, { lags: 2 });
    const root = Math.sqrt(alternating.length);
    const average = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
    const level = average(alternating.map((x) => x * x));
    const [second, third] = [2, 3].map((power) => average(alternating.map((x) => (x * x - level) ** power)));
    const skewness = third ** 2 / second ** 3 / root;
    const cubeRoot = Math.cbrt(1 + (skewness * (Math.sqrt(statistic) + 1 / root)) / 2);
    const centred = ((6 / skewness) * (cubeRoot - 1) + skewness / 6) ** 2;
    expect(pValue / (chiSquaredTail(centred, 1) / 2 + chiSquaredTail(centred, 2) / 4)).toBeCloseTo(1, 9);
    expect(noArchTest([NaN, ...alternating.map((x) => x * 1e200)], { lags: 2 }).statistic).toBeCloseTo(
      statistic,
      8,
    );
  });

  it('refuses too few or too regular values', () => {
    expect(() => noArchTest([1, 2, 3])).toThrow(coded('too-short'));
    expect(() => noArchTest([1, -1, 1, 1, -1])).toThrow(coded('no-variation'));
    expect(() => noArchTest([1, 2, Infinity, 3, 4])).toThrow(coded('bad-value'));
    expect(() => noArchTest(returns, { lags: 0 })).toThrow(coded('invalid-option'));
  });
});
