import { derivativeGaps, largestGap, refusal } from '#testing';
import { garch } from '@logvol/arch-mle';
import { describe, expect, it } from 'vitest';
import { defineModel } from '../src';

const definition = {
  id: 'own-garch',
  version: 1,
  parameters: [
    { name: 'omega', start: ({ variance }) => 0.1 * variance, lower: 0 },
    { name: 'alpha1', start: 0.05, lower: 0 },
    { name: 'beta1', start: 0.85, lower: 0, upper: 1 },
  ],
  step: (p, past) => p.omega + p.alpha1 * past.residual(1) ** 2 + p.beta1 * past.variance(1),
};
const derivatives = (p, past) => ({
  params: { omega: 1, alpha1: past.residual(1) ** 2, beta1: past.variance(1) },
  variance: [p.beta1],
  residual: [2 * p.alpha1 * past.residual(1)],
});
const { returns } = garch({ dist: 't' })
  .withParams({ omega: 0.1, alpha1: 0.15, beta1: 0.75, nu: 6 })
  .simulate({ length: 1000, seed: 1, zeroShare: 0.05 });

describe.each([
  ['differenced', definition],
  ['with derivatives', { ...definition, derivatives }],
])('a GARCH of your own, %s', (_, own) => {
  it.each([
    [{}, 1e-6],
    [{ dist: 't', zeros: 'missing', ar: 1, fix: { alpha1: 0.2 } }, 1],
  ])('equals the built-in one with %j in a unit of %f', (options, unit) => {
    const scaled = returns.map((value) => value * unit);
    const [ours, known] = [defineModel(own), garch].map((model) => model(options).fit(scaled));
    expect(ours.converged).toBe(true);
    expect(ours.logLikelihood).toBeCloseTo(known.logLikelihood, 6);
    expect(largestGap(ours.z, known.z)).toBeLessThan(1e-4);
    for (const [name, error] of Object.entries(known.standardErrors)) {
      if (error === null) expect(ours.standardErrors[name]).toBeNull();
      else expect(ours.standardErrors[name] / error, name).toBeCloseTo(1, 1);
    }
    expect(
      ours.update([unit, 0, -unit]).next().sigma / known.update([unit, 0, -unit]).next().sigma,
    ).toBeCloseTo(1, 4);
  });
});

describe('defineModel', () => {
  it('differences the effect of the density on a step that reads it', () => {
    const step = (p, past) => definition.step(p, past) * past.density.absoluteMoment(1);
    const scaled = (p, past) => {
      const size = past.density.absoluteMoment(1);
      const { params, variance, residual } = derivatives(p, past);
      return {
        params: Object.fromEntries(Object.entries(params).map(([k, v]) => [k, v * size])),
        variance: [variance[0] * size],
        residual: [residual[0] * size],
      };
    };
    let gaps;
    const optimizer = {
      minimize({ evaluate, start }) {
        gaps = derivativeGaps((theta, gradient) => evaluate(theta, gradient), Float64Array.from(start), []);
        return { x: Float64Array.from(start), value: evaluate(Float64Array.from(start)), converged: false };
      },
    };
    defineModel({ ...definition, step, derivatives: scaled })({ dist: 't', mean: 'constant', optimizer }).fit(
      returns,
    );
    expect(gaps.gradient).toBeLessThan(1e-6);
  });

  it('warns of a fit that is worse than a constant variance', () => {
    const fit = defineModel(definition)({ fix: { omega: 5 } }).fit(returns);
    expect(fit.warnings.map(({ code }) => code)).toContain('poor-fit');
  });

  it('names the fault in a definition', () => {
    expect(refusal(() => defineModel({ ...definition, parameters: [{ name: 'omega' }] }))).toMatch(
      /^invalid-option/,
    );
    expect(
      refusal(() => defineModel({ ...definition, step: (_, past) => past.variance(2) })().fit(returns)),
    ).toMatch(/^invalid-option.*lag 2/);
    expect(refusal(() => defineModel({ ...definition, step: () => -1 })().fit(returns))).toMatch(
      /^no-solution/,
    );
    expect(refusal(() => defineModel(definition)().withParams({ omega: -1, alpha1: 0, beta1: 0 }))).toMatch(
      /bounds of omega/,
    );
  });
});
