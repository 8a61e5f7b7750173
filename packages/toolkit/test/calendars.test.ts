import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { refusal } from '#testing';
import {
  backtest,
  forecast,
  jobData,
  loadHolidays,
  logGarch,
  multivariate,
  forecastMultivariate,
  newsImpact,
  nextDates,
  readHolidays,
  readSeries,
  restore,
  runJob,
} from '../src';

const HOUR = 3_600_000;
const zone = 'Europe/Copenhagen';
const shown = (timeZone) =>
  new Intl.DateTimeFormat('sv', { timeZone, dateStyle: 'short', timeStyle: 'short' });
const danish = shown(zone);
const utc = (time) => new Date(time).toISOString().slice(0, 16).replace('T', ' ');
const noise = logGarch()
  .withParams({ omega: 0, alpha1: 0.05, beta1: 0.8 })
  .simulate({ length: 2400, seed: 4 }).returns;

/** Rows that rise by 5 in the Danish hour 08, and run through the change of the clocks on 31 October 2021. */
const rows = Array.from({ length: 1200 }, (_, t) => {
  const time = Date.UTC(2021, 8, 20) + t * HOUR;
  const local = danish.format(time);
  return { utc: utc(time), local, value: noise[t] + (local.includes(' 08:') ? 5 : 0) };
});
const csv = (head, line, some = rows) => [head, ...some.map(line)].join('\n');
const twoClocks = csv('HourUTC,HourDK,change', (row) => `${row.utc},${row.local},${row.value}`);
const read = (text, options = {}) => readSeries(text, { as: 'returns', ...options });
const options = { method: 'ols', meanCalendar: ['hour'], calendar: ['hour'] };
const refused = (promise) =>
  promise.then(
    () => 'nothing',
    ({ code, message }) => `${code}: ${message}`,
  );

