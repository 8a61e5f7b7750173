import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { nextDates } from '../src';
import { longGapWarning } from '../src/data/long-gap';
import { dayOf, secondsOf, weekdayOf } from '../src/data/iso';

const iso = (milliseconds) => new Date(milliseconds).toISOString();
const hours = (count, from = '2024-01-01T00:00Z') =>
  Array.from({ length: count }, (_, t) => iso(Date.parse(from) + t * 3_600_000).slice(0, 16));
const isWeekday = (date) => weekdayOf(dayOf(date)) < 5;

describe('ISO dates', () => {
  it("are read as the platform's Date reads them", () => {
    fc.assert(
      fc.property(
        fc.date({ min: new Date('1600-01-01'), max: new Date('2400-01-01'), noInvalidDate: true }),
        (date) => {
          expect(secondsOf(date.toISOString())).toBeCloseTo(date.getTime() / 1000, 4);
          expect(weekdayOf(dayOf(date.toISOString()))).toBe((date.getUTCDay() + 6) % 7);
        },
      ),
    );
    expect(secondsOf('2024-03-01 02:30-05:30')).toBe(Date.parse('2024-03-01T02:30-05:30') / 1000);
  });

  it.each(['2023-02-29', '2024-13-01', '2024-1-01', '01/02/2024', '2024-01-01x', '2024-01-01T25:00', ''])(
    'do not include "%s"',
    (text) => expect(secondsOf(text)).toBeNaN(),
  );
});

describe('nextDates', () => {
  it.each([
    ['trading days', ['2024-01-03', '2024-01-04', '2024-01-05'], ['2024-01-08', '2024-01-09']],
    ['every day', ['2023-12-31', '2024-01-04', '2024-01-05', '2024-01-06'], ['2024-01-07', '2024-01-08']],
    ['weeks after a holiday', ['2024-03-15', '2024-03-22', '2024-03-28'], ['2024-04-05', '2024-04-12']],
    ['month ends', ['2023-11-30', '2023-12-29', '2024-01-31'], ['2024-02-29', '2024-03-31']],
    ['quarter starts', ['2023-04-01', '2023-07-01', '2023-10-01'], ['2024-01-01', '2024-04-01']],
    ['hours', hours(3), ['2024-01-01T03:00', '2024-01-01T04:00']],
    [
      'office hours',
      hours(24 * 21).filter((date) => isWeekday(date) && /T(09|1[0-5])/.test(date)),
      ['2024-01-22T09:00', '2024-01-22T10:00'],
    ],
  ])('goes on with %s', (_, dates, expected) => expect(nextDates(dates, 2)).toEqual(expected));
});

describe('the long-gap warning', () => {
  it('passes over nights and weekends', () => {
    const minutes = hours(24 * 15).flatMap((hour) =>
      isWeekday(hour) && /T1[0-2]/.test(hour)
        ? [0, 1, 2, 3, 4, 5].map((m) => `${hour.slice(0, 14)}${m}0`)
        : [],
    );
    expect(longGapWarning(minutes)).toBeNull();
    expect(longGapWarning(hours(24 * 60).filter(isWeekday))).toBeNull();
  });

  it('names a hole, in daily and in unbroken hourly data', () => {
    const days = nextDates(['2020-01-01'], 400);
    expect(longGapWarning(days.toSpliced(100, 40)).message).toContain(`${days[99]} and ${days[140]}`);
    expect(longGapWarning(days.toSpliced(100, 10))).toBeNull();
    expect(longGapWarning(hours(2000).toSpliced(500, 48)).message).toContain('2 days');
  });
});
