import { createRandom } from '@logvol/distributions';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  backtest,
  backtestMultivariate,
  backtestPortfolio,
  compare,
  ewma,
  forecast,
  forecastMultivariate,
  formatForecast,
  garch,
  gjr,
  historical,
  jobData,
  multivariate,
  multivariateData,
  readSeries,
  runJob,
  summarizeForecast,
  viewOfForecast,
} from '../src';

const truth = garch({ dist: 'skew-t', ar: [1] });
const known = { mu: 0.1, ar1: -0.3, omega: 0.2, alpha1: 0.1, beta1: 0.8 };
const process = garch({ ar: [1] }).withParams(known);
const { returns } = process.simulate({ length: 700, seed: 3 });
const other = process.simulate({ length: 700, seed: 4 }).returns;
const minus = (values) => values.map((value) => -value);

const moves = {
  log: (price, r) => price * Math.exp(r / 100),
  simple: (price, r) => price * (1 + r / 100),
  diff: (price, r) => price + r,
  asinh: (price, r) => Math.sinh(Math.asinh(price) + r / 100),
};
const transforms = Object.keys(moves);

function pricesOf(values, transform, price = 50) {
  return values.map((r) => (price = moves[transform](price, r)));
}

const day = (t) => new Date(Date.UTC(2020, 0, 1 + t)).toISOString().slice(0, 10);
const csv = (columns, length = 700) =>
  [
    ['date', ...Object.keys(columns)],
    ...Array.from({ length }, (_, t) => [day(t), ...Object.values(columns).map((own) => own[t])]),
  ].join('\n');
const share = (values, holds) => values.filter(holds).length / values.length;

describe('price quantiles', () => {
  // Large returns, so that compounding differs from summing.
  const fit = garch({ ar: [1] }).fit(returns.map((r) => 8 * r));

  test.each(transforms)('under %s returns split the prices of the paths as they say', (transform) => {
    const { steps, paths } = forecast(fit, { horizon: 8, lastPrice: 3, transform, paths: true });
    let prices = new Float64Array(20_000).fill(3);
    steps.forEach(({ price }, h) => {
      prices = prices.map((before, path) => moves[transform](before, paths.returns[h][path]));
      for (const p of [0.05, 0.5, 0.95])
        expect(Math.abs(share(prices, (value) => value <= price.quantiles[p]) - p)).toBeLessThan(0.007);
      expect(price.valueAtRisk[0.05]).toBe(3 - price.quantiles[0.05]);
    });
  });

  test('scale with the last price under log and simple returns', () => {
    const at = (lastPrice, transform) =>
      forecast(fit, { horizon: 2, simulations: 100, lastPrice, transform }).steps[1].price.quantiles[0.95];
    fc.assert(
      fc.property(
        fc.double({ min: 1e-9, max: 1e9, noNaN: true }),
        fc.constantFrom('log', 'simple'),
        (price, kind) => {
          expect(at(price, kind) / price).toBeCloseTo(at(1, kind), 10);
        },
      ),
      { seed: 1, numRuns: 10 },
    );
  });

  test('stop with a warning where they overflow, and the other figures go on', () => {
    const wide = ewma().fit(returns.map((r) => 1e4 * r));
    const { steps, warnings } = forecast(wide, { horizon: 30, simulations: 200, lastPrice: 1 });
    expect([steps[0].price === undefined, steps[29].price === undefined]).toEqual([false, true]);
    expect(warnings.map(({ code }) => code)).toContain('no-price');
  });

  test('refuse a price that has no log return', () => {
    expect(() => forecast(fit, { lastPrice: -1 })).toThrow(/lastPrice.*above 0/);
  });

  test('name their unit in the text, and their fan continues the prices', () => {
    const made = forecast(fit, {
      horizon: 3,
      simulations: 500,
      lastPrice: 3,
      transform: 'asinh',
      bands: [0.1, 0.9],
    });
    const text = formatForecast(summarizeForecast(fit, made));
    expect(text).toMatch(/VaR and ES, as losses, in asinh points/);
    expect(text).toMatch(/Price, in the unit of the prices.*\n +Step +10% +90%/);
    expect(text).toMatch(/Quantiles of the return, in asinh points.*\n +Step +10% +90%/);
    const { layers } = viewOfForecast(fit, made)
      .sections.flatMap(({ blocks }) => blocks)
      .find(({ id }) => id === 'price-fan');
    const [band, past] = layers;
    expect([band.x[0], band.y[0], band.y2[0]]).toEqual([past.x.at(-1), 3, 3]);
    expect(moves.asinh(past.y.at(-2), fit.returns.at(-1))).toBeCloseTo(3, 10);
  });

  test('of a loaded model start from the price of its origin, or are left out with a warning', async () => {
    const prices = pricesOf(returns, 'log');
    const read = async (length) => jobData(await readSeries(csv({ close: prices }, length)));
    const job = { command: 'forecast', horizon: 2, simulations: 200, table: true };
    const { saved } = await runJob({ ...job, model: 'ewma', data: await read(600), save: true });
    const later = await runJob({ ...job, saved, data: await read(700) });
    expect(later.price).toEqual({ last: prices[699], transform: 'log' });
    expect(later.table['price.quantile[0.95]'][1]).toBe(later.steps[1].price.quantiles[0.95]);
    expect(later.table['monteCarloError.cumulative.valueAtRisk[0.01]'][1]).toBe(
      later.steps[1].cumulative.monteCarloError.valueAtRisk[0.01],
    );
    expect(later.table.returnUnit).toEqual(['percent', 'percent']);
    const earlier = await runJob({ ...job, saved, data: await read(500) });
    expect(earlier.steps[0].price).toBeUndefined();
    expect(earlier.warnings.map(({ code }) => code)).toContain('no-price');
  });

  test.each(['none', 'arch'])('are given for each of several series, with feedback %s', async (feedback) => {
    const columns = { a: pricesOf(returns, 'diff'), b: pricesOf(other, 'diff', -9) };
    const data = multivariateData(await readSeries(csv(columns), { column: 'all', returns: 'diff' }));
    const { series, steps } = await runJob({
      command: 'forecast-multivariate',
      data,
      feedback,
      horizon: 2,
      simulations: 200,
    });
    for (const name of ['a', 'b']) {
      const { price, cumulative } = series[name].steps[1];
      expect(price.quantiles[0.05]).toBeCloseTo(columns[name][699] + cumulative.quantiles[0.05], 10);
    }
    expect(steps[1].price).toBeUndefined();
  });
});

