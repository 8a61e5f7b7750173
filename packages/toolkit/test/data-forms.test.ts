import { refusal } from '#testing';
import { afterEach, describe, expect, test, vi } from 'vitest';
import * as logvol from '../src';
import { bars } from './bars';

const { garch, logGarch, forecast } = logvol;
const returns = logvol.exampleReturns('eu-stocks', 'DAX').slice(100, 400).fill(NaN, 7, 8);
const other = logvol.exampleReturns('eu-stocks', 'SMI').slice(100, 400);
const dates = logvol.nextDates(['2020-01-01', '2020-01-02'], returns.length);
const [tomorrow] = logvol.nextDates(dates, 1);
const load = Array.from(other, Math.abs);
const gappy = Array.from(returns, (value) => (Number.isNaN(value) ? null : value));
const times = dates.map((date) => new Date(date));
const records = times.map((date, t) => ({ date, return: gappy[t], load: load[t], note: 'text' }));
const plain = { dates, x: { load } };
const model = logGarch({ method: 'ols', x: 'load', calendar: 'day' });
const fit = model.fit(returns, plain);
const known = garch().withParams({ omega: 0.1, alpha1: 0.1, beta1: 0.8 });
const read = (given) =>
  known.filter(
    given.map(() => 1),
    { dates: given },
  ).dates;

afterEach(() => vi.unstubAllEnvs());

describe('times', () => {
  test.each(['UTC', 'Asia/Tokyo', 'America/Los_Angeles', 'Europe/London'])(
    'are the same days in %s',
    (zone) => {
      vi.stubEnv('TZ', zone);
      expect(read(dates.map((date) => new Date(`${date}T00:00`)))).toEqual(dates);
      expect(read(times)).toEqual(dates);
      expect(read(times.map(Number))).toEqual(dates);
      expect(read(times.map((time) => time / 1000))).toEqual(dates);
    },
  );

  test('of day are in UTC, also a later one that falls on either midnight', () => {
    vi.stubEnv('TZ', 'Europe/Berlin');
    const hours = [21, 22, 23, 24].map((hour) => new Date(Date.UTC(2024, 0, 30, hour)));
    let { state } = known.filter([1, 1], { dates: hours.slice(0, 2) });
    for (const time of hours.slice(2)) ({ state } = known.filter([1], { dates: [time], state }));
    expect(state.recentDates).toEqual(read(hours));
    expect(state.recentDates.slice(2)).toEqual(['2024-01-30T23:00:00Z', '2024-01-31T00:00:00Z']);
    expect(read([1706659200.25])).toEqual(['2024-01-31T00:00:00.250Z']);
  });

  test('in milliseconds may pass through 1970', () => {
    expect(read([-864e5, 0, 864e5, Date.UTC(1980, 0, 1)])).toEqual([
      '1969-12-31',
      '1970-01-01',
      '1970-01-02',
      '1980-01-01',
    ]);
  });

  test.each([
    [[new Date(0), new Date('nonsense')], /observation 2, Invalid Date/],
    [[20240130, 20240131], /observation 1, 20240130/],
    [[1.7e15, 1.8e15], /observation 1/],
    [[1.7e9, 1.8e12], /one unit/],
    [[1.7e9, null], /observation 2, null/],
    [[1.8e9, 1.7e9], /earlier/],
  ])('%j are refused', (given, message) => expect(refusal(() => read(given))).toMatch(message));
});

