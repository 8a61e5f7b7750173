import { describe, expect, test } from 'vitest';
import {
  backtest,
  backtestMultivariate,
  backtestPortfolio,
  comparePortfolio,
  egarch,
  ewma,
  formatBacktest,
  formatComparison,
  formatTable,
  garch,
  historical,
  LogvolError,
  multivariate,
  nextDates,
  portfolioRisk,
  runJob,
} from '../src';
import { catalogue } from '../src/internal';

const truth = garch().withParams({ omega: 0.05, alpha1: 0.1, beta1: 0.85 });
const N = 520;
const [a, b, c] = [1, 2, 3].map((seed) => truth.simulate({ length: N, seed }).returns);
const dates = nextDates(['2020-01-06', '2020-01-07', '2020-01-08', '2020-01-09', '2020-01-10'], N + 1);

function priced(returns, keeps = (_) => true) {
  const values = [100];
  for (const value of returns) values.push(values.at(-1) * Math.exp(value / 100));
  const kept = (_, t) => keeps(t);
  return { dates: dates.slice(0, values.length).filter(kept), values: values.filter(kept) };
}

/** Holidays of their own, an exchange rate, and a late start behind a proxy. */
const book = {
  positions: [
    { name: 'A', value: 1000, fx: '1/C' },
    { name: 'B', value: -600, proxy: 'C' },
  ],
  prices: {
    A: priced(a, (t) => t % 37 !== 5),
    B: priced(
      b.map((value, t) => 0.6 * value + 0.6 * a[t]),
      (t) => t > 30 && t % 23 !== 7,
    ),
    C: priced(c.map((value) => value / 3)),
  },
};
const alone = (returns, value = 1) => ({ positions: [{ name: 'A', value }], prices: { A: priced(returns) } });
const options = { window: 300, refit: 60, levels: [0.05] };
const messages = ({ warnings }, code) => warnings.filter((w) => w.code === code).map((w) => w.message);

describe('no look-ahead', () => {
  const cut = dates[410];
  /** From the cut on, prices jump about, and two series close on days of their own, which changes the dates that count. */
  const changed = Object.fromEntries(
    Object.entries(book.prices).map(([name, { dates: own, values }]) => {
      const kept = (_, t) => own[t] < cut || name === 'A' || (dates.indexOf(own[t]) + 1) % 4 > 0;
      const moved = values.map((value, t) => (own[t] < cut ? value : value * (1.2 + 0.05 * Math.sin(t * t))));
      return [name, { dates: own.filter(kept), values: moved.filter(kept) }];
    }),
  );

  test.each([
    ['garch', garch(), {}],
    ['garch over 5 days', garch(), { horizon: 5 }],
    ['garch with DCC', garch(), { correlation: 'dcc', refit: 100 }],
    ['historical', historical(), {}],
    ['ewma', ewma(), { expanding: true }],
  ])('in the margins or the join, under %s', async (_, model, own) => {
    const [before, after] = await Promise.all(
      [book.prices, changed].map(
        async (prices) => (await backtestPortfolio(model, { ...book, prices }, { ...options, ...own })).rows,
      ),
    );
    const known = before.date.filter((date) => date <= cut).length;
    const forecasts = (rows, count) =>
      [rows.date, rows.sigma, rows.valueAtRisk[0.05], rows.expectedShortfall[0.05]].map((all) =>
        all.slice(0, count),
      );
    expect(known).toBeGreaterThan(20);
    expect(after.date.length).toBeLessThan(before.date.length);
    expect(forecasts(after, known)).toEqual(forecasts(before, known));
    expect(after.sigma[known]).not.toBe(before.sigma[known]);
  });
});

