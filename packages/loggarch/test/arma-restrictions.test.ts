import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { logGarch } from '../src';

const truth = { omega: 0.05, alpha1: 0.1, beta1: 0.8 };
const draw = (seed, length = 3000) =>
  logGarch().withParams(truth).simulate({ length, seed, zeroShare: 0.02 }).returns;
const returns = draw(1);
const codes = (fit) => fit.warnings.map(({ code }) => code);
const load = returns.map((_, t) => 1 + Math.sin(t / 7) / 2);
const g = {
  start: { size: 0.1 },
  columns: ['load'],
  value: ({ size }, x) => Math.log(1 + size ** 2 * x.load),
};

describe('log-GARCH by arma under restrictions', () => {
  test.each([
    [{}],
    [{ power: 1, asymmetry: 'both', x: 'load' }],
    [{ ar: 1, ma: 2, meanX: 'load' }],
    [{ garchLags: [1, 2], arch: 1 }],
    [{ garch: 0, g, bounds: { size: [0.3, 0.4] } }],
  ])('fixing any parameter at its estimate leaves the others as they are: %j', (options) => {
    const free = logGarch(options).fit(returns, { x: { load } });
    for (const [name, value] of Object.entries(free.params)) {
      const fit = logGarch({ ...options, fix: { [name]: value } }).fit(returns, { x: { load } });
      expect(fit.converged).toBe(true);
      expect(fit.params[name]).toBe(value);
      expect(fit.standardErrors[name]).toBeNull();
      expect(fit.freeParameters).toBe(free.freeParameters - 1);
      for (const other in free.params) expect(fit.params[other]).toBeCloseTo(free.params[other], 4);
    }
  });

  test('a fixed omega gives the sigma and the likelihood that its parameters imply', () => {
    fc.assert(
      fc.property(fc.integer({ min: -10, max: 20 }), fc.constantFrom(1, 2), (hundredths, power) => {
        const model = logGarch({ power, fix: { omega: hundredths / 100 } });
        const fit = model.fit(returns);
        const { sigma, z } = model.withParams(fit.params, fit.constants).filter(returns);
        const sum = z.reduce(
          (all, v, t) => all - (Math.log(2 * Math.PI * sigma[t] ** 2) + v * v || 0) / 2,
          0,
        );
        expect(fit.converged).toBe(true);
        expect(fit.sigma.at(-1) / sigma.at(-1)).toBeCloseTo(1, 6);
        expect(fit.logLikelihood).toBeCloseTo(sum, 3);
      }),
      { numRuns: 15 },
    );
  });

  test(
    'with omega and beta fixed, the error of alpha matches its spread over samples',
    { tags: ['slow'] },
    () => {
      const model = logGarch({ fix: { omega: truth.omega, beta1: truth.beta1 } });
      const fits = Array.from({ length: 200 }, (_, seed) => model.fit(draw(seed, 2000)));
      const squares = fits.map(
        (fit) => ((fit.params.alpha1 - truth.alpha1) / fit.standardErrors.alpha1) ** 2,
      );
      expect(Math.abs(squares.reduce((a, b) => a + b) / fits.length - 1)).toBeLessThan(0.3);
    },
  );

  test.each([
    ['beta1', [0, 0.6], 0.6],
    ['alpha1', [0.2, null], 0.2],
    ['omega', [null, -0.05], -0.05],
    ['mu', [0.3, 1], 0.3],
  ])('a bound on %s that binds is as fixing it there, with a warning', (name, range, end) => {
    const bounded = logGarch({ mean: 'constant', bounds: { [name]: range } }).fit(returns);
    const fixed = logGarch({ mean: 'constant', fix: { [name]: end } }).fit(returns);
    expect(bounded.params[name]).toBe(end);
    expect(bounded.standardErrors[name]).toBeNull();
    expect(bounded.logLikelihood).toBeCloseTo(fixed.logLikelihood, 3);
    expect(codes(bounded)).toContain('boundary');
    expect(codes(fixed)).not.toContain('boundary');
  });

  test('slack bounds and other starts change nothing', () => {
    const bounds = { omega: [-1, 1], beta1: [0, null] };
    const fit = logGarch({ bounds, start: { omega: 0, beta1: 0.5 } }).fit(returns);
    const free = logGarch().fit(returns);
    expect(fit.params.beta1).toBeCloseTo(free.params.beta1, 5);
    expect(fit.standardErrors.omega).toBeCloseTo(free.standardErrors.omega, 5);
  });

  test('every parameter may be fixed, and alpha + beta may be 1', () => {
    const fix = { omega: 0.06, alpha1: 0.05, beta1: 0.95 };
    const fit = logGarch({ fix }).fit(returns);
    expect(fit).toMatchObject({ params: fix, freeParameters: 0, converged: true });
    expect(codes(fit)).not.toContain('no-standard-errors');
  });

  test('beta1 may exceed 1 where beta2 can make up for it', () => {
    const fit = logGarch({ garch: 2, fix: { beta1: 1.2 } }).fit(returns);
    expect(fit.converged).toBe(true);
    expect(fit.params.beta2).toBeLessThan(-0.2);
    expect(logGarch({ garch: 3, fix: { beta1: 2.5 } }).fit(returns).params.beta1).toBe(2.5);
  });

  test('a free beta that runs to the edge of invertibility is a result on a bound', () => {
    const drifting = returns.map((value, t) => value * Math.exp(t / 300));
    const fit = logGarch({ garch: 2, fix: { alpha1: 0, beta1: 0.5 }, start: { beta2: 0.4998 } }).fit(
      drifting,
    );
    expect(fit.converged).toBe(true);
    expect(codes(fit)).toContain('boundary');
    expect(fit.params.beta2).toBeCloseTo(0.5, 3);
  });

  test.each([
    [{ fix: { beta1: 1 } }],
    [{ bounds: { beta1: [1, 2] } }],
    [{ garch: 2, fix: { beta1: 0.6, beta2: 0.4 } }],
    [{ fix: { beta2: 0 } }],
    [{ fix: { omega: 2 }, bounds: { omega: [0, 1] } }],
  ])('refuses %j', (options) => {
    expect(() => logGarch(options).fit(returns)).toThrow(expect.objectContaining({ code: 'invalid-option' }));
  });
});
