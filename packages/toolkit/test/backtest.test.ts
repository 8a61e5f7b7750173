import { planBacktest } from '@logvol/forecast/internal';
import { describe, expect, test } from 'vitest';
import {
  backtest,
  defineModel,
  egarch,
  formatBacktest,
  garch,
  gjr,
  gumbelGarch,
  logAcd,
  logGarch,
  LogvolError,
  nextDates,
  runJob,
} from '../src';

const truth = garch().withParams({ omega: 0.05, alpha1: 0.15, beta1: 0.8 });
const { returns } = truth.simulate({ length: 720, seed: 3, zeroShare: 0.02 });
const dates = nextDates(['2019-12-30', '2019-12-31', '2020-01-01'], returns.length);
const volume = truth.simulate({ length: returns.length, seed: 4 }).returns;
const window = 600;

const own = defineModel({
  id: 'own',
  version: 1,
  name: 'Own ARCH',
  parameters: [
    { name: 'omega', start: 0.5, lower: 0.01 },
    { name: 'alpha1', start: 0.2, lower: 0 },
  ],
  step: ({ omega, alpha1 }, past) => omega + alpha1 * past.residual(1) ** 2,
});

const models = {
  'log-GARCH': logGarch(),
  'log-GARCH with terms': logGarch({ asymmetry: 'sign', ar: 1, calendar: 'day', x: 'volume@1' }),
  'log-GARCH with the smallest shock for zeros': logGarch({ zeros: 'min' }),
  'log-GARCH by likelihood': logGarch({ dist: 't' }),
  'log-ARCH by least squares': logGarch({ method: 'ols', eqwma: [5, 20] }),
  'log-ACD': logAcd(),
  GARCH: garch(),
  GJR: gjr({ dist: 't' }),
  EGARCH: egarch({ x: 'volume@1' }),
  'Gumbel GARCH': gumbelGarch(),
  "a user's model": own(),
};

const seriesFor = (model) => (model.series === 'levels' ? returns.map((value) => value * value) : returns);
const forecastsIn = (rows, end) =>
  [rows.mean, rows.sigma, ...Object.values(rows.valueAtRisk), ...Object.values(rows.expectedShortfall)].map(
    (column) => column.slice(0, end),
  );

describe.each(Object.entries(models))('%s', (_, model) => {
  const series = seriesFor(model);

  test.each([{ refit: 1 }, { refit: 7, expanding: true }])('does not look ahead with %o', async (options) => {
    const [length, known] = [window + 20, window + 10];
    const run = (factor) => {
      const changed = (values) =>
        values.slice(0, length).map((value, t) => (t < known ? value : factor * value));
      return backtest(model, changed(series), {
        window,
        ...options,
        dates: dates.slice(0, length),
        x: { volume: changed(volume) },
      });
    };
    const [plain, scaled] = [await run(1), await run(50)];
    expect(plain.forecasts).toBe(20);
    expect(forecastsIn(scaled.rows, 11)).toEqual(forecastsIn(plain.rows, 11));
    expect(scaled.rows.sigma.slice(11)).not.toEqual(plain.rows.sigma.slice(11));
  });

  test('a refit equals a direct fit on its rows, and its state then runs on', async () => {
    const { rows, failures } = await backtest(model, series, { window, refit: 20, dates, x: { volume } });
    expect(failures).toBe(0);
    const data = (from, to) => ({ dates: dates.slice(from, to), x: { volume: volume.slice(from, to) } });
    // The window from row 100 has two optima under `zeros: 'min'`, at beta 0.36 and 0.84, so the two may differ there.
    for (const from of [0, 20, 40, 60, 80]) {
      const to = from + window;
      const { sigma } = model
        .fit(series.slice(from, to), data(from, to))
        .update(series.slice(to, to + 20), data(to, to + 20));
      sigma.forEach((value, t) => expect(rows.sigma[from + t] / value).toBeCloseTo(1, 4));
    }
  });
});

test.each([false, true])('the tuned refit of log-GARCH equals fit (expanding: %s)', async (expanding) => {
  const model = logGarch();
  const gappy = returns.with(610, NaN).with(630, 0);
  const { params } = model.fit(gappy.slice(0, window));
  for (const to of [611, 631, 650]) {
    const lean = model.refitter(gappy)(5, to, params);
    const fit = model.fit(gappy.slice(5, to), { warmStart: params });
    for (const name in params) expect(lean.params[name]).toBeCloseTo(fit.params[name], 12);
    expect(lean.sigma).toBeCloseTo(fit.next().sigma, 12);
    expect([...lean.empiricalShocks]).toEqual([...fit.empiricalShocks].map((z) => expect.closeTo(z, 12)));
  }
  const options = { window, expanding };
  const [tuned, plain] = [
    await backtest(model, gappy, options),
    await backtest({ ...model }, gappy, options),
  ];
  expect({ ...model }.refitter).toBeUndefined();
  plain.rows.valueAtRisk[0.01].forEach((risk, t) =>
    expect(tuned.rows.valueAtRisk[0.01][t]).toBeCloseTo(risk, 9),
  );
});

test('a zero is scored and a missing return is not', async () => {
  const { rows, forecasts, qlike, squaredError } = await backtest(
    logGarch(),
    returns.slice(0, 603).with(600, 0).with(601, NaN).with(602, 2),
    { window },
  );
  const [a, b, c] = rows.sigma.map((sigma) => sigma * sigma);
  expect([forecasts, b > 0, rows.violation[0.01][1], [...rows.row]]).toEqual([2, true, NaN, [601, 602, 603]]);
  expect(qlike).toBeCloseTo((Math.log(a) + Math.log(c) + 4 / c) / 2, 12);
  expect(squaredError).toBeCloseTo((a ** 2 + (4 - c) ** 2) / 2, 12);
});