describe('local time', () => {
  it('reads every way of writing the same hours alike', async () => {
    const { dates, zone: found } = await read(twoClocks);
    expect(found).toBe('CET');
    expect(dates.map((date) => date.slice(0, 16).replace('T', ' '))).toEqual(rows.map(({ local }) => local));
    expect(dates.map((date) => utc(Date.parse(date)))).toEqual(rows.map((row) => row.utc));
    for (const [text, given] of [
      [csv('HourDK,HourUTC,change', (row) => `${row.local},${row.utc},${row.value}`, rows.toReversed()), {}],
      [csv('HourUTC,change', (row) => `${row.utc},${row.value}`), { zone }],
      [csv('time,change', (row) => `${row.utc},${row.value}`), { zone }],
      [csv('time,change', (row) => `${row.local},${row.value}`), { zone }],
      [csv('time,change', (row, t) => `${dates[t]},${row.value}`), {}],
    ]) {
      const set = await read(text, given);
      expect(set.dates).toEqual(dates);
      expect(set.zone).toBe(given.zone ?? 'CET');
    }
  });

  it('keeps a column that is named, and takes no end of a period for a clock', async () => {
    expect((await read(twoClocks, { time: 'HourUTC' })).dates[0]).toBe('2021-09-20T00:00:00');
    const periods = csv(
      'StartUTC,End,change',
      (row) => `${row.utc},${utc(Date.parse(`${row.utc}Z`) + HOUR)},${row.value}`,
    );
    expect((await read(periods)).dates[0]).toBe('2021-09-20T00:00:00');
  });

  it('gives the dates that the platform shows, around any change of the clocks', () => {
    const changes = [
      [zone, '2023-03-26T01:00Z'],
      [zone, '2023-10-29T01:00Z'],
      ['America/New_York', '2023-03-12T07:00Z'],
      ['America/New_York', '2023-11-05T06:00Z'],
      ['Australia/Adelaide', '2023-04-01T16:30Z'],
      ['America/Santiago', '2023-04-02T03:00Z'],
      ['America/Santiago', '2023-09-03T04:00Z'],
    ];
    fc.assert(
      fc.property(
        fc.constantFrom(...changes),
        fc.constantFrom(15, 30, 60),
        fc.integer({ min: -8, max: 100 }),
        ([own, at], minutes, before) => {
          const time = (t) => Date.parse(at) + (t - before) * minutes * 60_000;
          const past = Array.from({ length: 1100 }, (_, t) => `${utc(time(t - 1100)).replace(' ', 'T')}Z`);
          const next = nextDates(past, 250, { zone: own });
          const clock = shown(own);
          expect(next.map(Date.parse)).toEqual(next.map((_, t) => time(t)));
          expect(next.map((date) => date.slice(0, 16).replace('T', ' '))).toEqual(
            next.map((_, t) => clock.format(time(t))),
          );
        },
      ),
      { numRuns: 30, seed: 1 },
    );
  });

  it('opens a session by the clock after a change, and runs quarter hours on into a weekend', () => {
    const sessions = ['06', '07', '08', '09', '10'].flatMap((day) =>
      ['10', '11', '12'].map((hour) => `2023-03-${day}T${hour}:00-05:00`),
    );
    expect(nextDates(sessions, 1, { zone: 'America/New_York' })).toEqual(['2023-03-13T10:00-04:00']);
    const quarters = Array.from({ length: 1200 }, (_, t) =>
      utc(Date.UTC(2025, 9, 11) + ((t - 1200) * HOUR) / 4),
    );
    const fit = logGarch({ method: 'ols' }).fit(noise.subarray(0, 1200), { dates: quarters });
    expect(forecast(fit, { horizon: 1 }).steps[0].target).toBe('2025-10-11 00:00');
  });

  it('gives each hour its own mean through a day of 25, in forecasts, updates and backtests', async () => {
    const { series, dates, zone: own } = await read(twoClocks);
    const [{ returns }] = series;
    const end = dates.indexOf('2021-10-31T02:00:00+02:00') + 1;
    const model = logGarch(options);
    const fit = model.fit(returns.subarray(0, end), { dates: dates.slice(0, end), zone: own });
    expect(fit.params['meanHour[08]']).toBeGreaterThan(4);
    const means = rows
      .slice(end, end + 30)
      .map(({ local }) => fit.params.mu + (fit.params[`meanHour[${local.slice(11, 13)}]`] ?? 0));
    const { steps } = forecast(fit, { horizon: 30, simulations: 200 });
    expect(steps.map(({ target }) => target)).toEqual(dates.slice(end, end + 30));
    expect(steps.map(({ mean }) => mean)).toEqual(means);
    for (const write of [(row) => `${row.utc}Z`, (row) => row.local])
      expect([
        ...fit.update(returns.subarray(end, end + 30), { dates: rows.slice(end, end + 30).map(write) }).mean,
      ]).toEqual(means);
    const tested = await backtest(model, returns, {
      dates: rows.map((row) => `${row.utc}Z`),
      zone,
      window: end,
      refit: 500,
    });
    expect([...tested.rows.mean.subarray(0, 30)]).toEqual(means);
  });

  it.each([
    ['with a zone', {}, '2021-11-09T01:00:00+01:00'],
    ['in UTC, without one', { time: 'HourUTC' }, '2021-11-09T00:00:00'],
  ])('carries a model that was saved %s on, on its own clock', async (_, reading, target) => {
    const job = { command: 'forecast', horizon: 1 };
    const early = jobData(await read(twoClocks, { ...reading, to: '2021-10-30' }));
    const { saved } = await runJob({ ...job, options, data: early, save: true });
    const [same, other] = await Promise.all(
      [reading, reading.time ? {} : { zone: 'UTC' }].map(async (own) =>
        runJob({ ...job, saved, data: jobData(await read(twoClocks, own)) }),
      ),
    );
    expect(same.steps[0].target).toBe(target);
    expect(other.steps).toEqual(same.steps);
  });

  it('finds the same optimum among many dummies with a bound that does not bind, which searches otherwise', () => {
    const dates = nextDates(['2024-01-06T22:00', '2024-01-06T23:00'], noise.length);
    const returns = noise.map((value, t) => value * (2 + Math.sin((Math.PI * t) / 12)));
    const [free, bounded] = [{}, { bounds: { alpha1: [-5, 5] } }].map((own) =>
      logGarch({ calendar: 'hour', ...own }).fit(returns, { dates }),
    );
    expect(free.converged).toBe(true);
    expect(free.details.rss).toBeCloseTo(bounded.details.rss, 4);
  });

  it('opens a stored model with its zone and its holidays', () => {
    const fit = restore(readFileSync(new URL('fixtures/hours-and-holidays.json', import.meta.url), 'utf8'));
    const { steps } = forecast(fit, { horizon: 4, simulations: 200 });
    expect(steps.map(({ target }) => target.slice(11))).toEqual([
      '00:00:00+02:00',
      '01:00:00+02:00',
      '02:00:00+02:00',
      '02:00:00+01:00',
    ]);
    expect(steps[0].mean).toBe(fit.params.mu + fit.params.meanHoliday);
  });

  it('refuses a wrong zone, and hours for days', async () => {
    expect(await refused(read(twoClocks, { zone: 'Mars' }))).toMatch(
      /^invalid-option: .*"Mars" is not a known time zone/,
    );
    expect(
      await refused(
        read(
          csv('time,change', (row) => `${row.local},${row.value}`),
          { zone: 'Asia/Tokyo' },
        ),
      ),
    ).toMatch(/do not go back/);
    const dates = nextDates(['2020-01-01'], noise.length);
    expect(refusal(() => logGarch(options).fit(noise, { dates }))).toMatch(
      /^invalid-option: .*no times of day/,
    );
  });
});

