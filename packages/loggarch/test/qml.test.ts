import { derivativeGaps, largestGap, refusal } from '#testing';
import { readSample } from '@logvol/core/internal/data';
import { thetaOf } from '@logvol/core/internal/likelihood';
import { shocksOf } from '@logvol/core/internal/process';
import { createRandom } from '@logvol/distributions';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { logGarch } from '../src';
import { resolveOptions } from '../src/log-garch';
import { quasiLikelihood } from '../src/qml/estimate';
import { structureOf } from '../src/structure';

const truth = { omega: 0, alpha1: 0.1, beta1: 0.8 };
const draw = (length, seed, zeroShare = 0) =>
  logGarch().withParams(truth).simulate({ length, seed, zeroShare }).returns;
const random = createRandom(2);
const x = { load: new Float64Array(400).map(() => random.normal()) };
const g = { start: { bend: 0.5 }, columns: ['load'], value: (p, row) => 0.2 * Math.sin(p.bend * row.load) };

describe('direct log-GARCH', () => {
  const options = fc.record({
    method: fc.constant('qml'),
    zeros: fc.constantFrom('missing', 'min', 'indicator'),
    presample: fc.constantFrom('mean', 'first5'),
    asymmetry: fc.constantFrom('none', 'both'),
    dist: fc.constantFrom('normal', 't'),
    garch: fc.constantFrom(0, 1, 2),
    power: fc.constantFrom(2, 1),
    skip: fc.constantFrom(0, 10),
    eqwma: fc.constantFrom(undefined, 5),
    g: fc.constantFrom(undefined, g),
  });

  it('has the derivatives of its likelihood', () => {
    fc.assert(
      fc.property(options, fc.nat(), (chosen, seed) => {
        const sample = readSample(draw(400, seed, 0.1), { x }, ['load']);
        const { shocks } = shocksOf(chosen.zeros, {}, sample.returns, new Float64Array(400), 0);
        const { likelihood, unknowns } = quasiLikelihood(
          structureOf(resolveOptions(chosen)),
          sample,
          shocks,
          [],
        );
        const theta = thetaOf(unknowns, {
          omega: 0.02,
          alpha1: 0.05,
          beta1: 0.5,
          beta2: 0.2,
          gamma1: 0.03,
          sign1: 0.05,
          eqwma5: 0.05,
          bend: 0.7,
          nu: 6,
        });
        const exact = [...theta.keys()].filter((a) => !likelihood.inexact.includes(a));
        const gaps = derivativeGaps((...args) => likelihood.evaluate(...args), theta, exact);
        expect(Math.max(gaps.gradient, gaps.hessian)).toBeLessThan(1e-5);
      }),
      { numRuns: 40 },
    );
  });

  it('has the path and the likelihood that the recursion gives', () => {
    fc.assert(
      fc.property(options, fc.nat(), (chosen, seed) => {
        const returns = draw(400, seed, 0.1);
        const fit = logGarch(chosen).fit(returns, { x, standardErrors: false });
        fc.pre(fit.converged);
        const { z, sigma } = fit.filter(returns, { x });
        expect(largestGap(z, fit.z)).toBeLessThan(1e-7);
        const total = z.reduce(
          (sum, value, t) =>
            Number.isNaN(value) ? sum : sum + fit.density.logPdf(value) - Math.log(sigma[t]),
          0,
        );
        expect(fit.logLikelihood).toBeCloseTo(total, 6);
      }),
      { numRuns: 20 },
    );
  });

  it('loses the bias in omega that `indicator` has with a fifth of zeros', () => {
    const meanOmega = (zeros) =>
      Array.from({ length: 20 }, (_, seed) =>
        logGarch({ method: 'qml', zeros }).fit(draw(10_000, seed, 0.2), { standardErrors: false }),
      ).reduce((sum, fit) => sum + fit.params.omega / 20, 0);
    // One estimate has a standard deviation of about 0.015, so a mean of 20 is within 0.01.
    expect(Math.abs(meanOmega('missing') - 0.008)).toBeLessThan(0.01);
    expect(Math.abs(meanOmega('indicator') + 0.075)).toBeLessThan(0.01);
  });

  it('puts the mean of the observed ln z² on missing rows', () => {
    const fit = logGarch({ method: 'qml' }).fit(draw(3000, 1, 0.3));
    expect(fit.empiricalShocks.reduce((sum, z) => sum + Math.log(z * z), 0) / fit.data.used).toBeCloseTo(
      fit.details.elnz2,
      5,
    );
  });

  it('recovers an asymmetric model with t shocks, and has like errors of every kind under normal ones', () => {
    const params = { ...truth, alpha1: 0.05, gamma1: 0.05, sign1: 0.2, nu: 6 };
    const model = logGarch({ asymmetry: 'both', dist: 't' });
    const fit = model.fit(model.withParams(params).simulate({ length: 10_000, seed: 1 }).returns);
    for (const name in params)
      expect(Math.abs(fit.params[name] - params[name]), name).toBeLessThan(3.5 * fit.standardErrors[name]);
    const errors = ['sandwich', 'hessian', 'opg', 'hac', 'kurtosis'].map(
      (covariance) => logGarch({ method: 'qml', covariance }).fit(draw(20_000, 2)).standardErrors.beta1,
    );
    expect(Math.max(...errors) / Math.min(...errors)).toBeLessThan(1.1);
  });

  it.each([
    { zeros: 'indicator' },
    { skip: 10 },
    { presample: 'first5' },
    { covariance: 'kurtosis' },
    { method: 'arma', dist: 't' },
  ])('is needed for %j', (chosen) =>
    expect(refusal(() => logGarch(chosen))).toMatch(/^invalid-option.*`method: 'qml'`/),
  );
});