describe('the forecasts of a book', () => {
  test('are the quantile of the latest residuals at the coming σ, in money', async () => {
    const { rows } = await backtestPortfolio(garch(), alone(a, -500), options);
    const fit = garch().fit(a.slice(0, 300));
    const sigma = [...fit.sigma, ...fit.filter(a.slice(300, 360), { state: fit.state }).sigma];
    for (let t = 300; t < 360; t++) {
      const scenario = (s) => -500 * Math.expm1((sigma[t] * a[s]) / sigma[s] / 100);
      const sorted = Array.from({ length: 300 }, (_, s) => scenario(t - 1 - s)).sort((x, y) => x - y);
      expect(rows.return[t - 300]).toBeCloseTo(-500 * Math.expm1(a[t] / 100), 9);
      expect(rows.valueAtRisk[0.05][t - 300]).toBeCloseTo(-(0.05 * sorted[14] + 0.95 * sorted[15]), 4);
    }
  });

  test.each([undefined, 'dcc'])(
    'at a refit are the day’s figures, with the correlations %s',
    async (correlation) => {
      const both = (count) => ({
        positions: [
          { name: 'A', value: 900 },
          { name: 'B', value: -400 },
        ],
        prices: {
          A: priced(a.slice(0, count)),
          B: priced(b.map((value, t) => value + a[t] * (t / N)).slice(0, count)),
        },
      });
      const { rows } = await backtestPortfolio(garch(), both(301), { ...options, correlation });
      const day = await portfolioRisk(garch(), both(300), { horizons: [1], levels: [0.05], correlation });
      expect(rows.valueAtRisk[0.05][0]).toBeCloseTo(day.horizons[1].valueAtRisk[0.05], 4);
      expect(rows.expectedShortfall[0.05][0]).toBeCloseTo(day.horizons[1].expectedShortfall[0.05], 4);
    },
  );

  test('under historical simulation roll on between refits, and grow with the root of the horizon', async () => {
    const profits = Array.from(a, (value) => Math.expm1(value / 100));
    const { rows } = await backtestPortfolio(historical({ lookback: 101 }), alone(a), {
      ...options,
      horizon: 4,
    });
    rows.row.forEach((row, t) => {
      const sorted = profits.slice(row - 102, row - 1).sort((x, y) => x - y);
      expect(rows.valueAtRisk[0.05][t]).toBeCloseTo(-2 * sorted[5], 12);
    });
  });

  test('under EWMA are those of the profits as one series', async () => {
    const { rows } = await backtestPortfolio(ewma(), alone(a), options);
    const series = (
      await backtest(
        ewma(),
        a.map((value) => Math.expm1(value / 100)),
        options,
      )
    ).rows;
    rows.valueAtRisk[0.05].forEach((risk, t) => expect(risk).toBeCloseTo(series.valueAtRisk[0.05][t], 9));
  });

  test('over a horizon have the variance of the series’ sum', async () => {
    const { rows } = await backtestPortfolio(garch(), alone(a, 100), { ...options, horizon: 10 });
    const series = (await backtest(garch(), a, { ...options, horizon: 10 })).rows;
    // At a refit both draw on the same window.
    for (const t of [0, 6, 12, 18]) expect(rows.sigma[t] / series.sigma[t]).toBeCloseTo(1, 1);
  });
});

describe('a refit that fails', () => {
  const sound = garch();
  const failing = (fails) => ({
    ...sound,
    fit(returns, given) {
      if (fails(given)) throw new LogvolError('no-solution', 'It broke.');
      return sound.fit(returns, given);
    },
  });

  test('keeps that position’s last good parameters', async () => {
    const model = failing(({ dates: own }) => own[0] === dates[61]);
    const result = await backtestPortfolio(model, alone(a), options);
    expect(messages(result, 'fallback-model')[0]).toMatch(/1 of the 4 windows.*"A".*last good parameters/);
    const held = (await backtestPortfolio(sound, alone(a), { ...options, refit: 120 })).rows;
    expect(result.rows.sigma[100] / held.sigma[100]).toBeCloseTo(1, 1);
  });

  test('in every window takes a simpler model, as a pegged price does', async () => {
    const prices = { A: priced(a), P: priced(a.map((_, t) => (t % 50 === 0 ? 0.1 : 0))) };
    const positions = [
      { name: 'A', value: 1 },
      { name: 'P', value: 1 },
    ];
    const result = await backtestPortfolio(
      failing(() => true),
      { positions, prices },
      options,
    );
    expect(result).toMatchObject({ forecasts: 220, failures: 0 });
    expect(messages(result, 'fallback-model')[0]).toMatch(/"A".*EWMA.*"P"/);
  });

  test('takes the safer variant, for positions and for weights', async () => {
    const noise = garch({ arch: 0, garch: 0 }).withParams({ omega: 1 });
    const unsound = [1, 2, 3, 4, 5, 6, 7, 8]
      .map((seed) => noise.simulate({ length: 300, seed }).returns)
      .find((returns) => !egarch().fit(returns.slice(0, 250)).converged);
    const own = { window: 250, refit: 250 };
    for (const run of [
      (margin) => backtestPortfolio(margin, alone(unsound), own),
      (margin) =>
        backtestMultivariate(
          multivariate({ margin: garch(), margins: { A: margin } }),
          { A: unsound, B: b.slice(0, unsound.length) },
          own,
        ),
    ]) {
      const result = await run(egarch());
      expect(messages(result, 'fallback-model')[0]).toContain('invertible EGARCH(1,1)');
      expect(result.rows.sigma).toEqual((await run(egarch({ invertible: true }))).rows.sigma);
    }
  });
});

