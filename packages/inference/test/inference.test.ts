import { createRandom } from '@logvol/distributions';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { acf, archLm, diagnostics, jarqueBera, ljungBox, pacf, signBias } from '../src';
import reference from './fixtures/reference.json';

const TESTS = ['ljungBox', 'ljungBoxSquared', 'archLm', 'jarqueBera', 'signBias'];
const coded = (code) => expect.objectContaining({ code });
const { z } = reference[0];

function noise(seed, length) {
  const random = createRandom(seed);
  return Float64Array.from({ length }, () => random.normal());
}

describe.each(reference)('against R, on $name', (known) => {
  it('gives the same autocorrelations, partial autocorrelations and default lags', () => {
    expect([...acf(known.z).values]).toEqual(known.acf.map((value) => expect.closeTo(value, 12)));
    expect([...pacf(known.z).values]).toEqual(known.pacf.map((value) => expect.closeTo(value, 12)));
  });

  it('gives the same tests', () => {
    const found = diagnostics(known.z);
    expect(found.lags).toBe(known.lags);
    const tests = { ...found, ...found.signBias };
    for (const name of [...TESTS, 'sign', 'negativeSize', 'positiveSize']) {
      expect(Math.abs(tests[name].statistic / known[name][0] - 1), name).toBeLessThan(1e-9);
      expect(tests[name].pValue, name).toBeCloseTo(known[name][1], 9);
    }
  });
});

describe('acf and pacf', () => {
  it('keep a missing row in its place, and base the band on the values present', () => {
    const found = acf([1, NaN, -1, 2, -2], { lags: 2 });
    expect([...found.values]).toEqual([expect.closeTo(-0.6, 14), expect.closeTo(0.1, 14)]);
    expect(found.band).toBeCloseTo(1.959964 / 2, 6);
    expect(found.observations).toBe(4);
  });

  it('keep partial autocorrelations within ±1, whatever is missing', () => {
    const cells = fc.array(fc.oneof(fc.integer({ min: -9, max: 9 }), fc.constant(NaN)), { maxLength: 40 });
    fc.assert(
      fc.property(cells, (rest) => pacf([1, 2, ...rest]).values.every((value) => Math.abs(value) < 1)),
    );
  });
});

describe('diagnostics', () => {
  it('equals the tests called alone, takes a fit, and removes missing rows', () => {
    const fit = { z: Float64Array.from([NaN, ...z.slice(0, 50), NaN, ...z.slice(50)]) };
    const before = fit.z.slice();
    expect(diagnostics(fit, { lags: 3 })).toEqual({
      lags: 3,
      ljungBox: ljungBox(z, 3),
      ljungBoxSquared: ljungBox(
        z.map((value) => value * value),
        3,
      ),
      archLm: archLm(fit.z, 3),
      jarqueBera: jarqueBera(fit.z),
      signBias: signBias(fit.z),
    });
    expect(fit.z).toEqual(before);
  });

  it('does not depend on the unit', () => {
    const plain = diagnostics(z);
    const same = (power) => {
      const scaled = diagnostics(z.map((value) => value * 10 ** power));
      for (const name of TESTS) expect(scaled[name].statistic).toBeCloseTo(plain[name].statistic, 8);
    };
    fc.assert(fc.property(fc.integer({ min: -300, max: 300 }), same));
  });

  it('rejects about 5% of independent normal samples at the 5% level', () => {
    const runs = Array.from({ length: 2000 }, (_, seed) => diagnostics(noise(seed, 1000)));
    for (const name of TESTS) {
      const rate = runs.filter((run) => run[name].pValue < 0.05).length / runs.length;
      expect(Math.abs(rate - 0.05), name).toBeLessThan(0.02);
    }
  });

  it('gives null or finite numbers for any short or degenerate series', () => {
    const sound = (values) => {
      const found = diagnostics(values);
      for (const test of TESTS.map((name) => found[name]).filter((result) => result !== null)) {
        expect(Number.isFinite(test.statistic) && test.pValue >= 0 && test.pValue <= 1).toBe(true);
      }
    };
    const cells = fc.oneof(fc.constantFrom(0, 0.1, -0.1, NaN), fc.double({ noDefaultInfinity: true }));
    fc.assert(fc.property(fc.array(cells, { maxLength: 30, size: 'max' }), sound), { numRuns: 3000 });
  });

  it.each([
    ['no rows', [], TESTS],
    ['a constant', Array(5000).fill(0.1), TESTS],
    [
      'constant squares',
      z.map((value) => (value < 0 ? -0.3 : 0.3)),
      ['ljungBoxSquared', 'archLm', 'signBias'],
    ],
    ['one sign', z.map(Math.abs), ['signBias']],
    ['a short cycle', z.map((_, t) => [0.3, -1.1, 0.7][t % 3]), ['archLm', 'signBias']],
  ])('gives null for the tests that %s rules out', (_, values, absent) => {
    const found = diagnostics(values);
    expect(TESTS.filter((name) => found[name] === null)).toEqual(absent);
  });
});

describe('bad input', () => {
  it.each([
    ['too-short', () => archLm(z.slice(0, 21), 10)],
    ['too-short', () => jarqueBera([1, 2, NaN, 3])],
    ['too-short', () => signBias([1, -2, 3, -1, 2])],
    ['too-short', () => acf([1, 2, 3], { lags: 3 })],
    ['too-large', () => archLm(noise(1, 3000), 1001)],
    ['no-variation', () => jarqueBera(Array(99).fill(0.1))],
    ['no-variation', () => archLm(Array(99).fill(0.1), 2)],
    ['no-variation', () => pacf(Array(99).fill(0.1))],
    ['collinear', () => signBias(z.map(Math.abs))],
    ['bad-value', () => diagnostics([...z, Infinity])],
    ['bad-value', () => jarqueBera([...z, '1'])],
    ['bad-value', () => diagnostics({})],
    ['invalid-option', () => diagnostics([], { lags: 0 })],
    ['invalid-option', () => archLm(z, 1.5)],
    ['invalid-option', () => acf(z, 5)],
    ['invalid-option', () => pacf(z, { lag: 5 })],
  ])('is refused as %s (case %#)', (code, call) => {
    expect(call).toThrow(coded(code));
  });
});
