import { newsImpact, nextDates } from '@logvol/core';
import { describe, expect, it } from 'vitest';
import { garch, logGarch, runJob, type View } from '../src';

const { returns } = garch()
  .withParams({ omega: 0.05, alpha1: 0.1, beta1: 0.85 })
  .simulate({ length: 1500, seed: 1 });
const data = { returns };
const tablesOf = (view?: View) =>
  (view?.sections ?? []).flatMap(({ blocks }) => blocks.filter((block) => block.kind === 'table'));

describe('the news impact curve of a fit with calendar terms', () => {
  it('holds each dummy at its mean', () => {
    const dates = nextDates(['1999-12-31'], returns.length);
    const loudMondays = returns.map((value, t) => (t % 5 === 0 ? 4 * value : value));
    const fit = logGarch({ method: 'ols', calendar: ['day'] }).fit(loudMondays, { dates });
    const { omega, alpha1 } = fit.params;
    const days = ['Tue', 'Wed', 'Thu', 'Fri'].reduce((sum, day) => sum + fit.params[`day[${day}]`], 0) / 5;
    const [variance] = newsImpact(fit, { shocks: [2] }).variance;
    expect(Math.log(variance)).toBeCloseTo(omega + days + alpha1 * Math.log(4), 10);
  });
});

describe('a fit that leaves the law of z open', () => {
  it.each([
    ['log-garch', true],
    ['garch', false],
  ])('%s: has no moments, and theory warns: %s', async (model, isOpen) => {
    const { properties, saved } = await runJob({ command: 'fit', model, data, save: true });
    expect([properties.variance === null, properties.kurtosis === null]).toEqual([isOpen, isOpen]);
    const { warnings, variance } = await runJob({ command: 'theory', saved });
    expect(variance).toBeGreaterThan(0);
    expect(warnings.map(({ code }) => code)).toEqual(isOpen ? ['assumed-density'] : []);
  });
});

describe('a view', () => {
  it.each([
    [12, '1 2 3 4 5 6 7 8 9 10 11 12'],
    [30, '1 2 3 4 5 10 15 20 25 30'],
    [252, '1 2 3 4 5 10 50 100 150 200 250 252'],
  ])('of %i steps shows chosen ones, under a title with a capital', async (horizon, steps) => {
    const { view } = await runJob({ command: 'forecast', data, horizon, simulations: 1000, view: true });
    expect(view?.title).toBe('Log-GARCH(1,1) forecast');
    expect(
      tablesOf(view)[1]
        .rows.map(([step]) => step)
        .join(' '),
    ).toBe(steps);
    expect(JSON.stringify(view)).not.toContain('--json');
  });

  it('of a comparison counts the models of a long list in its lead', async () => {
    // The covariance changes no estimate, so these four tie.
    const field = ['sandwich', 'hessian', 'opg', 'hac'].map((covariance) => ({
      model: 'garch',
      options: { covariance },
    }));
    const { view, verdict } = await runJob({
      command: 'compare',
      data: { returns: returns.slice(0, 400) },
      field,
      view: true,
    });
    expect(verdict.at(-1)?.split('; ').length).toBeGreaterThan(3);
    expect(view?.lead).toMatch(/BIC does not separate 4 models, which are within 2 of the lowest\.$/);
  });
});