describe('jobs', () => {
  const lead =
    /^(Under [^:]*, t|T)he 5% VaR was (not )?breached too often[^.]*traffic light is (green|yellow|red)\./;
  const firstParagraph = (text) => text.split('\n\n')[1].replaceAll('\n', ' ');
  const held = [{ book }, { data: { returns: { A: a, B: b } }, weights: { A: 0.7, B: 0.3 } }];

  test.each(held)('lead with the breaches and the traffic light', async (own) => {
    const common = { ...own, ...options, view: true };
    const tested = await runJob({ command: 'backtest-portfolio', model: 'garch', ...common });
    const field = [{ model: 'garch' }, { model: 'historical' }];
    const compared = await runJob({ command: 'compare-portfolio', field, ...common });
    for (const text of [
      firstParagraph(formatBacktest(tested)),
      firstParagraph(formatComparison(compared)),
      tested.view.lead,
      compared.view.lead,
    ])
      expect(text).toMatch(lead);
    expect(compared.models.find(({ spec }) => spec === 'garch').outOfSample.levels).toEqual(tested.levels);
  });

  test.each([
    ['invalid-option', { weights: { A: 1 } }],
    ['invalid-option', { shocks: 'density' }],
    ['too-short', { model: 'historical', window: 100 }],
    ['no-variation', { book: { ...book, positions: [1, -1].map((value) => ({ name: 'A', value })) } }],
  ])('refuse with %s what a book cannot take', async (code, own) => {
    await expect(runJob({ command: 'backtest-portfolio', book, ...options, ...own })).rejects.toMatchObject({
      code,
    });
  });

  test('a comparison of a book that is too short is an error', async () => {
    await expect(comparePortfolio([garch(), ewma()], book, { window: 500 })).rejects.toMatchObject({
      code: 'too-short',
    });
  });

  test('a comparison has every option of a backtest but those of selection, and hands each on', async () => {
    const { backtest: own, compare } = catalogue.tasks;
    const ofSelection = ['select', 'keep', 'level', 'diagnostics'];
    expect([...Object.keys(compare.options), ...ofSelection]).toEqual(Object.keys(own.options));
    const common = { data: { returns: a }, ...options, expanding: true, shocks: 'empirical' };
    const { models } = await runJob({
      command: 'compare',
      field: [{ model: 'garch' }, { model: 'ewma' }],
      ...common,
    });
    const { levels } = await runJob({ command: 'backtest', model: 'garch', ...common });
    expect(models.find(({ spec }) => spec === 'garch').outOfSample.levels).toEqual(levels);
  });
});

test('a book is refitted every 20 dates by default, unless its method fits nothing', async () => {
  const refitOf = async (model, options) =>
    (await backtestPortfolio(model, book, { window: 480, ...options })).refit;
  expect(await refitOf(garch())).toBe(20);
  expect(await refitOf(garch(), { refit: 7 })).toBe(7);
  expect(await refitOf(ewma())).toBe(1);
});

test('the table of positions names its figures as the JSON does', async () => {
  const { table, positions } = await runJob({ command: 'risk', book, model: 'ewma', table: true });
  expect(table['standAlone.valueAtRisk[0.01]'][0]).toBe(positions.A.standAlone.valueAtRisk[0.01]);
});

test('a table says that its VaR is of a rise', async () => {
  const result = await comparePortfolio([ewma(), historical()], book, { window: 400, tail: 'upper' });
  expect(formatTable(result)).toContain('VaR of a rise 0.01: violations');
});

test('a book refuses the holiday dummy without asking for holidays', async () => {
  const running = portfolioRisk(garch({ meanCalendar: ['holiday'] }), book);
  await expect(running).rejects.toThrow(/share no holidays/);
});
