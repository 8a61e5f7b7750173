import { describe, expect, it } from 'vitest';
import { logGarch, type LogGarchOptions } from '../src';

const length = 1500;
const { returns } = logGarch()
  .withParams({ omega: 0.1, alpha1: 0.1, beta1: 0.7 })
  .simulate({ length, seed: 3 });
const days = Array.from({ length: 2 * length }, (_, t) => new Date(Date.UTC(2001, 0, 1 + t)));
const withoutMondays = days.filter((day) => day.getUTCDay() !== 1).slice(0, length);
const dates = withoutMondays.map((day) => day.toISOString().slice(0, 10));

describe('drop', () => {
  it.each(['ols', 'arma', 'qml'] as const)(
    'by %s equals holding the terms at 0, on the same rows',
    (method) => {
      const general: LogGarchOptions = {
        ...{ method, ar: [1, 9], archLags: [1, 12], eqwma: 20, asymmetry: 'both', asymmetryLags: 1 },
        ...{ calendar: 'day', meanCalendar: 'day' },
      };
      const drop = ['ar9', 'meanDay[Fri]', 'alpha12', 'gamma1', 'eqwma20', 'day[Wed]'];
      const fit = logGarch({ ...general, drop }).fit(returns, { dates });
      const fix = Object.fromEntries(drop.map((name) => [name, 0]));
      const held = logGarch({ ...general, fix }).fit(returns, { dates });

      expect(Object.keys(fit.params)).toEqual(
        Object.keys(held.params).filter((name) => !drop.includes(name)),
      );
      expect(fit.params).not.toHaveProperty('day[Tue]');
      expect(fit.data.used).toBe(held.data.used);
      expect(fit.persistence).toBeCloseTo(held.persistence ?? NaN, 3);
      for (const [name, value] of Object.entries(fit.params)) expect(value).toBeCloseTo(held.params[name], 3);
      expect(fit.filter(returns, { dates }).sigma.at(-1)).toBeCloseTo(fit.sigma[length - 1], 9);
    },
  );

  it('no longer reads a column whose terms are all dropped', () => {
    expect(logGarch({ x: ['a', 'b@1'], meanX: 'c', drop: ['x[b@1]', 'meanX[c]'] }).columns).toEqual(['a']);
  });

  it('refuses constants, unknown names and a beta left alone', () => {
    expect(() => logGarch({ drop: 'omega' })).toThrow(/constant always stays/);
    expect(() => logGarch({ ar: 1, drop: 'mu' })).toThrow(/constant always stays/);
    expect(() => logGarch({ drop: 'alpha2' })).toThrow(
      /alpha2, which this model lacks. It can drop alpha1, beta1/,
    );
    expect(() => logGarch({ drop: 'alpha1' })).toThrow(/Drop beta too/);
  });
});
