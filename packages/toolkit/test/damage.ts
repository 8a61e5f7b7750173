import { garch } from '../src';

/** So many weekdays from Monday 2015-01-05 on. */
export const weekdays = (length) =>
  Array.from({ length }, (_, t) =>
    new Date(Date.UTC(2015, 0, 5 + t + 2 * Math.floor(t / 5))).toISOString().slice(0, 10),
  );

const market = garch({ dist: 't' }).withParams({ omega: 0.02, alpha1: 0.07, beta1: 0.91, nu: 6 });

/** Percent log returns with clusters and heavy tails. */
export const cleanReturns = (seed, length) => market.simulate({ length, seed }).returns;

const times = (ratio) => 100 * Math.log(ratio);
const among = (values, pick) => values[pick % values.length];

/**
 * Each kind of damage changes returns in place from a row on, and answers the code and the words that name it.
 * `pick` chooses among its variants.
 */
export const DAMAGE = {
  'a change of unit'(returns, row, pick) {
    const ratio = among([10, 100, 1000], pick);
    returns[row] += times(ratio) * (pick % 2 ? 1 : -1);
    return ['suspect-values', `factor of about ${ratio},`];
  },
  'prices in the wrong unit, many times'(returns, row, pick) {
    for (let t = row, left = 1 + (pick % 30); left > 0 && t + 1 < returns.length; t += 7, left--) {
      returns[t] -= times(100);
      returns[t + 1] += times(100);
    }
    return ['suspect-values', 'factor of about 100,'];
  },
  'a split'(returns, row, pick) {
    const ratio = among([2, 3, 4, 5], pick);
    returns[row] += times(ratio) * (pick % 3 ? -1 : 1);
    return ['suspect-values', `factor of about ${ratio}, as at a split`];
  },
  'a wrong quote'(returns, row, pick) {
    const jump = among([-55, 55, 88, -88], pick);
    returns[row] += jump;
    returns[row + 1 + (pick % 3)] -= jump;
    return ['suspect-values', 'comes back'];
  },
  'a code for a missing return'(returns, row, pick) {
    const code = among([-99, -999, -99.99, 9999, -66], pick);
    for (let t = row, left = 1 + (pick % 90); left > 0 && t < returns.length; t += 2, left--)
      returns[t] = code;
    return ['suspect-values', `value ${code} looks like a code`];
  },
  'a halt'(returns, row, pick) {
    returns.fill(0, row, row + 10 + (pick % 30));
    return ['stale-prices', `for ${10 + (pick % 30)} observations`];
  },
  'a halt that lasts'(returns, row) {
    returns.fill(0, row);
    return ['stale-prices', `for ${returns.length - row} observations`];
  },
};
