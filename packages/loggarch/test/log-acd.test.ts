import { describe, expect, test } from 'vitest';
import { logAcd, logGarch } from '../src';

const truth = { omega: 0.2, alpha1: 0.1, beta1: 0.8, sign1: 0.15 };
const model = logAcd({ direction: 'side', asymmetry: 'sign' });
const path = model.withParams(truth).simulate({ length: 8000, seed: 3, zeroShare: 0.02 });
const side = path.z.map((z) => Math.sign(z) || 0);
const fit = model.fit(path.returns, { x: { side } });

describe('log-ACD', () => {
  test('recovers the parameters of its own simulation', () => {
    for (const name in truth)
      expect(Math.abs(fit.params[name] - truth[name])).toBeLessThan(3 * fit.standardErrors[name]);
  });

  test('is log-GARCH on the signed roots, in terms of x and ψ', () => {
    const inner = logGarch({ asymmetry: 'sign' }).fit(path.returns.map((x, t) => side[t] * Math.sqrt(x)));
    expect(fit.params).toEqual(inner.params);
    expect(fit.returns).toEqual(path.returns);
    expect(fit.mean[99]).toBeCloseTo(inner.sigma[99] ** 2, 12);
    expect(fit.model).toMatchObject({ id: 'log-acd', series: 'levels', columns: ['side'] });
    expect(fit.equations[0].left).toBe('ln ψ(t)');
    expect(fit.equations[0].terms.map(({ symbol }) => symbol)).toEqual([
      '',
      'ln x(t−1)',
      'ln ψ(t−1)',
      '1{d(t−1) < 0}',
    ]);
  });

  test('writes a moving average in terms of x, and leaves the name of a regressor alone', () => {
    const process = logAcd({ eqwma: 5, x: 'ε²' }).fit(path.returns, { x: { 'ε²': side } });
    expect(process.equations[0].terms.map(({ symbol }) => symbol).slice(-2)).toEqual([
      'ln mean x(t−5…t−1)',
      'ε²(t)',
    ]);
  });

  test('steps, updates and predicts alike, with no future directions', () => {
    const stepper = fit.stepper({ state: fit.state, length: 2 });
    stepper.predict(0);
    expect(stepper.mean).toBe(fit.next().mean);
    const x = stepper.advance(0, -2);
    expect(x).toBeCloseTo(4 * fit.next().mean, 10);
    stepper.predict(1);
    const later = fit.update([x], { x: { side: [-1] } });
    expect(later.returns[0]).toBe(x);
    expect(later.next().mean).toBeCloseTo(stepper.mean, 10);
    expect(fit.filter(path.returns, { x: { side } }).mean[500]).toBeCloseTo(fit.mean[500], 8);
  });

  test('is made again by its options, and is log-MEM-X with regressors', () => {
    expect(logAcd(model.options).options).toEqual(model.options);
    expect(logAcd({ x: 'news@1' }).name).toBe('log-MEM(1,1)-X');
    expect(logAcd({ garch: 0 }).name).toBe('log-ACD(1,0)');
  });

  test('warns of an outlier by its value of x', () => {
    const { warnings } = logAcd().fit(path.returns.with(70, 123400));
    expect(warnings.find(({ code }) => code === 'outlier').message).toContain('123400 at observation 71');
  });

  test.each([
    [() => logAcd({ asymmetry: 'sign' }), 'invalid-option', '`direction`'],
    [() => logAcd({ ar: 1 }), 'invalid-option', 'log-ACD'],
    [() => logAcd({ zeros: 'min' }), 'invalid-option', 'missing'],
    [() => logAcd().fit(path.returns.with(4, -1)), 'bad-value', 'observation 5'],
    [
      () => logAcd().fit(new Float64Array(50), { name: 'returns' }),
      'no-variation',
      '"returns" has no positive',
    ],
    [() => model.fit(path.returns), 'missing-regressors', 'side'],
    [() => model.fit(path.returns, { x: { side: side.map(() => 0) } }), 'bad-value', 'side'],
  ])('refuses bad input %#', (work, code, words) => {
    expect(work).toThrow(expect.objectContaining({ code, message: expect.stringContaining(words) }));
  });
});
