import { refusal } from '#testing';
import { nextDates } from '@logvol/core';
import { createRandom } from '@logvol/distributions';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { logGarch } from '../src';

const process = logGarch().withParams({ omega: 0, alpha1: 0.1, beta1: 0.8 });
const returns = [...process.simulate({ length: 1000, seed: 1 }).returns];
const dates = nextDates(['2015-01-01'], 1000);
const dummy = returns.map((_, t) => t % 2);
const fitting = (values, options, data) => refusal(() => logGarch(options).fit(values, data));
const codes = (values, options, data) =>
  logGarch(options)
    .fit(values, data)
    .warnings.map(({ code }) => code);

describe('bad input', () => {
  it.each([
    [/^no-variation: The series "EEK" never/, returns.map(() => 0), {}, { name: 'EEK' }],
    [/^no-variation/, returns.map(Math.sign)],
    [/^no-variation/, returns.map(() => 0.3), { mean: 'constant' }],
    [/^too-short.* 3 returns/, returns.slice(0, 3)],
    [/^too-short.* 0 returns/, []],
    [/^too-short.*5 non-zero/, returns.map((value, t) => (t < 5 ? value : 0))],
    [/^too-short/, returns, { ar: 2000 }],
    [/^too-short/, returns, { eqwma: 2000 }],
    [/^bad-value.*infinite at 2015-01-05 \(observation 2\)/, returns.with(1, Infinity), {}, { dates }],
    [/^bad-value.*undefined at observation 3/, returns.with(2, undefined)],
    [/^bad-value.*oldest first/, returns, {}, { dates: dates.toReversed() }],
    [/^bad-value.*observation 1/, returns, {}, { dates: dates.with(0, '1/1/2015') }],
    [/^misaligned.*999 values/, returns, {}, { dates: dates.slice(1) }],
    [/^misaligned.*"a" has 999/, returns, { x: 'a' }, { x: { a: dummy.slice(1) } }],
    [/^missing-regressors.*"toString"/, returns, { x: 'toString' }, { x: {} }],
    [/^bad-value.*"a" is missing at observation 8/, returns, { x: 'a' }, { x: { a: dummy.with(7, NaN) } }],
    [
      /^collinear.*x\[b\].*x\[a\]/,
      returns,
      { x: ['a', 'b'] },
      { x: { a: dummy, b: dummy.map((v) => 1 - v) } },
    ],
    [/^collinear.*meanX\[a\].*never varies/, returns, { meanX: 'a' }, { x: { a: dummy.map(() => 4) } }],
    [/^collinear.*below1\[500\]/, returns, { threshold: 500 }],
    [/^collinear.*one way/, returns.map(Math.abs), { asymmetry: 'sign' }],
    [/^invalid-option: `calendar`.*needs dates/, returns, { calendar: 'day' }],
    [/^invalid-option: `arc` /, returns, { arc: 1 }],
    [/^invalid-option: `arch` .*1\.5/, returns, { arch: 1.5 }],
    [/^invalid-option: `archLags`/, returns, { arch: 1, archLags: [1] }],
    [/^invalid-option: `mean`/, returns, { mean: 'zero', ar: 1 }],
    [/^invalid-option: `date` /, returns, {}, { date: dates }],
    [/^too-large/, returns, { garch: 1e6 }],
  ])('is refused: %s', (expected, values, options, data) =>
    expect(fitting(values, options, data)).toMatch(expected),
  );

  it('is refused by update when the rows were seen already', () => {
    const fit = logGarch().fit(returns, { dates });
    expect(refusal(() => fit.update([1], { dates: dates.slice(-1) }))).toMatch(/^misaligned/);
  });

  it('gives finite figures or a coded error for any numbers, and leaves them as they were', () => {
    const value = fc.oneof(
      { weight: 20, arbitrary: fc.double({ min: -5, max: 5 }) },
      { weight: 1, arbitrary: fc.double() },
    );
    const options = fc.constantFrom(
      {},
      { garch: 2 },
      { ar: 1, ma: 1 },
      { zeros: 'min', asymmetry: 'both', eqwma: 3 },
    );
    fc.assert(
      fc.property(
        fc.array(value, { minLength: 10, maxLength: 60, size: 'max' }),
        options,
        (values, chosen) => {
          const input = Float64Array.from(values);
          let fit;
          const outcome = refusal(() => (fit = logGarch(chosen).fit(input)));
          expect(outcome).not.toMatch(/^uncoded/);
          expect([...input]).toEqual(values);
          if (fit === undefined) return;
          expect(
            [fit.logLikelihood, ...Object.values(fit.params), ...fit.sigma.subarray(1)].every(
              Number.isFinite,
            ),
          ).toBe(true);
          expect(Object.values(fit.standardErrors).some(Number.isNaN)).toBe(false);
          expect(fit.converged || fit.warnings[0].code === 'not-converged').toBe(true);
        },
      ),
      { numRuns: 400 },
    );
  });
});

describe('warnings', () => {
  const random = createRandom(3);
  let price = 100;

  it('are absent from a sound fit', () => expect(codes(returns, {}, { dates })).toEqual([]));

  it.each([
    ['small-sample', returns.slice(0, 200)],
    ['many-zeros', returns.map((value, t) => (t % 4 ? value : 0))],
    ['outlier', returns.with(500, 80)],
    ['weak-identification', returns.map(() => random.normal())],
    ['looks-like-prices', returns.map((value) => (price += value))],
    ['unit-dependent', returns, { asymmetry: 'slope' }],
    ['long-gap', returns, {}, { dates: dates.with(0, '2010-01-01') }],
  ])('include %s', (code, values, options, data) => expect(codes(values, options, data)).toContain(code));

  it('say so when the search falls short', () => {
    const optimizer = {
      id: 'idle',
      minimize: ({ start }) => ({ x: Float64Array.from(start), value: 1, converged: false, atBound: [] }),
    };
    expect(codes(returns, { optimizer })).toContain('not-converged');
  });

  it('take the residual under a one-day dummy as missing', () => {
    const fit = logGarch({ meanX: 'event' }).fit(returns.with(500, 80), {
      x: { event: returns.map((_, t) => +(t === 500)) },
    });
    expect([fit.z[500], fit.data.used, fit.warnings]).toEqual([NaN, 999, []]);
  });
});
