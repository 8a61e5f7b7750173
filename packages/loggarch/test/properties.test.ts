import type { Params, Process } from '@logvol/core';
import { defineDensity } from '@logvol/distributions';
import { describe, expect, it } from 'vitest';
import { logAcd, logGarch, type LogGarchOptions } from '../src';

const process = (params: Params, options: LogGarchOptions = {}): Process =>
  logGarch(options).withParams({ omega: 0.02, ...params });

/** The mean of f over the rows is within four standard errors of a figure, and those are small. Batches give the error. */
function expectMean(figure: unknown, length: number, f: (t: number) => number): void {
  const size = Math.floor((length - 5) / 40);
  const means = Array.from({ length: 40 }, (_, batch) => {
    let sum = 0;
    for (let t = 5 + batch * size; t < 5 + (batch + 1) * size; t++) sum += f(t);
    return sum / size;
  });
  const mean = means.reduce((sum, value) => sum + value) / 40;
  const error = Math.sqrt(means.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (39 * 40));
  expect(Math.abs(mean - Number(figure))).toBeLessThan(4 * error);
  expect(error).toBeLessThan(0.05 * Math.max(Math.abs(mean), 0.1));
}

describe('the properties of log-GARCH', () => {
  it.each([
    ['normal', {}, 0.9, 0.32974822, 3.3604623, 0.095547872, 0.026860288],
    ['ged', { nu: 1.1 }, 0.9, 0.21002784, 6.1054088, 0.061700505, 0.016820799],
    ['t', { nu: 5 }, 0.94, 0.00090233274, 16.724983, 0.07008978, 0.051011336],
  ] as const)(
    'give Table 1 of Sucarrat, Grønneberg and Escribano (2013) under %s',
    (dist, shape, beta1, ...table) => {
      const { variance, kurtosis, squaredAcf } = process(
        { omega: 0.005, alpha1: 0.05, beta1, ...shape },
        { dist },
      ).properties();
      [variance, kurtosis, squaredAcf![0], squaredAcf![24]].forEach((value, i) =>
        expect(value! / table[i]).toBeCloseTo(1, 6),
      );
    },
  );

  it.each<[string, Params, LogGarchOptions]>([
    ['a lag set', { alpha1: 0.08, alpha3: -0.03, beta2: 0.6 }, { archLags: [1, 3], garchLags: [2] }],
    [
      'signs and a power',
      { alpha1: 0.05, alpha2: 0.04, beta1: 0.6, sign1: 0.1, sign2: -0.05 },
      { arch: 2, asymmetry: 'sign', power: 1 },
    ],
    ['both asymmetries', { alpha1: 0.02, beta1: 0.75, gamma1: 0.15, sign1: 0.2 }, { asymmetry: 'both' }],
    [
      'negative feedback',
      { alpha1: 0.2, beta1: -0.6, gamma1: -0.15, nu: 1.5 },
      { asymmetry: 'slope', dist: 'ged' },
    ],
    [
      'skewed slopes',
      { alpha1: 0.03, beta1: 0.7, gamma1: 0.1, nu: 14, skew: -0.3 },
      { asymmetry: 'slope', dist: 'skew-t' },
    ],
  ])('agree with a long simulation, for %s', (_, params, options) => {
    const length = 400_000;
    const model = process(params, options);
    const { returns: e, sigma, z } = model.simulate({ length, seed: 1 });
    const { variance, kurtosis, squaredAcf, details } = model.properties();
    expectMean(variance, length, (t) => e[t] ** 2);
    expectMean(kurtosis, length, (t) => e[t] ** 4 / variance! ** 2);
    for (const lag of [1, 3]) {
      expectMean(
        1 + squaredAcf![lag - 1] * (kurtosis! - 1),
        length,
        (t) => ((e[t] * e[t - lag]) / variance!) ** 2,
      );
    }
    expectMean(details.meanLogVariance, length, (t) => 2 * Math.log(sigma[t]));
    expectMean(details.leverageCovariance, length, (t) => z[t - 1] * 2 * Math.log(sigma[t]));
    const brief = model.properties({ brief: true });
    expect(brief.secondOrderStationary).toBe(true);
    expect(brief.kurtosis).toEqual(options.dist === 'skew-t' ? null : expect.closeTo(kurtosis!, 6));
  });

  it.each<[Params, LogGarchOptions]>([
    [{ omega: 0.025, alpha1: 0.02, beta1: 0.9799, sign1: 0.001 }, {}],
    [{ alpha1: -0.24, beta1: 0.9, sign1: 0.1 }, {}],
    [{ alpha1: 0.1, beta1: 0.8, sign1: 0.1, nu: 6, skew: 0.4 }, { dist: 'skew-t' }],
  ])('are the same by the equation for one lag and by the products, at %j', (params, options) => {
    const one = process(params, { ...options, asymmetry: 'sign' }).properties({ lags: 3 });
    const two = process({ ...params, beta2: 1e-18 }, { ...options, asymmetry: 'sign', garch: 2 }).properties({
      lags: 3,
    });
    expect(one.variance! / two.variance!).toBeCloseTo(1, 6);
    expect(one.kurtosis! / two.kurtosis!).toBeCloseTo(1, 6);
    expect(one.squaredAcf![2] / two.squaredAcf![2]).toBeCloseTo(1, 6);
  });

  it('say which moments are infinite, and why', () => {
    const negative = process({ alpha1: -0.3, beta1: 0.8 }).properties();
    expect(negative).toMatchObject({ secondOrderStationary: true, kurtosis: null, squaredAcf: null });
    expect(negative.reasons.kurtosis).toMatch(/infinite.*above −1/);
    expect(negative.details.tailIndex).toBeCloseTo(1 / 0.3);
    expect(process({ alpha1: -0.5, beta1: 0.8 }).properties().secondOrderStationary).toBe(false);
    const heavy = (alpha1: number, beta1: number) =>
      process({ alpha1, beta1, nu: 4 }, { dist: 't' }).properties();
    expect(heavy(0.1, 0.8)).toMatchObject({ kurtosis: null, details: { tailIndex: 4 } });
    expect(heavy(2.5, -2)).toMatchObject({ secondOrderStationary: false, details: { tailIndex: 1.6 } });
  });

  it('call a process nonstationary only where that is proved', () => {
    expect(process({ alpha1: 0.2, beta1: 0.7, beta2: 0.1 }, { garch: 2 }).properties()).toMatchObject({
      lyapunov: 0,
      strictlyStationary: false,
    });
    // The root 1.5 of the feedback is also that of the alphas, so it cancels.
    const cancelled = process({ alpha1: 0.1, alpha2: -0.15, beta1: 1.9, beta2: -0.6 }, { arch: 2, garch: 2 });
    expect(cancelled.properties().strictlyStationary).toBeNull();
    const mixed = process({ alpha1: 0.05, beta1: 0.85, gamma1: 0.15 }, { asymmetry: 'slope' }).properties();
    expect(mixed.lyapunov).toBeCloseTo(Math.log(0.9 * 1.05) / 2, 12);
    expect(mixed).toMatchObject({ strictlyStationary: true, secondOrderStationary: false });
    expect(mixed.details).toMatchObject({ logVarianceExists: true, allLogMomentsExist: null });
  });

  it('simulate the exponent under slopes at a higher lag', () => {
    // Odd and even rows form two chains of one lag each, which step half as often.
    const options = { asymmetry: 'slope', archLags: [2], garchLags: [2] } as const;
    const found = process({ alpha2: 0.05, beta2: 0.7, gamma2: 0.15 }, options).properties();
    expect(Math.abs(found.lyapunov! - Math.log(0.75 * 0.9) / 4)).toBeLessThan(
      4 * found.lyapunovStandardError!,
    );
    expect(found).toMatchObject({ strictlyStationary: true, secondOrderStationary: true, variance: null });
  });

  it.each<[Params, LogGarchOptions, true | null]>([
    [{ alpha1: 0.1, beta1: 0.8, 'x[volume]': 0.3 }, { x: ['volume'] }, null],
    [{ alpha1: 0.1, eqwma5: 0.6 }, { garch: 0, eqwma: 5 }, true],
    [{ alpha1: 0.1, eqwma5: 0.95 }, { garch: 0, eqwma: 5 }, null],
    [{}, { arch: 0, garch: 0 }, true],
    [{ omega: -1, alpha1: 0.01, beta1: 0.9899 }, {}, true],
  ])('are plain JSON, with a reason for each null, at %j', (params, options, verdict) => {
    const found = process(params, options).properties();
    expect(found.strictlyStationary).toBe(verdict);
    expect(JSON.parse(JSON.stringify(found))).toEqual(found);
    const nulls = Object.entries({ ...found, ...found.details }).filter(([, value]) => value === null);
    expect(['lyapunovStandardError', ...Object.keys(found.reasons)].sort()).toEqual(
      nulls.map(([key]) => key).sort(),
    );
  });

  it("hold for a user's density, and for log-ACD", () => {
    const dist = defineDensity({
      id: 'bell',
      parameters: [],
      logPdf: (z) => -(z * z + Math.log(2 * Math.PI)) / 2,
    });
    const params = { omega: 0.02, alpha1: 0.1, beta1: 0.8 };
    const normal = process(params).properties();
    expect(process(params, { dist }).properties().kurtosis).toBeCloseTo(normal.kurtosis!, 6);
    expect(logAcd().withParams(params).properties()).toEqual(normal);
  });
});
