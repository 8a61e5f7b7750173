import { readFileSync } from 'node:fs';
import { refusal } from '#testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as logvol from '../src';
import { builtIn } from '../src/models/built-in';
import { bars as plainBars } from './bars';

const { createTracker, forecast, fromPrices, garch, logGarch, restoreTracker } = logvol;
const KNOWN = 600;
const bars = plainBars.slice(0, KNOWN + 40).map((bar, t) => ({ ...bar, load: Math.sin(t) }));
const [history, later] = [bars.slice(0, KNOWN), bars.slice(KNOWN)];
const codes = (warnings) => warnings.map(({ code }) => code);
const start = (options = {}) => createTracker(history, { model: garch(), ...options });

function figuresOf(fit, options = {}) {
  const { steps, warnings } = forecast(fit, { horizon: 1, ...options });
  const { mean, volatility, annualizedVolatility, valueAtRisk, expectedShortfall } = steps[0];
  return { mean, volatility, annualizedVolatility, valueAtRisk, expectedShortfall, warnings };
}

/** Feeds the ticks to a tracker, and their returns one at a time to `update`. */
function expectSameAsUpdate(model, known, ticks, calendar = {}) {
  let tracker = createTracker(known, { model, periodsPerYear: 252, ...calendar });
  let fit = tracker.fit();
  const { returns, data } = fromPrices([known.at(-1), ...ticks], { columns: model.columns });
  ticks.forEach((tick, t) => {
    const x = Object.fromEntries(model.columns.map((column) => [column, data.x[column][t]]));
    const before = fit.warnings;
    fit = fit.update(returns[t], { dates: data.dates[t], x });
    expect(tracker.add(tick)).toEqual(fit.warnings.filter((warning) => !before.includes(warning)));
    expect(tracker.read()).toEqual(figuresOf(fit, { periodsPerYear: 252 }));
    if (t === 20) tracker = restoreTracker(JSON.stringify(tracker.save()), { models: [model] });
  });
  expect(tracker.fit().state).toEqual(fit.state);
  return fit;
}

/** A model that implements the contracts itself. */
const foreignFit = (fit) => ({
  ...fit,
  model: foreign,
  update: (...data) => foreignFit(fit.update(...data)),
});
const foreign = {
  ...garch(),
  name: 'a model from elsewhere',
  fit: (...data) => foreignFit(garch().fit(...data)),
  withParams: (...known) => ({ ...garch().withParams(...known), model: foreign }),
};

describe('a tracker gives exactly what update and forecast give, across a save', () => {
  const models = [
    ...Object.values(builtIn)
      .map((make) => make())
      .filter(({ series }) => series === 'returns'),
    logvol.auto({ measure: 'range', calendar: 'day' }),
    logGarch({ arch: 2, calendar: ['day', 'month'], x: 'load@2', eqwma: 5, ar: 1, method: 'ols' }),
    logGarch({ zeros: 'exact' }),
    garch({ dist: 't', inMean: 'sigma' }),
    logvol.combine([garch(), logvol.ewma()]),
    foreign,
  ];
  // A repeated price, and a bar without its range.
  const ticks = later.with(3, { ...later[2], date: later[3].date }).with(9, { ...later[9], high: null });

  test.each(models.map((model) => [model.name, model]))('for %s', (_, model) => {
    expectSameAsUpdate(model, history, ticks);
  });

  test('when the dates call for terms of the week', () => {
    let close = 100;
    const { returns } = fromPrices(bars);
    const weekly = Array.from(returns, (value, t) => ({
      date: new Date(Date.UTC(2020, 0, 1 + t)),
      close: (close *= Math.exp((t % 7 === 3 ? 0.2 * value : value) / 100)),
    }));
    const fit = expectSameAsUpdate(
      logvol.auto(),
      weekly.slice(0, KNOWN),
      weekly.slice(KNOWN).toSpliced(5, 1),
    );
    expect(Object.keys(fit.params)).toContain('log-har.day[Tue]');
  });

  test.each([3600, 900])(
    'on the clocks of a zone, into a holiday and summer time, every %i seconds',
    (step) => {
      const first = Date.UTC(2024, 2, 30, 20) / 1000 - KNOWN * step;
      const timed = bars.map(({ close }, t) => ({ time: first + t * step, close }));
      const model = logGarch({ method: 'ols', calendar: ['hour', 'holiday'] });
      const calendar = { zone: 'Europe/Copenhagen', holidays: ['2024-03-28', '2024-03-31'] };
      const fit = expectSameAsUpdate(model, timed.slice(0, KNOWN), timed.slice(KNOWN), calendar);
      expect([fit.state.date.slice(-6), 'holiday' in fit.params]).toEqual(['+02:00', true]);
    },
  );

  test('through a halt that outlasts the dates in the state', () => {
    const { date, close } = history.at(-1);
    const halt = logvol
      .nextDates([date], 270)
      .map((date, t) => ({ date, close: t < 265 ? close : close + t / 1000 }));
    expect(codes(expectSameAsUpdate(garch(), history, halt).warnings)).toContain('stale-prices');
  });

  test('on any mix of moves, halts, jumps and gaps', () => {
    const move = fc.oneof(
      fc.constantFrom(0, 0, 1e-9, -69.3, 69.3, 8, -230),
      fc.integer({ min: -300, max: 300 }).map((n) => n / 100),
    );
    const runs = fc.array(
      fc.tuple(move, fc.constantFrom(1, 1, 1, 7), fc.constantFrom(60, 60, 1, 500, 4e5, 9e5)),
      { maxLength: 12 },
    );
    const known = history.slice(0, 300).map(({ close }, t) => ({ time: 1.7e9 + 60 * t, close }));
    fc.assert(
      fc.property(runs, (given) => {
        let { time, close } = known.at(-1);
        const ticks = given.flatMap(([size, count, step]) =>
          Array.from({ length: Math.abs(size) > 3 ? 1 : count }, () => ({
            time: (time += step),
            close: (close *= Math.exp(size / 100)),
          })),
        );
        if (ticks.length > 0) expectSameAsUpdate(logGarch(), known, ticks);
      }),
      { numRuns: 25 },
    );
  });

  test('with a regressor that must be known ahead', () => {
    const tracker = start({ model: logGarch({ x: 'load', calendar: 'day' }) });
    expect(refusal(() => tracker.add(100, later[0].date))).toMatch(/missing-regressors/);
    tracker.add(later[0]);
    expect(refusal(() => tracker.read())).toMatch(/missing-regressors/);
    const { date } = later[3];
    expect(tracker.read({ date: new Date(date), x: { load: 2 } })).toEqual(
      figuresOf(tracker.fit(), { future: [{ date, load: 2 }] }),
    );
  });
});