describe('the upper tail', () => {
  const random = createRandom(5);
  const skewed = returns.map((r) => r + Math.abs(random.normal()) ** 2 / 2);

  test.each(['density', 'empirical'])(
    'of a forecast holds the top of its paths, with %s shocks',
    (shocks) => {
      const fit = truth.fit(skewed);
      const options = { horizon: 3, levels: [0.05], shocks, paths: true };
      const [lower, upper] = ['lower', 'upper'].map((tail) => forecast(fit, { ...options, tail }));
      let sums = new Float64Array(20_000);
      upper.steps.forEach((step, h) => {
        sums = sums.map((sum, path) => sum + upper.paths.returns[h][path]);
        for (const [outlook, drawn] of [
          [step, upper.paths.returns[h]],
          [step.cumulative, sums],
        ]) {
          const top = drawn.toSorted().slice(-1000);
          expect(Math.abs(outlook.valueAtRisk[0.05] / top[0] - 1)).toBeLessThan(0.03);
          expect(
            Math.abs((1000 * outlook.expectedShortfall[0.05]) / top.reduce((a, b) => a + b) - 1),
          ).toBeLessThan(0.03);
        }
        expect(step.quantiles).toEqual(lower.steps[h].quantiles);
      });
    },
  );

  test('of a portfolio is the lower tail of the opposite weights', () => {
    const fit = multivariate({ margin: garch() }).fit({ a: skewed, b: other });
    const of = (sign, tail) =>
      forecastMultivariate(fit, {
        horizon: 2,
        simulations: 500,
        shocks: 'empirical',
        tail,
        weights: { a: sign, b: sign },
      }).portfolio.steps[1].cumulative.expectedShortfall[0.05];
    expect(of(1, 'upper')).toBeCloseTo(of(-1, 'lower'), 10);
  });

  const schedule = { window: 500, refit: 200, levels: [0.05] };
  function expectAlike(upper, lower) {
    expect(upper.levels[0.05].violations).toBe(lower.levels[0.05].violations);
    expect(upper.levels[0.05].quantileLoss).toBeCloseTo(lower.levels[0.05].quantileLoss, 4);
    expect(upper.levels[0.05].expectedShortfall.statistic).toBeCloseTo(
      lower.levels[0.05].expectedShortfall.statistic,
      2,
    );
  }

  test('of a backtest or comparison is the lower tail of minus the returns', async () => {
    const upper = await backtest(truth, skewed, { ...schedule, tail: 'upper' });
    expectAlike(upper, await backtest(truth, minus(skewed), schedule));
    const { models } = await compare([truth, historical()], skewed, { ...schedule, tail: 'upper' });
    expect(models.find(({ index }) => index === 0).outOfSample.levels).toEqual(upper.levels);
  });

  test('of a backtest of weights or positions is the lower tail of the opposite ones', async () => {
    const weighted = (sign, tail) =>
      backtestMultivariate(
        multivariate({ margin: garch() }),
        { a: skewed, b: other },
        { ...schedule, tail, shocks: 'empirical', weights: { a: sign, b: sign } },
      );
    expectAlike(await weighted(1, 'upper'), await weighted(-1, 'lower'));
    const prices = { a: { dates: Array.from(returns, (_, t) => day(t)), values: pricesOf(returns, 'log') } };
    for (const model of [historical(), ewma(), gjr()]) {
      const held = (value, tail) =>
        backtestPortfolio(model, { positions: [{ name: 'a', value }], prices }, { ...schedule, tail });
      expectAlike(await held(100, 'upper'), await held(-100, 'lower'));
    }
  });
});

