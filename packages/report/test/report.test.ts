import { logGarch } from '@logvol/loggarch';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { formatFit, summarizeFit } from '../src';
import { formatJson, formatWarnings, printable } from '../src/internal';

const truth = logGarch().withParams({ omega: 0, alpha1: 0.1, beta1: 0.8 });
const { returns } = truth.simulate({ length: 1500, seed: 3 });
const fit = logGarch().fit(returns);
const volume = returns.map((_, t) => Math.sin(t));
const unsafe = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/u;
const anyText = fc.string({
  unit: fc.oneof(
    fc.string({ unit: 'binary', maxLength: 1 }),
    fc.constantFrom(...'\x1b\x9b\x7f\n\r\u202e\u2066"\\'),
  ),
});

describe('summarizeFit', () => {
  it('survives a trip through JSON, with null for what is not finite', () => {
    const summary = summarizeFit({ ...fit, aic: Infinity, details: { rss: NaN, invertible: true } });
    expect(JSON.parse(JSON.stringify(summary))).toEqual(summary);
    expect(summary).toMatchObject({ aic: null, details: { rss: null, invertible: true } });
  });

  it('gives two-sided p-values, and none without a standard error', () => {
    const params = { omega: -1.959964, alpha1: 2.575829, beta1: 1 };
    const { pValues } = summarizeFit({
      ...fit,
      params,
      standardErrors: { omega: 1, alpha1: 1, beta1: null },
    });
    expect(pValues).toEqual({ omega: expect.closeTo(0.05, 6), alpha1: expect.closeTo(0.01, 6), beta1: null });
  });

  it('runs the equation one row on for the next volatility', () => {
    const { omega, alpha1, beta1 } = fit.params;
    const logVariance =
      omega + alpha1 * Math.log(returns.at(-1) ** 2) + beta1 * Math.log(fit.sigma.at(-1) ** 2);
    expect(summarizeFit(fit).next.volatility).toBeCloseTo(Math.exp(logVariance / 2), 10);
  });

  it('takes calendar terms from the next trading day', () => {
    const model = logGarch({ calendar: 'day' });
    const path = model.withParams({ ...truth.params, 'day[Tue]': 1 }).simulate({ length: 1001, seed: 1 });
    const dated = model.fit(path.returns, { dates: path.dates });
    expect(path.dates.at(-1)).toBe('2003-11-03');
    expect(summarizeFit(dated).next).toMatchObject({
      date: '2003-11-04',
      volatility: dated.update([1], { dates: ['2003-11-04'] }).sigma[0],
    });
  });

  it('knows the next volatility with a lagged regressor, and says why not with an unlagged one', () => {
    const summary = (x) => summarizeFit(logGarch({ x }).fit(returns, { x: { volume } }));
    expect(summary('volume@1').next.volatility).toBeGreaterThan(0);
    expect(summary('volume').next.volatility).toBeNull();
    expect(formatFit(summary('volume'))).toMatch(/Next period +unknown: it depends on exogenous regressors/);
  });
});

describe('formatFit', () => {
  const summary = summarizeFit(fit, { name: 'demo' });

  it('writes the estimates into the equation with their signs', () => {
    const text = formatFit({ ...summary, params: { omega: -0.5, alpha1: 0.125, beta1: -2e-7 } });
    expect(text).toMatch(/= -0\.5000 \+ 0\.1250 .* - 2\.000e-7 /);
  });

  it('says in its first line that a fit did not converge', () => {
    expect(formatFit(summary).split('\n')[0]).toBe('log-GARCH(1,1) fit of demo');
    expect(formatFit({ ...summary, converged: false }).split('\n')[0]).toContain('NOT CONVERGED');
  });

  it('gives a verdict that follows the tests', () => {
    const at = (pValue) => {
      const test = { statistic: 1, pValue };
      return formatFit({
        ...summary,
        diagnostics: { ...summary.diagnostics, ljungBoxSquared: test, archLm: test },
      });
    };
    expect(at(0.01)).toContain('The model misses');
    expect(at(0.5)).toContain('The tests find no clustering');
    expect(at(null)).toContain('These data cannot show');
  });

  it('holds the warnings unless asked not to', () => {
    const warned = { ...summary, warnings: [{ code: 'outlier', message: 'Row 7 is huge.' }] };
    expect(formatFit(warned)).toContain('Warning: Row 7 is huge. [outlier]');
    expect(formatFit(warned, { warnings: false })).not.toContain('Row 7');
  });
});

describe("users' text", () => {
  it('never reaches the terminal as control or bidirectional characters', () => {
    const summary = summarizeFit(fit);
    fc.assert(
      fc.property(anyText, (name) => {
        const text =
          formatFit({ ...summary, data: { ...summary.data, name } }) +
          formatWarnings([{ code: 'outlier', message: name }]);
        expect(text.replaceAll('\n', '')).not.toMatch(unsafe);
        expect(printable(name)).not.toMatch(unsafe);
      }),
    );
  });

  it('is safe in JSON, and parses back unchanged', () => {
    fc.assert(
      fc.property(anyText, (name) => {
        const json = formatJson({ [name]: name });
        expect(json.replaceAll('\n', '')).not.toMatch(unsafe);
        expect(Object.entries(JSON.parse(json))).toEqual([[name, name]]);
      }),
    );
  });

  it('keeps ordinary letters of any script', () => {
    expect(printable('Clôture 终值 سعر')).toBe('Clôture 终值 سعر');
  });
});