describe('records, Dates and null give what plain data give in', () => {
  const windows = { window: 250, refit: 50 };

  test('fit and filter', () => {
    expect(model.fit(records).params).toEqual(fit.params);
    expect(model.fit(gappy, { dates: times, x: { load } }).state).toEqual(fit.state);
    expect(fit.filter(records).sigma).toEqual(fit.filter(returns, plain).sigma);
  });

  test('update, next and forecast', () => {
    const date = new Date(tomorrow);
    const ahead = { dates: [tomorrow], x: { load: [1] } };
    const { state } = fit.update([0.5], ahead);
    expect(fit.update(0.5, { dates: date, x: { load: 1 } }).state).toEqual(state);
    expect(fit.update({ time: Number(date), value: 0.5, load: 1 }).state).toEqual(state);
    expect(fit.update(null, ahead).state).toEqual(fit.update([NaN], ahead).state);
    expect(fit.next({ date, x: { load: 1 } })).toEqual(fit.next({ date: tomorrow, x: { load: 1 } }));
    expect(forecast(fit, { horizon: 1, future: [{ date, load: 1 }] })).toEqual(
      forecast(fit, { horizon: 1, ...ahead }),
    );
  });

  test('a model of levels', () => {
    const durations = logvol.logAcd().fit(records.map(({ date, load }) => ({ date, seconds: load })));
    const expected = logvol.logAcd().fit(load, { dates });
    expect(durations.update(2, { dates: new Date(tomorrow) }).state).toEqual(
      expected.update([2], { dates: [tomorrow] }).state,
    );
  });

  test('backtest, compare and select', async () => {
    const models = [model, garch()];
    expect(await logvol.backtest(model, records, windows)).toEqual(
      await logvol.backtest(model, returns, { ...plain, ...windows }),
    );
    expect(await logvol.compare(models, records, windows)).toEqual(
      await logvol.compare(models, returns, { ...plain, ...windows }),
    );
    expect((await logvol.select(model, records)).variance).toEqual(
      (await logvol.select(model, returns, plain)).variance,
    );
  });

  test('score', () => {
    const risk = load.map((value, t) => (t === 3 ? null : 1 + value));
    const expected = logvol.score(returns, {
      dates,
      var: 'risk',
      x: { risk: risk.map((value) => value ?? NaN) },
    });
    expect(
      logvol.score(
        times.map((date, t) => ({ date, profit: gappy[t], risk: risk[t] })),
        { var: 'risk' },
      ),
    ).toEqual(expected);
    expect(logvol.score(gappy, { dates: times, var: risk }).levels).toEqual(expected.levels);
  });

  test('several series', async () => {
    const system = logvol.multivariate({ margin: logGarch({ method: 'ols' }) });
    const rows = times.map((date, t) => ({ date, A: gappy[t], B: other[t] }));
    const pair = { A: returns, B: other };
    const [ours, expected] = [system.fit(rows), system.fit(pair, { dates })];
    expect(ours.filter(rows).state).toEqual(expected.filter(pair, { dates }).state);
    expect(ours.update({ date: new Date(tomorrow), A: 1, B: null }).state).toEqual(
      expected.update({ A: [1], B: [NaN] }, { dates: [tomorrow] }).state,
    );
    expect(logvol.forecastMultivariate(ours, { horizon: 1, dates: [new Date(tomorrow)] })).toEqual(
      logvol.forecastMultivariate(expected, { horizon: 1 }),
    );
    expect(await logvol.backtestMultivariate(system, rows, windows)).toEqual(
      await logvol.backtestMultivariate(system, pair, { dates, ...windows }),
    );
    expect((await logvol.select(system, rows)).equations).toEqual(
      (await logvol.select(system, pair, { dates })).equations,
    );
  });

  test('the risk of a portfolio', async () => {
    const values = bars.slice(0, 300).map(({ close }) => close);
    const risk = async (A) =>
      (
        await logvol.portfolioRisk(
          logvol.ewma(),
          { positions: [{ name: 'A', value: 100 }], prices: { A } },
          { horizons: 1 },
        )
      ).state;
    const expected = await risk({ dates, values });
    expect(await risk({ dates: times, values })).toEqual(expected);
    expect(await risk(times.map((time, t) => ({ time, close: values[t] })))).toEqual(expected);
  });
});

test.each([
  [() => garch().fit(bars), /unknown-column.*fromPrices/],
  [() => garch().fit([{ a: 1, b: 2 }]), /unknown-column.*only a, b/],
  [() => garch().fit(records, { dates }), /invalid-option: `dates` repeats/],
  [() => garch().fit([{ return: 1 }, { return: '2' }]), /bad-value.*the text "2"/],
  [() => garch().fit([1, undefined]), /bad-value.*undefined/],
  [() => model.fit(records.with(5, { ...records[5], load: null })), /"load" is missing/],
])('unclear data are refused: %#', (call, message) => expect(refusal(call)).toMatch(message));

describe('prices', () => {
  test('give the returns and the range that their file gives', async () => {
    const file = await logvol.readSeries(logvol.simulatedBars().csv, { measures: ['range'] });
    const { returns, data } = logvol.fromPrices(bars);
    expect([returns, data.dates, data.x]).toEqual([file.series[0].returns, file.dates, file.x]);
  });

  test('that are missing are spanned by the next return', () => {
    const { returns, data } = logvol.fromPrices([100, null, 110], {
      dates: times.slice(0, 3),
      returns: 'simple',
    });
    expect([[...returns], data.dates]).toEqual([[10], [dates[2]]]);
  });

  test('lead to a forecast in one call, by auto with the range if there are bars', () => {
    const some = bars.slice(0, 400);
    const { returns, data } = logvol.fromPrices(some);
    const options = { horizon: 2, simulations: 100 };
    expect(logvol.forecastPrices(some, options).steps).toEqual(
      forecast(logvol.auto({ measure: 'range' }).fit(returns, data), {
        ...options,
        lastPrice: logvol.fromPrices(some).lastPrice,
      }).steps,
    );
    expect(
      logvol.forecastPrices(
        some.map(({ close }) => close),
        options,
      ).steps,
    ).toEqual(forecast(logvol.auto().fit(returns), { ...options, lastPrice: some.at(-1).close }).steps);
    expect(
      logvol.forecastPrices(some, { ...options, model: garch() }).warnings.map(({ code }) => code),
    ).not.toContain('unused-columns');
  });

  test.each([
    [[1, 0, 2], {}, /non-positive-price.*observation 2/],
    [[1, '2'], {}, /bad-value.*the text "2"/],
    [[1, null], {}, /too-short/],
    [[1, 2], { dates: [times[0], times[0]] }, /duplicate-date/],
    [[1, 2], { dates: [times[1], times[0]] }, /earlier/],
    [[1, 2], { x: { load: [1] } }, /misaligned/],
  ])('%j with %j are refused', (prices, options, message) =>
    expect(refusal(() => logvol.fromPrices(prices, options))).toMatch(message),
  );
});
