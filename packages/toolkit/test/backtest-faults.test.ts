import { describe, expect, test } from 'vitest';
import { backtest, compare, defineModel, egarch, garch, logGarch, nextDates } from '../src';

const truth = garch().withParams({ omega: 0.05, alpha1: 0.1, beta1: 0.85 });
const clean = truth.simulate({ length: 1200, seed: 5 }).returns;
const dates = nextDates(['2019-12-30', '2019-12-31', '2020-01-01'], clean.length);
const options = { window: 500, refit: 100, dates };
const messages = ({ warnings }, code) => warnings.filter((w) => w.code === code).map((w) => w.message);

describe('the warnings of a backtest', () => {
  test('clean data raise none', async () => {
    expect((await backtest(garch(), clean, options)).warnings).toEqual([]);
  });

  test.each([1, 100])('one warning names every return that rules a window, at refit %i', async (refit) => {
    const returns = clean.with(100, -12).with(800, 16);
    const found = messages(await backtest(logGarch(), returns, { ...options, refit }), 'outlier');
    expect(found).toHaveLength(1);
    expect(found[0]).toContain(`${dates[100]} (observation 101)`);
    expect(found[0]).toContain(`${dates[800]} (observation 801)`);
  });

  test('an outlier after the last window is named too', async () => {
    const [message] = messages(await backtest(garch(), clean.with(1190, -14), options), 'outlier');
    expect(message).toMatch(new RegExp(`${dates[1190]}.*QLIKE`));
  });

  test('a halt is named once, though many windows hold it', async () => {
    const found = messages(await backtest(garch(), clean.slice().fill(0, 600, 640), options), 'stale-prices');
    expect(found).toHaveLength(1);
    expect(found[0]).toContain(dates[600]);
  });

  test("a window's warning counts observations in the whole series", async () => {
    const result = await backtest(logGarch(), clean.with(750, 1e-100), { ...options, dates: undefined });
    expect(messages(result, 'tiny-return')[0]).toContain('1e-100 at observation 751 ');
  });

  test('what holds for some windows is counted', async () => {
    const returns = clean.map((value, t) => (t < 400 && t % 2 === 0 ? 0 : value));
    const [message] = messages(await backtest(garch(), returns, options), 'many-zeros');
    expect(message).toContain(`2 of the 7 windows checked, which end from ${dates[499]} (observation 500)`);
  });
});

describe('a state that collapses or explodes', () => {
  const driven = defineModel({
    id: 'driven',
    version: 1,
    columns: ['factor'],
    parameters: [{ name: 'omega', start: 1, lower: 0.01 }],
    step: ({ omega }, past) => omega * past.x('factor'),
  })();

  test.each([1e-150, 1e-4, 1e6, 1e150])(
    'fails its window and is not scored, at %d times σ²',
    async (wild) => {
      const factor = clean.map((_, t) => (t === 1150 ? wild : 1));
      const result = await backtest(driven, clean, { ...options, x: { factor } });
      expect(result).toMatchObject({ failures: 1, forecasts: 699 });
      expect(result.qlike).toBeLessThan(1.2);
      expect(messages(result, 'failed-windows')[0]).toMatch(
        new RegExp(`${dates[1150]}.*collapsed or exploded`),
      );
    },
  );

  test('a calm that the returns share is no collapse', async () => {
    const calm = clean.map((value, t) => (t < 1110 ? value : value / 100));
    const factor = clean.map((_, t) => (t < 1125 ? 1 : 1e-4));
    expect((await backtest(driven, calm, { ...options, x: { factor } })).failures).toBe(0);
  });
});

describe('EGARCH without a stable optimum', () => {
  const noise = (seed) =>
    garch({ arch: 0, garch: 0 }).withParams({ omega: 1 }).simulate({ length: 500, seed }).returns;
  const unsound = [1, 2, 3, 4, 5, 6, 7, 8]
    .map(noise)
    .find((returns) => !egarch().fit(returns.slice(0, 250)).converged);

  test('a backtest falls back to the invertible fit, and says so', async () => {
    const result = await backtest(egarch(), unsound, { window: 250, refit: 250 });
    const invertible = await backtest(egarch({ invertible: true }), unsound, { window: 250, refit: 250 });
    expect(result.rows.sigma).toEqual(invertible.rows.sigma);
    expect(messages(result, 'fallback-model')[0]).toContain('invertible EGARCH(1,1)');
  });

  test('so does a comparison', async () => {
    const { models } = await compare([egarch(), garch()], unsound.slice(0, 250));
    const entry = models.find(({ index }) => index === 0);
    expect(entry.inSample.converged).toBe(true);
    expect(messages(entry, 'fallback-model')).toHaveLength(1);
  });
});