describe('holidays', () => {
  const everyDay = nextDates(['2017-12-30', '2017-12-31'], 2184);
  const holidays = [2018, 2019, 2020, 2021, 2022, 2023].flatMap((year) =>
    ['01-01', '05-01', '06-05', '12-25', '12-26'].map((day) => `${year}-${day}`),
  );
  const returns = Float64Array.from(everyDay, (date, t) => noise[t] - (holidays.includes(date) ? 9 : 0));
  const ofMean = { method: 'ols', meanCalendar: ['holiday'] };

  it('gives a dummy that holds ahead, after loading and for several series', async () => {
    const data = { returns, dates: everyDay, holidays };
    const { saved, params } = await runJob({ command: 'fit', options: ofMean, data, save: true });
    const average = (isHoliday) => {
      const own = returns.filter((_, t) => holidays.includes(everyDay[t]) === isHoliday);
      return own.reduce((a, b) => a + b) / own.length;
    };
    expect(params.meanHoliday).toBeCloseTo(average(true) - average(false), 10);
    const job = { command: 'forecast', saved, data: { returns, dates: everyDay }, simulations: 200 };
    const { steps, warnings } = await runJob({ ...job, horizon: 3 });
    expect(steps.map(({ target }) => target)).toEqual(['2023-12-25', '2023-12-26', '2023-12-27']);
    expect(steps.map(({ mean }) => mean - params.mu < -5)).toEqual([true, true, false]);
    expect(warnings.map(({ code }) => code)).not.toContain('missing-holidays');
    expect((await runJob({ ...job, horizon: 9 })).warnings.map(({ code }) => code)).toContain(
      'missing-holidays',
    );

    const pair = { a: returns, b: noise.subarray(100, 100 + returns.length) };
    const system = multivariate({ margin: logGarch(ofMean) }).fit(pair, { dates: everyDay, holidays });
    expect(forecastMultivariate(system, { horizon: 1 }).series.a.steps[0].mean).toBeCloseTo(
      steps[0].mean,
      10,
    );
  });

  it('leaves them out of the dates of a market that closes, and only there', async () => {
    const weekdays = nextDates(['2022-11-30'], 277);
    const open = weekdays.filter((date) => !holidays.includes(date));
    expect(nextDates(open, 2, { holidays })).toEqual(['2023-12-27', '2023-12-28']);
    expect(nextDates(weekdays, 2, { holidays })).toEqual(['2023-12-25', '2023-12-26']);
    expect(nextDates(open.slice(-20), 1, { holidays })).toEqual(['2023-12-27']);
    const data = { returns: noise.subarray(0, open.length), dates: open, holidays };
    const fit = await runJob({ command: 'fit', options: ofMean, data });
    expect(fit.warnings.map(({ code }) => code)).toContain('missing-holidays');
  });

  it('leaves the news impact curve to be drawn', () => {
    const fit = logGarch({ method: 'ols', calendar: 'holiday' }).fit(returns, { dates: everyDay, holidays });
    expect(() => newsImpact(fit)).not.toThrow();
  });

  it('reads a file, and a country', async () => {
    expect(await readHolidays('Name;Dato\nJul;25.12.2024\nNytår;01.01.2024\nJul;25.12.2024\n')).toEqual([
      '2024-01-01',
      '2024-12-25',
    ]);
    expect(await readHolidays('2024-12-25\n2024-12-26\n')).toEqual(['2024-12-25', '2024-12-26']);
    expect(await readHolidays('date,\n2024-12-25,\n2024-12-26,\n')).toEqual(['2024-12-25', '2024-12-26']);
    const danes = await loadHolidays('dk', { from: 2023, to: 2024 });
    // Great Prayer Day was abolished after 2023, and 24 December is no public holiday.
    expect(
      ['2023-05-05', '2024-04-26', '2024-03-29', '2024-12-24'].map((day) => danes.includes(day)),
    ).toEqual([true, false, true, false]);
    expect(await loadHolidays('DE-BY', { from: 2024, to: 2024 })).toContain('2024-01-06');
  });

  it('refuses what is no list of holidays', async () => {
    for (const text of [
      'name\nChristmas\nEaster\n',
      'date\n2024-12-25\n2024-02-30\n2025-01-01\n',
      'date\n2024-12-25\n2025-01-01\nEaster\n',
      'date\n',
    ])
      expect(await refused(readHolidays(text)), text).toMatch(/^(bad-value|too-short|unreadable-file):/);
    expect(await refused(loadHolidays('Denmark'))).toMatch(/^invalid-option: .*Give DK/);
    expect(await refused(loadHolidays('DE-XX'))).toMatch(/^invalid-option: .*part of Germany/);
    expect(refusal(() => logGarch(ofMean).fit(returns, { dates: everyDay }))).toMatch(
      /^invalid-option: .*needs the holidays/,
    );
    expect(refusal(() => logGarch().fit(returns, { dates: everyDay, holidays: 'DK' }))).toMatch(
      /^invalid-option: .*ISO days/,
    );
  });
});
