import { expect, it } from 'vitest';
import { nextDates } from '../src';

/** Weekdays up to Friday 2021-05-21. */
const days = nextDates(['2021-01-01'], 100);

it.each(['2021-01-09', '2021-05-15', '2021-05-16'])(
  'keeps weekends closed after one session on %s',
  (stray) => {
    expect(nextDates([...days, stray].sort(), 1)).toEqual(['2021-05-24']);
  },
);

it('opens Saturdays once the last three had a session', () => {
  const dates = [...days, '2021-05-01', '2021-05-08', '2021-05-15'].sort();
  expect(nextDates(dates, 2)).toEqual(['2021-05-22', '2021-05-24']);
});

it('does not take the time of a live quote for that of the days to come', () => {
  const dates = [...days.map((day) => `${day}T00:00:00`), '2021-05-21T16:00:02'];
  expect(nextDates(dates, 1)).toEqual(['2021-05-24T00:00:00']);
});