describe('the coverage of price intervals', () => {
  test('one step ahead is what the VaR of the two tails leaves', async () => {
    const options = {
      window: 300,
      refit: 100,
      levels: [0.05],
      prices: pricesOf(returns, 'asinh'),
      transform: 'asinh',
    };
    const [lower, upper] = await Promise.all(
      ['lower', 'upper'].map((tail) => backtest(gjr(), returns, { ...options, tail })),
    );
    const [below, above] = [lower, upper].map(({ levels }) => levels[0.05].violations);
    expect(lower.priceCoverage[0.9].steps).toMatchObject([
      { step: 1, forecasts: 400, below, above, rate: (400 - below - above) / 400 },
    ]);
  });

  test.each(['log', 'simple'])(
    'is near its share at every step under the true model, for %s returns',
    async (transform) => {
      const long = garch({ mean: 'constant' })
        .withParams({ mu: 1.5, omega: 30, alpha1: 0.1, beta1: 0.8 })
        .simulate({ length: 1800, seed: 6 }).returns;
      const options = {
        window: 600,
        refit: 1200,
        horizon: 4,
        levels: [],
        bands: [0.1, 0.9],
        prices: pricesOf(long, transform),
        transform,
      };
      const { priceCoverage } = await backtest(garch({ mean: 'constant' }), long, options);
      expect(priceCoverage[0.8].steps.map(({ step, forecasts }) => [step, forecasts])).toEqual(
        [1, 2, 3, 4].map((step) => [step, 300]),
      );
      for (const { rate } of priceCoverage[0.8].steps) expect(Math.abs(rate - 0.8)).toBeLessThan(0.07);
    },
  );

  test('is given for each model of a comparison', async () => {
    const data = jobData(await readSeries(csv({ close: pricesOf(returns, 'log') })));
    const job = { data, window: 500, refit: 200, horizon: 2 };
    const { models } = await runJob({
      ...job,
      command: 'compare',
      field: [{ model: 'ewma' }, { model: 'garch' }],
    });
    const alone = await runJob({ ...job, command: 'backtest', model: 'ewma' });
    expect(alone.priceCoverage[0.9].steps).toHaveLength(2);
    expect(models.find(({ index }) => index === 0).outOfSample.priceCoverage).toEqual(alone.priceCoverage);
  });

  test.each([
    [{ prices: [1, 2] }, /has 2 values, not 700/],
    [{ prices: pricesOf(other, 'log') }, /do not move by these returns/],
    [{ bands: [0.1, 0.9] }, /need the prices/],
    [{ prices: pricesOf(returns, 'log'), bands: [0.5] }, /ends of intervals/],
  ])('refuses what cannot give it (%#)', async (options, message) => {
    await expect(backtest(ewma(), returns, { window: 600, ...options })).rejects.toThrow(message);
  });
});
