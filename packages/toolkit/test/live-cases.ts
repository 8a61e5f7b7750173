import { garch, nextDates } from '../src';

/** Weekdays from a Monday on. */
export const liveDates = nextDates(['2010-01-01'], 1700);

const prices = [1, 2].map((seed) => {
  const process = garch().withParams({ omega: 0.02, alpha1: 0.08, beta1: 0.9 });
  let price = 100;
  return process.simulate({ length: 1700, seed }).returns.map((value) => (price *= Math.exp(value / 100)));
});
const lines = liveDates.map((date, t) => `${date},X,${prices[0][t].toFixed(4)},${prices[1][t].toFixed(4)}\n`);

/** The file as it stood after so many days. */
export const liveCsv = (days, from = 0) => `Date,Area,A,B\n${lines.slice(from, days).join('')}`;

/** Each is saved on a Wednesday in mid-month. */
export const liveCases = {
  weekly: {
    days: 1008,
    model: 'garch',
    options: { fix: { alpha1: 0.1, beta1: 0.8 } },
    read: { every: 'week', where: { Area: 'X' } },
  },
  monthly: { days: 1643, options: { asymmetry: 'sign' }, read: { every: 'month' } },
  'weekly-dcc': {
    days: 508,
    model: 'garch',
    options: { fix: { alpha1: 0.1, beta1: 0.8 } },
    correlation: 'dcc',
    read: { every: 'week', column: 'A,B' },
  },
  'weekly-feedback': { days: 508, feedback: 'arch', read: { every: 'week', column: 'A,B' } },
};
