import { garch } from '@logvol/arch-mle';
import { ewma, historical } from '@logvol/forecast';
import { describe, expect, it } from 'vitest';
import { portfolioRisk } from '../src';
import { cut, few, positions, pricesOf } from './books';

const prices = pricesOf();
const { dates } = prices.A;
const without = (series, from, to) => ({
  dates,
  values: series.values.map((price, t) => (t >= from && t < to ? null : price)),
});
const riskOf = (changed, own = positions, model = ewma(), options = {}) =>
  portfolioRisk(model, { positions: own, prices: { ...prices, ...changed } }, { ...few, ...options });
const told = ({ warnings }) => warnings.map(({ code, message }) => `${code}: ${message}`).join('\n');
const refusal = (running) =>
  running.then(
    () => 'nothing',
    ({ code, message }) => `${code}: ${message}`,
  );

describe('the join', () => {
  it('values a position by quantity, multiplier and the reciprocal of its exchange rate', async () => {
    const risk = await riskOf({});
    expect(risk.positions.B.value).toBeCloseTo((-30_000 * prices.B.values[399]) / prices.FX.values[399], 8);
    expect(Object.keys(risk.groups)).toEqual(['(no group)', 'shares']);
    expect(risk.warnings).toEqual([]);
  });

  it('keeps a date that half of the series have, and drops one that fewer have', async () => {
    const { series, sample, warnings } = await riskOf({
      A: without(prices.A, 10, 12),
      B: without(prices.B, 10, 12),
      C: without(prices.C, 11, 12),
    });
    expect([sample.dates, series.A.filled, series.FX.dropped, series.C.filled, warnings]).toEqual([
      398,
      1,
      1,
      0,
      [],
    ]);
  });

  it('warns of a sixth filled date, and refuses five at the end', async () => {
    expect(told(await riskOf({ C: without(prices.C, 50, 55) }))).not.toContain('has no price');
    expect(told(await riskOf({ C: without(prices.C, 50, 56) }))).toContain(
      `"C" has no price on the 6 dates from ${dates[50]}`,
    );
    expect((await riskOf({ FX: cut(prices.FX, 0, -4) })).asOf).toBe(dates[399]);
    expect(await refusal(riskOf({ FX: cut(prices.FX, 0, -5) }))).toMatch(
      /^stale-series: The series "FX" of the position "B"/,
    );
  });

  it('says so when most of the series stop', async () => {
    const risk = await riskOf({
      A: cut(prices.A, 0, 350),
      B: cut(prices.B, 0, 350),
      FX: cut(prices.FX, 0, 350),
    });
    expect(told(risk)).toContain(`lost-rows: The figures are as of ${dates[349]}, though "C" goes on`);
  });

  it('starts where all have begun, names the cause, and fits margins to all of their history', async () => {
    const [late, whole] = [
      await riskOf({ C: cut(prices.C, 120) }, positions, garch()),
      await riskOf({}, positions, garch()),
    ];
    expect([late.sample.dates, late.series.A.beforeSample]).toEqual([279, 120]);
    expect(told(late)).toContain(`lost-rows: The position "C" has no return before ${dates[121]}`);
    expect(late.positions.A.volatility).toBe(whole.positions.A.volatility);
  });

  it("takes a proxy's returns before the first price, and needs none of its later ones", async () => {
    const scaled = { dates, values: prices.C.values.map((price) => 7 * price) };
    const risk = await riskOf(
      { C: cut(prices.C, 120), P: cut(scaled, 0, 130) },
      positions.with(2, { ...positions[2], proxy: 'P' }),
    );
    const whole = await riskOf({});
    expect([risk.positions.C.proxied, risk.warnings]).toEqual([120, []]);
    risk.history.profits.forEach((profit, t) => expect(profit).toBeCloseTo(whole.history.profits[t], 8));
  });

  it('nets lines that are alike, and keeps any name', async () => {
    const own = { ['__proto__']: prices.A, constructor: prices.B };
    const lines = [
      { name: '__proto__', value: 1 },
      { name: '__proto__', value: 2 },
      { name: 'constructor', value: 4, group: 'x' },
      { name: 'constructor', value: 8, group: 'y' },
    ];
    const risk = await portfolioRisk(garch(), { positions: lines, prices: own }, few);
    expect(Object.entries(risk.positions).map(([name, { value }]) => [name, value])).toEqual([
      ['__proto__', 3],
      ['constructor (x)', 4],
      ['constructor (y)', 8],
    ]);
  });
});