test('levels get losses and no value at risk', async () => {
  const model = logAcd();
  const { rows, levels } = await backtest(model, seriesFor(model), { window, refit: 60 });
  expect(levels).toEqual({});
  rows.qlike.forEach((loss, t) =>
    expect(loss).toBeCloseTo(Math.log(rows.mean[t]) + rows.return[t] / rows.mean[t], 10),
  );
  await expect(backtest(model, seriesFor(model), { window, levels: [0.01] })).rejects.toMatchObject({
    option: 'levels',
  });
});

/** GARCH, except that the windows starting at these indices are refused or do not converge. */
function failingAt(fails) {
  const model = garch();
  const fit = (values, options) => {
    const from = dates.indexOf(options.dates[0]);
    if (fails(from) && from % 2 === 0) throw new LogvolError('no-variation', 'It never moves.');
    return { ...model.fit(values, options), converged: !fails(from) };
  };
  return { ...model, fit };
}

test('failed windows are marked and counted, and the last good parameters run on', async () => {
  const model = failingAt((from) => from < 2 || (from >= 45 && from < 105));
  const result = await backtest(model, returns, { window, dates });
  expect([result.failures, result.forecasts]).toEqual([62, 118]);
  expect([0, 1, 2, 44, 45, 104, 105].map((t) => result.rows.failed[t])).toEqual([1, 1, 0, 0, 1, 1, 0]);
  expect(result.warnings.map(({ code }) => code)).toEqual(['failed-windows']);
  const { sigma } = garch().fit(returns.slice(44, 644)).update(returns.slice(644, 705));
  sigma.forEach((value, t) => expect(result.rows.sigma[44 + t]).toBeCloseTo(value, 4));

  const plan = () => planBacktest(model, returns, { window, dates });
  const segments = [2, 0, 1].map((index) => structuredClone(plan().run(index)));
  expect(plan().score(segments)).toEqual(result);
  expect(() => plan().score(segments.slice(1))).toThrow(/each of the 3 segments/);
});

test('a window that fails after a tuned refit goes on from that refit', async () => {
  const inner = logGarch();
  const model = {
    ...inner,
    fit: (values, options) => ({ ...inner.fit(values, options), converged: options.dates[0] !== dates[5] }),
    refitter: (values) => (from, to, start) => (from === 5 ? null : inner.refitter(values)(from, to, start)),
  };
  const { rows, failures } = await backtest(model, returns, { window, dates });
  expect(failures).toBe(1);
  expect(rows.sigma[5]).toBeCloseTo(inner.fit(returns.slice(4, 604)).update([returns[604]]).next().sigma, 4);
});

test('a state that overflows is counted, and the forecasts before it are untouched', async () => {
  const run = (values) => backtest(egarch(), values, { window, refit: 120 });
  const [plain, { rows, failures }] = [await run(returns), await run(returns.with(650, -1e6))];
  expect([failures, rows.failed[50], rows.failed[51]]).toEqual([1, 0, 1]);
  expect(rows.sigma.slice(0, 51)).toEqual(plain.rows.sigma.slice(0, 51));
  expect(rows.sigma.every(Number.isFinite)).toBe(true);
});

test('an unlagged regressor earns a warning, and a lagged one does not', async () => {
  const codes = async (options) =>
    (await backtest(logGarch(options), returns, { window, refit: 60, x: { volume } })).warnings.map(
      ({ code }) => code,
    );
  expect(await codes({ x: 'volume' })).toEqual(['look-ahead']);
  expect(await codes({ meanX: 'volume' })).toEqual(['look-ahead']);
  expect(await codes({ x: 'volume@1' })).toEqual([]);
});

test.each([
  [returns, { window: 720 }, 'too-short'],
  [returns, { window, refit: 0 }, 'invalid-option'],
  [returns, { window, levels: [1] }, 'invalid-option'],
  [returns, { bands: 0.5 }, 'invalid-option'],
  [returns.map(() => 0), { window }, 'no-variation'],
])('bad input is refused with a code (%#)', async (values, options, code) => {
  await expect(backtest(logGarch(), values, options)).rejects.toMatchObject({ code });
});

test('progress runs up to the total, and a signal stops the run', async () => {
  const seen = [];
  await backtest(garch(), returns, {
    window,
    refit: 50,
    onProgress: ({ done, total }) => seen.push(done / total),
  });
  expect(seen).toEqual([0, 50 / 120, 100 / 120, 1]);
  const controller = new AbortController();
  const onProgress = ({ done }) => done === 3 && controller.abort();
  await expect(
    backtest(garch(), returns, { window, onProgress, signal: controller.signal }),
  ).rejects.toMatchObject({ name: 'AbortError' });
});

test('the job answers plain JSON, which prints as text', async () => {
  const job = { command: 'backtest', data: { returns, dates }, window, levels: [0.05], table: true } as const;
  const result = await runJob(job);
  const direct = await backtest(logGarch(), returns, { window, levels: [0.05] });
  expect(JSON.parse(JSON.stringify(result))).toEqual(result);
  expect(result.levels).toEqual(direct.levels);
  expect(result.table['valueAtRisk[0.05]']).toEqual([...direct.rows.valueAtRisk[0.05]]);
  expect(formatBacktest(result)).toMatch(new RegExp(`QLIKE +${direct.qlike.toFixed(4)}[^]*VaR at 5%`));
});
