import { largestGap, refusal } from '#testing';
import { leastSquares } from '@logvol/linalg';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { logGarch } from '../src';

const ols = (options = {}) => logGarch({ method: 'ols', ...options });
const terms = { archLags: [1, 5], asymmetry: 'both', asymmetryLags: 2, eqwma: 10 };
const truth = { omega: 0.1, alpha1: 0.1, alpha5: 0.05, gamma2: 0.05, sign2: 0.2, eqwma10: 0.5 };
const draw = (length, seed, zeroShare = 0) =>
  ols(terms).withParams(truth).simulate({ length, seed, zeroShare }).returns;

describe('log-ARCH by least squares', () => {
  it.each(['sandwich', 'hessian', 'opg', 'hac'])('recovers the parameters within %s errors', (covariance) => {
    const fit = ols({ ...terms, covariance }).fit(draw(20_000, 1));
    expect(fit.converged).toBe(true);
    for (const [name, value] of Object.entries(truth)) {
      expect(fit.standardErrors[name]).toBeLessThan(0.05);
      expect(Math.abs(fit.params[name] - value)).toBeLessThan(3.5 * fit.standardErrors[name]);
    }
  });

  it('drops a missing row, and fills it with the mean as a lag', () => {
    const returns = draw(400, 2, 0.1);
    const y = Array.from(returns, (r) => Math.log(r * r));
    const seen = y.filter(Number.isFinite);
    const mean = seen.reduce((a, b) => a + b) / seen.length;
    const rows = [...y.keys()].filter((t) => t >= 3 && returns[t] !== 0);
    const column = (at) => Float64Array.from(rows, at);
    const { coefficients } = leastSquares(
      [column(() => 1), column((t) => (returns[t - 3] === 0 ? mean : y[t - 3]))],
      column((t) => y[t]),
    );
    const fit = ols({ archLags: 3 }).fit(returns);
    expect(fit.data.used).toBe(rows.length);
    expect(fit.params.alpha3).toBeCloseTo(coefficients[1], 10);
    expect(fit.params.omega + fit.details.elnz2).toBeCloseTo(coefficients[0], 10);
  });

  it('has the path of the recursion, and updates as one pass would', () => {
    const x = { load: new Float64Array(400).map((_, t) => Math.sin(t * t)) };
    const part = (from, to) => ({ x: { load: x.load.slice(from, to) } });
    const extras = [
      {},
      { ar: [1, 3] },
      { x: 'load@12', power: 1 },
      { threshold: 1, zeros: 'min' },
      { fix: { omega: 0 } },
    ];
    fc.assert(
      fc.property(fc.nat(), fc.constantFrom(...extras), (seed, extra) => {
        const returns = draw(400, seed, 0.1);
        const fit = ols({ ...terms, ...extra }).fit(returns.slice(0, 300), part(0, 300));
        const first = extra.ar ? 13 : extra.x ? 12 : 10;
        const { sigma } = fit.filter(returns, { x });
        expect(fit.sigma.findIndex((value) => value > 0)).toBe(first);
        expect(largestGap(fit.sigma.slice(first), sigma.slice(first, 300))).toBeLessThan(1e-6);
        expect(largestGap(fit.update(returns.slice(300), part(300)).sigma, sigma.slice(300))).toBeLessThan(
          1e-9,
        );
      }),
      { numRuns: 30 },
    );
  });

  it('equals the smaller regression when a term is fixed or bounded at 0', () => {
    const returns = draw(3000, 3);
    const smaller = ols({ eqwma: 10 }).fit(returns);
    for (const restriction of [{ fix: { sign1: 0 } }, { bounds: { sign1: [0, 1e-12] } }]) {
      const fit = ols({ eqwma: 10, asymmetry: 'sign', ...restriction }).fit(returns);
      expect(fit.standardErrors.sign1).toBeNull();
      for (const name of Object.keys(smaller.params)) {
        expect(fit.params[name]).toBeCloseTo(smaller.params[name], 6);
        expect(fit.standardErrors[name]).toBeCloseTo(smaller.standardErrors[name], 6);
      }
    }
  });

  it('gives the root mean square when there is only a constant', () => {
    const returns = draw(200, 4);
    const meanSquare = returns.reduce((sum, r) => sum + r * r, 0) / 200;
    expect(ols({ arch: 0 }).fit(returns).sigma[0] ** 2).toBeCloseTo(meanSquare, 9);
  });

  it('refuses what a regression cannot fit', () => {
    const returns = draw(100, 5);
    const x = { flat: new Float64Array(100).fill(0.1) };
    expect(() => ols({ garch: 1 })).toThrow(/^`garch` /);
    expect(() => ols({ g: { start: {}, columns: [], value: () => 0 } })).toThrow(/^`g` /);
    expect(() => ols({ start: { alpha1: 0 } }).fit(returns)).toThrow(/^`start` /);
    expect(refusal(() => ols({ eqwma: 250 }).fit(returns))).toMatch('too-short');
    expect(refusal(() => ols({ x: 'flat' }).fit(returns, { x }))).toMatch('collinear');
    expect(refusal(() => ols().fit(returns.map(Math.sign)))).toMatch('no-variation');
  });
});
