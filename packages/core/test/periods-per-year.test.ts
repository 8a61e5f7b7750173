import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { periodsPerYear } from '../src/data';

const MINUTE = 60_000;
const DAY = 1440 * MINUTE;

/** The times, some minutes apart, at which a market is open. Weekdays count from 0 on Sunday. */
function times(minutes, days, isOpen = (_weekday, _hour, _day) => true, start = 0) {
  const all = Array.from({ length: Math.round((days * 1440) / minutes) }, (_, t) => {
    return new Date(Date.UTC(2021, 0, 4) + start * MINUTE + t * minutes * MINUTE);
  });
  return all
    .filter((time) => isOpen(time.getUTCDay(), (+time % DAY) / (60 * MINUTE), Math.floor(+time / DAY)))
    .map((time) => time.toISOString().slice(0, minutes < 1440 ? 19 : 10));
}
const months = (every, day) =>
  Array.from({ length: 60 }, (_, t) => new Date(Date.UTC(2000, every * t, day)).toISOString().slice(0, 10));
const weekdays = (weekday) => weekday >= 1 && weekday <= 5;
const exchange = (weekday, hour) => weekdays(weekday) && hour >= 9.5 && hour < 16;
const currencies = (weekday, hour) => (weekday === 0 ? hour >= 22 : weekday === 5 ? hour < 22 : weekday < 6);

describe('periodsPerYear', () => {
  it.each([
    ['five days a week', times(1440, 500, weekdays), 252],
    ['Sunday to Thursday', times(1440, 500, (weekday) => weekday <= 4), 252],
    ['many holidays', times(1440, 500, (weekday, _, day) => weekdays(weekday) && day % 17 !== 0), 252],
    ['a long closure', times(1440, 500, (weekday, _, day) => weekdays(weekday) && day % 300 > 90), 252],
    ['stray Saturdays', times(1440, 500, (weekday, _, day) => weekdays(weekday) || day % 70 === 2), 252],
    ['six days a week', times(1440, 500, (weekday) => weekday > 0), 302],
    ['every day', times(1440, 500), 365],
    ['every day, with gaps', times(1440, 500, (_, __, day) => day % 23 !== 0), 365],
    ['twice a week', times(1440, 900, (weekday) => weekday === 2 || weekday === 5), 104],
    ['weeks, some missing', times(7 * 1440, 2000, (_, __, day) => day % 25 !== 0), 52],
    ['fortnights', times(14 * 1440, 2000), 26],
    ['first days of months', months(1, 1), 12],
    ['last days of months', months(1, 0), 12],
    ['quarters', months(3, 0), 4],
    ['years', months(12, 0), 1],
    ['hours', times(60, 60), 24 * 365],
    ['the hours of a restored model', times(60, 60).slice(-256), 24 * 365],
    ['minutes', times(1, 10), 1440 * 365],
    ['five minutes of an exchange', times(5, 60, exchange), 78 * 252],
    ['three days of them', times(5, 3, exchange), 78 * 252],
    ['hours of currencies', times(60, 60, currencies), 24 * 252],
    ['hours of minutes', times(1, 0.2), null],
    ['three weekdays round the clock', times(15, 3), null],
    ['one date', ['2021-01-04'], null],
    ['no dates', [], null],
  ])('knows %s', (_, dates, expected) => expect(periodsPerYear(dates)).toBe(expected));

  it('tells the truth or nothing from the dates that a saved model keeps', () => {
    const markets = fc.constantFrom([undefined, 24 * 365], [exchange, 6.5 * 252], [currencies, 24 * 252]);
    fc.assert(
      fc.property(markets, fc.constantFrom(5, 15, 30), fc.nat(335), ([isOpen, hours], minutes, start) => {
        const dates = times(minutes, 35, isOpen, 30 * start).slice(-256);
        expect([null, (hours * 60) / minutes]).toContain(periodsPerYear(dates));
      }),
      { seed: 1, numRuns: 100 },
    );
  });
});