describe('bad input', () => {
  it.each([
    [{}, [{ name: 'toString', value: 1 }], /^unknown-column: The position "toString"/],
    [{}, [{ name: 'A', value: 1, fx: '1/USD' }], /^unknown-column: The series "USD" of the position "A"/],
    [{}, [{ name: 'A' }], /^bad-value: The position "A" has neither/],
    [{}, [{ name: 'A', value: 1, quantity: 1 }], /^bad-value: The position "A" has both/],
    [{}, [{ name: 'A', quantity: 1, multiplier: 0 }], /^bad-value: The position "A" has the multiplier 0/],
    [{}, [{ name: 'A', value: NaN }], /^bad-value: The position "A"/],
    [{}, [{ name: 'A', value: 1, weight: 1 }], /^bad-value: The position "A".*weight/],
    [{}, [], /^bad-value: The book has no positions/],
    [
      { C: { dates, values: prices.C.values.with(9, -3) } },
      positions,
      /^non-positive-price: The position "C" has the price -3 on 2018-01-12/,
    ],
    [{ C: { dates, values: prices.C.values.with(9, '3') } }, positions, /^bad-value: The position "C"/],
    [
      { C: { dates: dates.toReversed(), values: prices.C.values } },
      positions,
      /^misaligned: The position "C"/,
    ],
    [{ C: cut(prices.C, 390) }, positions, /^too-short: The position "C" has 9 returns.*proxy/],
  ])('is refused by name: %#', async (changed, own, wanted) => {
    expect(await refusal(riskOf(changed, own))).toMatch(wanted);
  });

  it.each([
    [historical({ lookback: 500 }), {}, /^too-short/],
    [historical(), { correlation: 'dcc' }, /^invalid-option: .*correlation/],
    [ewma(), { stress: '2008-01-01..2009-01-01' }, /^invalid-option: .*covers 0 dates/],
    [ewma(), { stress: '2019..2018' }, /^invalid-option/],
    [ewma(), { horizons: [] }, /^invalid-option/],
    [garch(), { horizons: [260], simulations: 1e6 }, /^too-large/],
  ])('in the options is refused: %#', async (model, options, wanted) => {
    expect(await refusal(riskOf({}, positions, model, options))).toMatch(wanted);
  });

  it('takes a pegged price as it was, and says so', async () => {
    const pegged = { dates, values: dates.map((_, t) => (t % 40 === 7 ? 0.999 : 1)) };
    const risk = await riskOf({ C: pegged }, positions, garch());
    expect(told(risk)).toMatch(/^fallback-model: Position "C": .*pegged/);
    expect(risk.positions.C.fallback.model).toBe('historical');
    expect(risk.positions.C.standAlone.valueAtRisk[0.01]).toBeCloseTo(40, 8);
    const still = await riskOf({ C: { dates, values: dates.map(() => 1) } }, positions, garch(), {
      correlation: 'dcc',
    });
    expect(still.positions.C.standAlone.valueAtRisk[0.01]).toBe(0);
  });

  it('names a jump that rules a position', async () => {
    const jumped = { dates, values: prices.C.values.map((price, t) => (t < 200 ? price : 0.82 * price)) };
    expect(told(await riskOf({ C: jumped }, positions, garch()))).toMatch(
      new RegExp(`outlier: Position "C": Its return of -1\\d.\\d% on ${dates[200]}`),
    );
  });

  it('falls back to EWMA where a search fails', async () => {
    const model = garch();
    const failing = { ...model, fit: (...args) => ({ ...model.fit(...args), converged: false }) };
    const risk = await riskOf({}, positions, failing);
    expect(risk.positions.A.fallback).toEqual({ model: 'ewma', cause: 'The search did not converge.' });
    expect(risk.state.margins).toEqual({});
  });

  it.each([garch(), ewma()])("passes on a price's warnings under its position's name", async (model) => {
    const risk = await riskOf(
      { C: { dates, values: prices.C.values.with(200, 10 * prices.C.values[200]) } },
      positions,
      model,
      { horizons: [1] },
    );
    expect(told(risk)).toMatch(new RegExp(`suspect-values: Position "C": .*${dates[200]}`));
    expect(risk.positions.A.warnings).toEqual([]);
  });
});