describe('the data checks', () => {
  const { close, date } = later[0];

  test('name a split, a halt and a gap', () => {
    expect(codes(start().add(close / 2, date))).toContain('suspect-values');
    expect(codes(start().add(close, new Date('2030-01-01')))).toEqual(['long-gap']);
    const halted = start();
    const found = later.slice(0, 8).map((bar) => codes(halted.add(halted.price, bar.date)));
    expect([found[0], found[7]]).toEqual([[], ['stale-prices']]);
  });

  test('tell of prices within the day in a daily model, also after a save', () => {
    const tracker = start();
    const found = [9, 10, 11].map((hour) =>
      codes(tracker.add(close + hour / 100, Date.parse(date) + hour * 36e5)),
    );
    expect(found).toEqual([[], ['partial-period'], []]);
    expect(restoreTracker(tracker.save()).read()).toEqual(tracker.read());
    expect(restoreTracker(tracker.save()).save()).toEqual(tracker.save());
  });

  test('have nothing to say of a split that was announced', () => {
    const [split, whole] = [start(), start()];
    split.split(2);
    expect(split.add(close / 2, date)).toEqual(whole.add(close, date));
    expect(split.read().volatility).toBeCloseTo(whole.read().volatility, 12);
  });

  test('refuse a tick and lose nothing', () => {
    const [tracker, clean] = [start({ suspect: 'refuse' }), start({ suspect: 'refuse' })];
    for (const one of [tracker, clean]) one.add(close, Date.parse(date) / 1000);
    const next = later[1].date;
    const refused = [
      [[close, new Date(date)], 'duplicate-date'],
      [[close, history[5].date], 'misaligned'],
      [[close / 2, next], 'bad-value'],
      [[0, next], 'non-positive-price'],
      [['101', next], 'bad-value'],
      [[Infinity, next], 'bad-value'],
      [[close, new Date(NaN)], 'bad-value'],
      [[close, 'tomorrow'], 'bad-value'],
      [[close], 'bad-value'],
      [[{ date: next, bid: close }], 'unknown-column'],
    ];
    for (const [tick, code] of refused) expect(refusal(() => tracker.add(...tick)).split(':')[0]).toBe(code);
    expect(tracker.add(null, next)).toEqual([]);
    for (const one of [tracker, clean]) one.add(later[1]);
    expect(tracker.save()).toEqual(clean.save());
  });
});

describe('a saved tracker', () => {
  const text = readFileSync(new URL('fixtures/tracker-1.json', import.meta.url), 'utf8');

  test('of the first format opens, and carries on as its fit does', () => {
    const tracker = restoreTracker(text);
    const fit = logvol.restore(JSON.parse(text).fit);
    expect([tracker.price, tracker.time]).toEqual([bars[299].close, bars[299].date]);
    tracker.add(bars[300]);
    const { returns, data } = fromPrices(bars.slice(299, 301));
    expect(tracker.read()).toEqual(figuresOf(fit.update(returns, data), { levels: 0.025 }));
  });

  test('is told from a damaged one and from a fit', () => {
    expect(refusal(() => restoreTracker({ ...JSON.parse(text), price: 1 }))).toMatch(/unreadable-file/);
    expect(refusal(() => logvol.restore(text))).toMatch(/restoreTracker/);
    expect(refusal(() => restoreTracker(JSON.parse(text).fit))).toMatch(/not a tracker/);
  });
});
