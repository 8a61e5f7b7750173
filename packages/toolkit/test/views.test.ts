import { describe, expect, it } from 'vitest';
import {
  forecast,
  garch,
  logGarch,
  multivariate,
  nextDates,
  normal,
  runJob,
  viewOfFit,
  viewOfForecast,
} from '../src';

const truth = garch().withParams({ omega: 0.05, alpha1: 0.1, beta1: 0.85 });
const draw = (length, seed = 1, zeroShare = 0) => truth.simulate({ length, seed, zeroShare }).returns;
const returns = draw(800, 1, 0.02);
const dates = nextDates(['2020-01-01', '2020-01-02', '2020-01-03', '2020-01-04'], 800);
const data = { returns, dates, name: 'A' };
const levels = { returns: draw(800).map((value) => value * value) };
const several = (size, length = 400) => ({
  returns: Object.fromEntries(Array.from({ length: size }, (_, i) => [`s${i}`, draw(length, i + 1)])),
});

const chartsOf = (view) =>
  view.sections.flatMap(({ blocks }) => blocks).filter(({ kind }) => kind === 'chart');
const chartOf = (view, id) => chartsOf(view).find((chart) => chart.id === id);
const layerOf = (view, id, name) => chartOf(view, id).layers.find((layer) => layer.name === name);

describe('the view of a job', () => {
  const ols = { arch: 3, garch: 0 };
  it.each([
    [
      'volatility sigma news-impact calendar-day acf acf-squared qq density pacf-squared',
      { command: 'fit', data, options: { calendar: 'day' } },
    ],
    ['volatility news-impact acf-squared qq density', { command: 'fit', data: levels, model: 'log-acd' }],
    ['fan return-fan volatility', { command: 'forecast', data, simulations: 1000 }],
    ['fan volatility', { command: 'forecast', data, horizon: 1 }],
    ['fan volatility', { command: 'forecast', data: levels, model: 'log-acd', simulations: 1000 }],
    ['breaches-0.01 tally-0.01 forecasts', { command: 'backtest', data, window: 500, refit: 150 }],
    ['forecasts', { command: 'backtest', data: levels, model: 'log-acd', window: 500, refit: 150 }],
    ['models', { command: 'compare', data, field: [{ model: 'garch' }, { model: 'gjr' }], refit: 200 }],
    [
      'volatility sigma news-impact acf acf-squared qq density pacf-squared',
      { command: 'select', data, options: ols },
    ],
    [
      'acf-squared news-impact responses variance-autocovariances',
      { command: 'theory', model: 'garch', params: truth.params },
    ],
    [
      'volatility correlations volatility-1 volatility-2',
      { command: 'fit-multivariate', data: several(2), correlation: 'dcc' },
    ],
    ['volatility correlation-matrix', { command: 'fit-multivariate', data: several(8) }],
    [
      'return-fan forecasts correlation-matrix',
      { command: 'forecast-multivariate', data: several(3), simulations: 1000 },
    ],
    [
      'forecasts',
      {
        command: 'forecast-multivariate',
        model: 'log-acd',
        simulations: 1000,
        data: { returns: { a: levels.returns, b: draw(800, 2).map(Math.abs) } },
      },
    ],
    [
      'volatility volatility-1 volatility-2',
      { command: 'select-multivariate', data: several(2), options: ols },
    ],
  ])('has the charts %s, is plain JSON and changes nothing else (%#)', async (ids, job) => {
    const { view, ...result } = await runJob({ ...job, view: true });
    expect(result).toEqual(await runJob(job));
    expect(chartsOf(view).map(({ id }) => id)).toEqual(ids.split(' '));
    const json = JSON.stringify(view, (_, value) =>
      typeof value === 'number' && !Number.isFinite(value) ? 'NaN' : value,
    );
    expect(json).not.toMatch(/NaN|undefined|\[object/);
    expect(view.lead).toMatch(/^[A-Z].+\.$/);
    expect(view.sections.at(-1).title).toBe('Data and options');
    for (const { x, y, y2 = y } of chartsOf(view).flatMap(({ layers }) => layers))
      expect([y.length, y2.length]).toEqual([x.length, x.length]);
  });

  it('refuses a number of points that cannot be drawn', async () => {
    await expect(runJob({ command: 'fit', data, view: { points: 2.5 } })).rejects.toMatchObject({
      code: 'invalid-option',
    });
  });

  it('says so when a loaded model has no new rows', async () => {
    const { saved } = await runJob({ command: 'fit', data, save: true });
    const { view } = await runJob({ command: 'fit', data, saved, view: true });
    expect(view.sections[0].blocks[0].text).toContain('no observations after');
    expect(view.lead).not.toContain('median');
    const ahead = await runJob({ command: 'forecast', data, saved, simulations: 1000, view: true });
    expect(chartsOf(ahead.view).map(({ id }) => id)).toEqual(['fan', 'return-fan']);
  });
});

describe('the view of a fit', () => {
  const fit = logGarch({ calendar: 'day', mean: 'constant' }).fit(returns, { dates });
  const view = viewOfFit(fit);

  it('draws the band, the zeros and the intervals where the fit has them', () => {
    const band = layerOf(view, 'volatility', 'Mean ± 2σ');
    expect(band.x[100]).toBe(Date.parse(dates[100]));
    expect(band.y2[100]).toBeCloseTo(fit.mean[100] + 2 * fit.sigma[100], 12);
    expect(layerOf(view, 'volatility', 'Zero').x).toEqual(
      dates.filter((_, t) => returns[t] === 0).map(Date.parse),
    );
    const interval = layerOf(view, 'calendar-day', '95% interval');
    expect(interval.y2[0]).toBeCloseTo(fit.params['day[Tue]'] + 1.959964 * fit.standardErrors['day[Tue]'], 5);
    expect(view.lead).toContain(fit.next().sigma.toPrecision(3));
  });

  it('shows normal shocks on the line of the Q-Q plot and under the density', () => {
    const long = viewOfFit(garch().fit(draw(20_000)));
    const { x, y } = layerOf(long, 'qq', 'z');
    expect(x[0]).toBeCloseTo(normal.at({}).quantile(0.5 / 20_000), 10);
    for (const i of x.keys()) if (Math.abs(x[i]) < 2) expect(Math.abs(y[i] - x[i])).toBeLessThan(0.06);
    const bars = layerOf(long, 'density', 'z');
    for (const [i, z] of bars.x.entries())
      expect(Math.abs(bars.y[i] - Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI))).toBeLessThan(0.05);
  });

  it('keeps the extremes of a series that it thins', () => {
    const { y } = layerOf(viewOfFit(fit, { points: 50 }), 'volatility', 'Return');
    expect(y.length).toBeLessThanOrEqual(50);
    expect(y).toEqual(expect.arrayContaining([Math.min(...returns), Math.max(...returns)]));
  });

  it('leads with a failure to converge', () => {
    const failed = { ...fit, converged: false };
    expect(viewOfFit(failed).lead).toMatch(/^The fit has not converged/);
    expect(viewOfForecast(failed, forecast(fit, { horizon: 1 })).lead).toMatch(/^The fit has not converged/);
    expect(view.lead).not.toContain('converged');
  });
});

