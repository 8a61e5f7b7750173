import { refusal } from '#testing';
import { createRandom } from '@logvol/distributions';
import { describe, expect, it } from 'vitest';
import { fitArma } from '../src';

// The hormone series `lh` of Diggle (1990), as R ships it.
const lh =
  '2.4 2.4 2.4 2.2 2.1 1.5 2.3 2.3 2.5 2 1.9 1.7 2.2 1.8 3.2 3.2 2.7 2.2 2.2 1.9 1.9 1.8 2.7 3 2.3 2 2 2.9 2.9 2.7 2.7 2.3 2.6 2.4 1.8 1.7 1.5 1.4 2.1 3.3 3.5 3.5 3.1 2.6 2.1 3.4 3 2.9'
    .split(' ')
    .map(Number);

function simulate(seed, length, missing) {
  const random = createRandom(seed);
  const x = new Float64Array(length).map(() => random.normal());
  const y = [0, 0];
  const u = [0, 0];
  for (let t = 0; t < length; t++) {
    u.push(random.normal());
    y.push(1 + 0.6 * y[t + 1] + 0.3 * u[t + 1] - 0.2 * u[t] + 0.5 * x[t] + u[t + 2]);
  }
  return { x, y: y.slice(2).map((value) => (random.uniform() < missing ? NaN : value)) };
}

describe('fitArma', () => {
  it("agrees with R's conditional sum of squares", () => {
    const { params, rss, converged } = fitArma(lh, { ar: 1, ma: 1 });
    expect(converged).toBe(true);
    expect(params.ar1).toBeCloseTo(0.46313964, 5);
    expect(params.ma1).toBeCloseTo(0.20035478, 5);
    expect(params.mu).toBeCloseTo(1.29434119, 4);
    expect(rss).toBeCloseTo(9.229107509, 8);
  });

  it("is R's linear regression without MA terms, with the divisor N in its errors", () => {
    const fit = fitArma(lh, { ar: [1, 2], covariance: 'hessian' });
    expect(fit.params.ar2).toBeCloseTo(-0.2217373348, 9);
    expect(fit.standardErrors.mu).toBeCloseTo(0.3376771883 * Math.sqrt(43 / 46), 9);
    expect([fit.used, fit.residuals[1]]).toEqual([46, NaN]);
    expect(fitArma(lh, { ar: [1, 2], presample: 'mean' }).used).toBe(48);
  });

  it.each([0, 0.02])('recovers an ARMA(1,2)-X with a share of %f missing', (missing) => {
    const { x, y } = simulate(3, 10_000, missing);
    const fit = fitArma(y, { ar: 1, ma: [1, 2], x: { x } });
    for (const [name, truth] of Object.entries({ mu: 1, ar1: 0.6, ma1: 0.3, ma2: -0.2, 'x[x]': 0.5 })) {
      expect(Math.abs(fit.params[name] - truth)).toBeLessThan(3.5 * fit.standardErrors[name]);
      expect(fit.standardErrors[name]).toBeLessThan(0.05);
    }
  });

  it('gives much the same errors of every kind when the residuals are independent', () => {
    const { x, y } = simulate(4, 10_000, 0);
    const [first, ...others] = ['sandwich', 'hessian', 'opg', 'hac'].map(
      (covariance) => fitArma(y, { ar: 1, ma: [1, 2], x: { x }, covariance }).standardErrors.ma1,
    );
    for (const error of others) expect(Math.abs(error / first - 1)).toBeLessThan(0.1);
  });

  it('finds the same slopes in any unit', () => {
    const [plain, tiny] = [1, 1e-9].map((unit) =>
      fitArma(
        lh.map((value) => value * unit),
        { ar: 1, ma: 1 },
      ),
    );
    expect(tiny.params.ma1).toBeCloseTo(plain.params.ma1, 7);
    expect(tiny.standardErrors.mu * 1e9).toBeCloseTo(plain.standardErrors.mu, 6);
  });

  it('stops an MA root at the unit circle, warns, and gives it no error', () => {
    const random = createRandom(5);
    const fits = [];
    for (let run = 0; run < 40; run++) {
      const noise = [0, ...Array.from({ length: 30 }, () => random.normal())];
      fits.push(
        fitArma(
          noise.slice(1).map((value, t) => value - noise[t]),
          { ma: 1 },
        ),
      );
    }
    const bound = fits.filter(({ params }) => Math.abs(params.ma1) >= 0.9999);
    expect(bound.length).toBeGreaterThan(5);
    for (const { params, standardErrors, warnings } of bound) {
      expect([Math.abs(params.ma1), standardErrors.ma1, warnings[0].code]).toEqual([
        0.9999,
        null,
        'boundary',
      ]);
    }
  });

  it('refuses what it cannot fit, by code', () => {
    expect(refusal(() => fitArma(lh.slice(0, 8), { ar: 1 }))).toMatch(/^too-short/);
    expect(refusal(() => fitArma(lh, { ar: 100 }))).toMatch(/^too-short/);
    expect(
      refusal(() =>
        fitArma(
          lh.map(() => 2),
          { ar: 1 },
        ),
      ),
    ).toMatch(/^no-variation/);
    expect(
      refusal(() => fitArma(lh, { x: { a: lh.map((_, t) => t), b: lh.map((_, t) => 3 * t + 1) } })),
    ).toMatch(/^collinear.*x\[b\].*x\[a\]/);
    expect(refusal(() => fitArma(lh, { x: { a: [1, 2] } }))).toMatch(/^misaligned/);
  });
});
