import { expect, it } from 'vitest';
import { backtest, exampleReturns, logGarch, runJob, select } from '../src';

const returns = exampleReturns('dem-gbp').slice(0, 800);
const options = { ar: [1, 2, 3], arch: 6, eqwma: [5, 20] };
const general = logGarch({ ...options, method: 'ols' });
const job = { command: 'backtest', options, window: 400, refit: 100, level: 0.1, table: true };
const selected = async (from) => (await select(general, returns.slice(from, from + 400), { level: 0.1 })).fit;

it('forecasts each stretch with the selection of the window before it', async () => {
  const { table } = await runJob({ ...job, select: 'each', data: { returns } });
  const fits = await Promise.all([0, 100, 200, 300].map(selected));
  expect(new Set(fits.map(({ params }) => Object.keys(params).join())).size).toBeGreaterThan(1);
  const sigma = fits.flatMap((fit, i) => [...fit.update(returns.slice(400 + 100 * i, 500 + 100 * i)).sigma]);
  expect([...table.sigma]).toEqual(sigma);
});

it('keeps the terms of the first window', async () => {
  const result = await runJob({ ...job, select: 'first', data: { returns } });
  const { model } = await selected(0);
  expect(result.model.options.drop).toEqual(model.options.drop);
  expect(result.qlike).toBe((await backtest(model, returns, { window: 400, refit: 100 })).qlike);
});

it.each(['first', 'each'])('lets no later return reach a forecast, with select %s', async (when) => {
  // From observation 650 on the mean has a strong third lag, which a selection on all the data would keep.
  const changed = Float64Array.from(returns);
  for (let t = 650; t < changed.length; t++) changed[t] = 3 * returns[t] + 0.8 * changed[t - 3];
  const [a, b] = await Promise.all(
    [returns, changed].map((own) => runJob({ ...job, select: when, data: { returns: own } })),
  );
  expect((await select(general, changed, { level: 0.1 })).mean.retained).toContain('ar3');
  for (const column of ['mean', 'sigma', 'valueAtRisk[0.01]'])
    expect(b.table[column].slice(0, 251)).toEqual(a.table[column].slice(0, 251));
  expect(b.table.sigma.slice(251)).not.toEqual(a.table.sigma.slice(251));
});

it('refuses the options of a search without one, and a model that cannot be searched', async () => {
  await expect(runJob({ ...job, data: { returns } })).rejects.toMatchObject({
    code: 'invalid-option',
    option: 'level',
  });
  await expect(
    runJob({ ...job, model: 'garch', options: {}, select: 'each', data: { returns } }),
  ).rejects.toMatchObject({ code: 'invalid-option', option: 'model' });
});

it('warns of look-ahead only for regressors that are not known in advance', async () => {
  const x = { load: returns.map((_, t) => Math.sin(t)), wind: returns.map((_, t) => Math.cos(t / 3)) };
  const warned = async (known) => {
    const { warnings } = await backtest(logGarch({ method: 'ols', x: ['load', 'wind'] }), returns, {
      x,
      known,
      window: 400,
      refit: 400,
    });
    return warnings.find(({ code }) => code === 'look-ahead')?.message.match(/"\w+"/g);
  };
  expect(await warned(undefined)).toEqual(['"load"', '"wind"']);
  expect(await warned('load')).toEqual(['"wind"']);
  expect(await warned(['load', 'wind'])).toBeUndefined();
});