it('marks each violation, and leads with a rejection', async () => {
  const jumps = returns.map((value, t) => (t > 500 && t % 10 === 0 ? -15 : value));
  const { view, levels: found } = await runJob({
    command: 'backtest',
    data: { returns: jumps },
    window: 500,
    refit: 300,
    view: true,
  });
  const { violations } = found['0.01'];
  expect(layerOf(view, 'breaches-0.01', 'Violation').x).toHaveLength(violations);
  expect(layerOf(view, 'breaches-0.01', 'Violation').x).toContain(511);
  expect(layerOf(view, 'tally-0.01', 'Seen').y.at(-1)).toBe(violations);
  expect(view.lead).toMatch(/^The 1% VaR was breached too often/);
  expect(view.lead).toMatch(/fails \d of its 4 tests: too many violations/);
});

it('leads with differences between models that chance could explain', async () => {
  const field = [{ model: 'garch' }, { model: 'garch', options: { dist: 't' } }];
  const { view } = await runJob({
    command: 'compare',
    data: { returns: draw(800) },
    field,
    refit: 200,
    view: true,
  });
  expect(view.lead).toContain('not shown to be worse');
});

it('draws a spillover in its direction', async () => {
  const own = { omega: 0, alpha1: 0.1, beta1: 0.7 };
  const { equations } = multivariate({ feedback: 'arch' })
    .withParams({ equations: { a: { ...own, 'alpha1[b]': 0.15 }, b: { ...own, 'alpha1[a]': 0 } } })
    .simulate({ length: 3000, seed: 1 });
  const both = { a: equations.a.returns, b: equations.b.returns };
  const { view } = await runJob({
    command: 'fit-multivariate',
    data: { returns: both },
    feedback: 'arch',
    view: true,
  });
  const { x, y, y2 } = layerOf(view, 'spillovers', 'Spillover');
  expect([x[0], y[0]]).toEqual(['b', 'a']);
  expect(y2[0]).toBeCloseTo(0.15, 1);
  expect(view.lead).toContain('from b to a');
});
